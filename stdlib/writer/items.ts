/** What the functions on collections share: reading any collection, and calling a script's function on each item. */
import { fail } from '../../vm/base/errors.ts';
import { ALLOCATION_COST, charge } from '../../vm/base/limits.ts';
import { call } from '../../vm/exec/calls.ts';
import { type Continuation, continuation } from '../../vm/exec/continuation.ts';
import { interpolate } from '../../vm/exec/dialog-paths.ts';
import { itemsOf, keysOf, measureRange } from '../../vm/exec/loops.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import { Kind } from '../../vm/values/boxed.ts';
import { describe } from '../../vm/values/format.ts';
import type { Outcome } from '../../vm/values/functions.ts';
import { is, List, Tuple, type Value } from '../../vm/values/values.ts';

export function expected(what: string, value: Value): never {
  return fail(`expected ${what}, and got a ${describe(value)}`);
}

export function asNumber(value: Value): number {
  return typeof value === 'number' ? value : expected('a number', value);
}

/** A new array of what a `for` would visit. */
export function listed(vm: Machine, source: Value): Value[] {
  let items: Value[];
  if (is(source, Kind.Tuple) || is(source, Kind.List)) items = itemsOf(vm, source).slice();
  else if (is(source, Kind.Struct) || is(source, Kind.Table)) items = keysOf(vm, source);
  else if (is(source, Kind.Typed) && source.label === 'range') {
    const [start, length, step] = measureRange(vm, source.value);
    vm.allowItems(length);
    items = Array.from({ length }, (_, i) => start + i * step);
  } else return expected('a tuple, list, range, struct or table', source);
  charge(2 * ALLOCATION_COST + 16 * items.length);
  return items;
}

/** Wraps result items in a new list if the source is a list, and otherwise in a tuple. */
export function like(vm: Machine, source: Value, items: Value[]): Value {
  return is(source, Kind.List) ? new List(items, vm.generation) : new Tuple(items);
}

/** Gives a list of the results of `fn` on each item. Without `fn`, each is converted as interpolation does. */
export function collect(vm: Machine, items: readonly Value[], fn?: Value): Outcome {
  // The results grow in the store, since copies of a machine share what a continuation saves.
  return collectRest(vm, items, fn, new List([], vm.generation));
}

function collectRest(vm: Machine, items: readonly Value[], fn: Outcome, results: List): Outcome {
  const { length } = itemsOf(vm, results);
  if (length === items.length) return results;
  vm.pushContinuation(collected, items, fn, results);
  return fn === undefined ? interpolate(vm, items[length]) : call(vm, fn, [items[length]]);
}

const collected = continuation(
  'collect',
  (vm, result, items: readonly Value[], fn: Outcome, results: List): Outcome => {
    vm.branch.edit(results).own().push(result);
    return collectRest(vm, items, fn, results);
  },
);

/** A continuation for `collect`, which gets its results as an array. */
export function withResults<Args extends readonly (Outcome | readonly Value[])[]>(
  name: string,
  finish: (vm: Machine, results: readonly Value[], ...saved: Args) => Outcome,
): Continuation<Args> {
  return continuation(name, (vm, results, ...saved: Args) => finish(vm, itemsOf(vm, results as List), ...saved));
}

/** Both places are included, and count from 1, or from the end if negative. */
export function slice<T>(items: { length: number; slice(start: number, end: number): T }, from: number, to = -1): T {
  if (!Number.isInteger(from) || !Number.isInteger(to)) fail('slice needs whole numbers');
  const place = (index: number): number => (index < 0 ? items.length + 1 + index : index);
  return items.slice(Math.max(place(from) - 1, 0), Math.max(place(to), 0));
}
