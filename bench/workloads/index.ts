// The computing workloads. Each has a source file in every language that can express it.

export interface Workload {
  /** The name of its source files. */
  readonly file: string;
  readonly name: string;
  readonly per: string;
  /** Small enough that every sum fits fengari's 32-bit integers. */
  readonly input: number;
  /** The input for ink and Yarn, where they can express the workload. They are compared per operation. */
  readonly smallInputs: { readonly ink?: number; readonly yarn?: number };
  /** How many times as fast as each peer we must be. */
  readonly targets: { readonly fengari: number; readonly ink?: number };
  operations(input: number): number;
  answer(input: number): number;
}

function sumUpTo(n: number): number {
  return (n * (n + 1)) / 2;
}

function fibonacci(n: number): number {
  return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2);
}

export const LOOP: Workload = {
  file: 'loop',
  name: 'Counting loop',
  per: 'turn',
  input: 100_000,
  smallInputs: { ink: 1000, yarn: 100 },
  targets: { fengari: 2.5, ink: 100 },
  operations: (n) => n,
  answer: (n) => 3 * sumUpTo(Math.floor(n / 3)) - (n - Math.floor(n / 3)),
};

/** The same loop in Anselme, in circumstances that rule out the plainest fast paths. */
export const LOOP_VARIANTS: Record<string, string> = {
  'loop-exported': 'Loop, variables exported',
  'loop-captured': 'Loop, variables captured',
  'loop-overloaded': 'Loop, + overloaded',
};

export const WORKLOADS: readonly Workload[] = [
  LOOP,
  {
    file: 'fibonacci',
    name: 'Recursive Fibonacci',
    per: 'call',
    input: 23,
    smallInputs: { ink: 14 },
    targets: { fengari: 8, ink: 100 },
    operations: (n) => 2 * fibonacci(n + 1) - 1,
    answer: fibonacci,
  },
  {
    file: 'list',
    name: 'Fill and sum a list',
    per: 'item',
    input: 50_000,
    smallInputs: {},
    targets: { fengari: 15 },
    operations: (n) => n,
    answer: sumUpTo,
  },
  {
    file: 'overload',
    name: 'Call an overload',
    per: 'call',
    input: 20_000,
    smallInputs: {},
    targets: { fengari: 15 },
    operations: (n) => 3 * n,
    answer: (n) => sumUpTo(n) + 5 * n,
  },
];
