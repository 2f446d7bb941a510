/** A function's parameters, and how the arguments of a call bind to them. */
import { ASSIGNED } from './instructions.ts';

export interface Parameter {
  readonly name: string;
  readonly checked: boolean;
  /** The printed code of its default. */
  readonly default?: string;
}

export interface Signature {
  /** The assignment parameter, if there is one, is the last. */
  readonly parameters: readonly Parameter[];
  readonly assigns: boolean;
  /** Takes any number of further positional arguments. Only natives can. */
  readonly variadic?: boolean;
}

export const NO_PARAMETERS: Signature = { parameters: [], assigns: false };

/** One for each argument: its name, '' if it is positional, or `ASSIGNED`. Undefined when all are positional. */
export type ArgumentNames = readonly string[] | undefined;

const ASSIGNING: string[][] = [];

/** The names of positional arguments followed by an assignment argument. Each such list is one object. */
export function assigningNames(count: number): readonly string[] {
  return (ASSIGNING[count] ??= Array.from({ length: count }, (_, i) => (i < count - 1 ? '' : ASSIGNED)));
}

export function isAssigning(names: ArgumentNames): boolean {
  return names !== undefined && names === ASSIGNING[names.length];
}

/** How a call was dispatched, for later calls with the same names and types of arguments. See values/dispatch.ts. */
export interface Plan {
  readonly names: ArgumentNames;
  readonly count: number;
  /** A bit for each argument that some check looks at, and the shapes of those arguments as one number. */
  readonly checked: number;
  readonly shapes: number;
  /** The index of the variant that takes them. */
  readonly variant: number;
  /** The argument of each parameter, or -1. Undefined if they are in that order already. */
  readonly order: readonly number[] | undefined;
  /** The callee, if it is of the library and takes them in order. A step may keep such a plan without keeping a state. */
  readonly builtIn: unknown;
  /** The variant's body, if it is a native. */
  readonly body: unknown;
}

/** Whether a call has an acceptable number of arguments for the signature. */
export function fitsCount({ parameters, assigns, variadic }: Signature, count: number, names: ArgumentNames): boolean {
  if (count > parameters.length && !variadic) return false;
  if (assigns && !names?.includes(ASSIGNED)) return false;
  let required = 0;
  for (const parameter of parameters) if (parameter.default === undefined) required++;
  return count >= required;
}

/** The index of the argument that binds to the parameter at `index`, or -1. */
export function argumentFor(signature: Signature, index: number, count: number, names: ArgumentNames): number {
  if (!names) return index < count ? index : -1;
  if (names[index] === '') return index;
  const named = names.indexOf(signature.parameters[index].name);
  return named < 0 && signature.assigns && index === signature.parameters.length - 1 ? names.indexOf(ASSIGNED) : named;
}

export function usesEveryArgument(signature: Signature, count: number, names: ArgumentNames): boolean {
  if (!names) return true;
  const used = new Set(signature.parameters.map((_, i) => argumentFor(signature, i, count, names)));
  return names.every(
    (name, i) => used.has(i) || (signature.variadic && name === '' && i >= signature.parameters.length),
  );
}

/** A signature as a script writes it. `checkOf` gives the code of a parameter's check, if it has one. */
export function printSignature(
  { parameters, assigns, variadic }: Signature,
  checkOf: (index: number) => string | undefined,
): string {
  const written = parameters.map(({ name, default: code }, i) => {
    const check = checkOf(i);
    return name + (check === undefined ? '' : `::${check}`) + (code === undefined ? '' : `=${code}`);
  });
  const assigned = assigns ? ` = ${written.pop()}` : '';
  return `(${written.concat(variadic ? '...' : []).join(', ')})${assigned}`;
}
