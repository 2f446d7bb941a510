/** Arithmetic, maths and random numbers. */
import { fail } from '../vm/base/errors.ts';
import { formatNumber, modulo } from '../vm/base/numbers.ts';
import type { Machine } from '../vm/exec/machine.ts';
import { randomOf } from '../vm/exec/switching.ts';
import type { NativeBody } from '../vm/values/functions.ts';
import type { Value } from '../vm/values/values.ts';
import type { Topic } from './natives.ts';

type Binary<T> = (a: number, b: number) => T;

const ARITHMETIC: Record<string, Binary<number>> = {
  '_+_': (a, b) => a + b,
  '_-_': (a, b) => a - b,
  '_*_': (a, b) => a * b,
  '_/_': (a, b) => a / b,
  '_%_': modulo,
  // JavaScript gives NaN for 1 or -1 to an infinite power, where IEEE 754 gives 1.
  '_^_': (a, b) => (a === 1 || (a === -1 && Math.abs(b) === Infinity) ? 1 : a ** b),
  div: (a, b) => Math.trunc(a / b),
};

const ORDERINGS: Record<string, Binary<boolean>> = {
  '_<_': (a, b) => a < b,
  '_<=_': (a, b) => a <= b,
  '_>_': (a, b) => a > b,
  '_>=_': (a, b) => a >= b,
};

const MATHS = ['floor', 'ceil', 'abs', 'sqrt', 'exp', 'log', 'cos', 'sin', 'tan', 'acos', 'asin', 'atan'] as const;

const generated: Record<string, NativeBody> = {};
for (const [name, apply] of Object.entries(ARITHMETIC)) {
  generated[`${name}(a::is number, b::is number)`] = (_, a: number, b: number): Value => apply(a, b);
}
for (const [name, holds] of Object.entries(ORDERINGS)) {
  generated[`${name}(a::is number, b::is number)`] = (_, a: number, b: number): Value => holds(a, b) && b;
  generated[`${name}(a::is false, b::is number)`] = (): Value => false;
}
for (const name of MATHS) {
  const apply = Math[name];
  generated[`${name}(x::is number)`] = (_, x: number): Value => apply(x);
}

export function drawInteger(vm: Machine, min: number, max: number): number {
  if (!Number.isInteger(min) || !Number.isInteger(max) || min > max) {
    fail(`rand needs whole bounds, the lower one first, and got ${formatNumber(min)} and ${formatNumber(max)}`);
  }
  return randomOf(vm).int(min, max);
}

export const numbers: Topic = {
  ...generated,
  '-_(a::is number)': (_, a: number) => -a,
  '+_(a::is number)': (_, a: number) => a,
  'deg(x::is number)': (_, x: number) => x * (180 / Math.PI),
  'rad(x::is number)': (_, x: number) => x * (Math.PI / 180),
  'log(x::is number, base::is number)': (_, x: number, base: number) =>
    base === 2 ? Math.log2(x) : base === 10 ? Math.log10(x) : Math.log(x) / Math.log(base),
  'atan(y::is number, x::is number)': (_, y: number, x: number) => Math.atan2(y, x),
  'round(x::is number, increment=1)'(_, x: number, increment: Value = 1) {
    if (typeof increment !== 'number') fail('the increment of round must be a number');
    const n = x / increment;
    return (n >= 0 ? Math.floor(n + 0.5) : Math.ceil(n - 0.5)) * increment;
  },
  'rand(min::is number, max::is number)': drawInteger,
  'rand(max::is number)': (vm, max: number) => drawInteger(vm, 1, max),
  'rand()': (vm) => randomOf(vm).float(),
};
