/** Collections as a whole. None of these changes the one that it is given. */
import { fail } from '../../vm/base/errors.ts';
import { ALLOCATION_COST, charge } from '../../vm/base/limits.ts';
import { call } from '../../vm/exec/calls.ts';
import { continuation } from '../../vm/exec/continuation.ts';
import { entriesOf, itemsOf } from '../../vm/exec/loops.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import { randomOf } from '../../vm/exec/switching.ts';
import { Kind } from '../../vm/values/boxed.ts';
import { equal } from '../../vm/values/equality.ts';
import { compareCodePoints, describe } from '../../vm/values/format.ts';
import { isCallable, type Outcome } from '../../vm/values/functions.ts';
import { is, isTruthy, type Value } from '../../vm/values/values.ts';
import type { Mapping, Sequence } from '../collections.ts';
import type { Topic } from '../natives.ts';
import { asNumber, collect, like, listed, slice, withResults } from './items.ts';

type Items = readonly Value[];

const mapped = withResults('map', (vm, results, source: Value) => like(vm, source, [...results]));

const filtered = withResults('filter', (vm, verdicts, source: Value, items: Items) => {
  const kept = items.filter((_, i) => isTruthy(verdicts[i]));
  return like(vm, source, kept);
});

function fold(vm: Machine, total: Value, items: Items, fn: Value, index: number): Outcome {
  if (index === items.length) return total;
  vm.pushContinuation(folded, items, fn, index + 1);
  return call(vm, fn, [total, items[index]]);
}

const folded = continuation('fold', fold);

/** Orders numbers, strings, and tuples of those item by item. */
function compare(a: Value, b: Value): number {
  charge(8 + (typeof a === 'string' ? 4 * a.length : 0));
  if (typeof a === 'number' && typeof b === 'number') return a - b || Number(isNaN(a)) - Number(isNaN(b));
  if (typeof a === 'string' && typeof b === 'string') return compareCodePoints(a, b);
  if (!is(a, Kind.Tuple) || !is(b, Kind.Tuple)) return fail(`sort cannot order a ${describe(a)} and a ${describe(b)}`);
  let order = 0;
  for (let i = 0; !order && i < a.items.length && i < b.items.length; i++) order = compare(a.items[i], b.items[i]);
  return order || a.items.length - b.items.length;
}

function sort(vm: Machine, keys: Items, source: Value, items: Items): Value {
  const order = [...items.keys()].sort((a, b) => compare(keys[a], keys[b]));
  const reordered = order.map((index) => items[index]);
  return like(vm, source, reordered);
}

const sorted = withResults('sort', sort);

function draw(vm: Machine, given: Items, items: Items): Value {
  if (given.length !== items.length) fail('pick needs one weight for each item');
  let total = 0;
  const ends = given.map(asNumber).map((weight) => (total += weight < 0 ? NaN : weight));
  if (!isFinite(total)) fail('a weight is a finite number, 0 or more');
  if (total === 0) return null;
  const drawn = randomOf(vm).float() * total;
  return items[ends.findIndex((end) => drawn < end || end === total)];
}

const weighed = withResults('weights', draw);

export const sequences: Topic = {
  'size(items)': (vm, source: Value) => listed(vm, source).length,
  'size(items::is sequence)': (vm, sequence: Sequence) => itemsOf(vm, sequence).length,
  'size(items::is map)': (vm, map: Mapping) => entriesOf(vm, map).size,
  'contains(items, value)'(vm, source: Value, value: Value) {
    const items = listed(vm, source);
    // Comparing anything but primitives hashes both sides.
    if (typeof value === 'object') charge(ALLOCATION_COST * items.length);
    return items.some((item) => equal(item, value));
  },
  'slice(items, from::is number, to::is number=-1)'(vm, source: Value, from: number, to?: number) {
    const items = listed(vm, source);
    return like(vm, source, slice(items, from, to));
  },
  'reverse(items)': (vm, source: Value) => like(vm, source, listed(vm, source).reverse()),
  'map(items, fn)'(vm, source: Value, fn: Value) {
    vm.pushContinuation(mapped, source);
    return collect(vm, listed(vm, source), fn);
  },
  'filter(items, fn)'(vm, source: Value, fn: Value) {
    const items = listed(vm, source);
    vm.pushContinuation(filtered, source, items);
    return collect(vm, items, fn);
  },
  'fold(items, start, fn)': (vm, source: Value, start: Value, fn: Value) => fold(vm, start, listed(vm, source), fn, 0),
  'sort(items, by=())'(vm, source: Value, by: Value = null) {
    const items = listed(vm, source);
    if (by === null) return sort(vm, items, source, items);
    vm.pushContinuation(sorted, source, items);
    return collect(vm, items, by);
  },
  'shuffle(items)'(vm, source: Value) {
    const items = listed(vm, source);
    for (let i = items.length - 1; i > 0; i--) {
      const other = randomOf(vm).int(0, i);
      [items[i], items[other]] = [items[other], items[i]];
    }
    return like(vm, source, items);
  },
  'pick(items::is map)'(vm, map: Mapping) {
    const weights = Array.from(entriesOf(vm, map).values(), (entry) => entry.value);
    return draw(vm, weights, listed(vm, map));
  },
  'pick(items)'(vm, source: Value) {
    const items = listed(vm, source);
    return items.length > 0 ? items[randomOf(vm).int(1, items.length) - 1] : null;
  },
  'pick(items, weights)'(vm, source: Value, weights: Value) {
    const items = listed(vm, source);
    if (!isCallable(weights)) return draw(vm, listed(vm, weights), items);
    vm.pushContinuation(weighed, items);
    return collect(vm, items, weights);
  },
};
