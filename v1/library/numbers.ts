/** Numbers and strings. */
import { fail } from '../../vm/base/errors.ts';
import { chargeReading } from '../../vm/base/limits.ts';
import { formatNumber, modulo } from '../../vm/base/numbers.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import { randomOf } from '../../vm/exec/switching.ts';
import type { Topic } from './body.ts';

export function draw(vm: Machine, low: number, high: number): number {
  if (Number.isInteger(low) && Number.isInteger(high) && low <= high) return randomOf(vm).int(low, high);
  return fail(`rand needs whole numbers, the lower one first, and got ${formatNumber(low)} and ${formatNumber(high)}`);
}

function countCodePoints(text: string): number {
  let count = 0;
  for (let i = 0; i < text.length; i += text.codePointAt(i)! > 0xffff ? 2 : 1) count++;
  return count;
}

export const numbersAndStrings = {
  '_+_(a::number, b::number)': (_, a: number, b: number) => a + b,
  '_-_(a::number, b::number)': (_, a: number, b: number) => a - b,
  '_*_(a::number, b::number)': (_, a: number, b: number) => a * b,
  '_/_(a::number, b::number)': (_, a: number, b: number) => a / b,
  '_//_(a::number, b::number)': (_, a: number, b: number) => Math.floor(a / b),
  '_%_(a::number, b::number)': (_, a: number, b: number) => modulo(a, b),
  // In JavaScript alone, 1 to the power of NaN and ±1 to an infinite power are NaN.
  '_^_(a::number, b::number)': (_, a: number, b: number) =>
    a === 1 || (a === -1 && Math.abs(b) === Infinity) ? 1 : a ** b,
  '-_(a::number)': (_, a: number) => -a,
  '_<_(a::number, b::number)': (_, a: number, b: number) => Number(a < b),
  '_<=_(a::number, b::number)': (_, a: number, b: number) => Number(a <= b),
  '_>_(a::number, b::number)': (_, a: number, b: number) => Number(a > b),
  '_>=_(a::number, b::number)': (_, a: number, b: number) => Number(a >= b),
  '_+_(a::string, b::string)'({ vm }, a: string, b: string) {
    vm.allowString(a.length + b.length);
    return a + b;
  },
  'len(s::string)': (_, text: string) => countCodePoints(chargeReading(text)),
  'rand(a::number, b::number)': ({ vm }, low: number, high: number) => draw(vm, low, high),
  'rand(a::number)': ({ vm }, high: number) => draw(vm, 1, high),
  'rand()': ({ vm }) => randomOf(vm).float(),
} satisfies Topic;
