/** Bounds, and numbers to and from strings. */
import { fail } from '../../vm/base/errors.ts';
import { ALLOCATION_COST, charge } from '../../vm/base/limits.ts';
import { formatNumber } from '../../vm/base/numbers.ts';
import type { NativeBody } from '../../vm/values/functions.ts';
import type { Value } from '../../vm/values/values.ts';
import type { Topic } from '../natives.ts';
import { asNumber, listed } from './items.ts';

const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
/** From here on `toFixed` writes an exponent. */
const LARGEST_FIXED = 1e21;
/** Below this, the print form of a number has a digit after the point to round by. */
const LARGEST_WITH_FRACTION = 1e13;

/** Takes several numbers, or one collection of them. */
function extreme(better: (a: number, b: number) => number): NativeBody {
  return (vm, ...args: Value[]) => {
    const items = args.length > 1 || typeof args[0] === 'number' ? args : listed(vm, args[0]);
    let best: number | null = null;
    for (const item of items) best = better(best ?? asNumber(item), asNumber(item));
    return best;
  };
}

export const numbers: Topic = {
  'min(first, ...)': extreme(Math.min),
  'max(first, ...)': extreme(Math.max),
  'clamp(x::is number, low::is number, high::is number)': (_, x: number, low: number, high: number) =>
    low > high ? fail('clamp needs the lower bound first') : Math.min(Math.max(x, low), high),
  'fixed(x::is number, decimals::is number=2)'(vm, x: number, decimals = 2) {
    if (!Number.isInteger(decimals) || decimals < 0 || decimals > 20) fail('fixed takes 0 to 20 decimals');
    const scale = 10 ** decimals;
    const scaled = Math.abs(x) * scale;
    // Rounds the number as it prints: 1.005 is a little less in binary, and would go down.
    if (scaled < LARGEST_WITH_FRACTION) x = (Math.sign(x) * Math.round(Number(formatNumber(scaled)))) / scale;
    const written = Math.abs(x) < LARGEST_FIXED ? x.toFixed(decimals) : formatNumber(x);
    charge(4 * ALLOCATION_COST);
    vm.allowString(written.length);
    return written;
  },
  'to number(s::is string, default=())'(vm, text: string, otherwise: Value = null) {
    charge(text.length);
    return DECIMAL.test(text.trim()) ? Number(text) : otherwise;
  },
};
