/** Iteration for an inlined `for`. The library's `for` and `iter` share some of it. */
import { Kind } from '../values/boxed.ts';
import { call } from './calls.ts';
import { continuation } from './continuation.ts';
import { fail } from '../base/errors.ts';
import { charge } from '../base/limits.ts';
import type { Entries } from '../values/entries.ts';
import type { Outcome } from '../values/functions.ts';
import { Guard } from './guards.ts';
import type { Frame, Machine } from './machine.ts';
import { is, List, Struct, Table, Tuple, Typed, type Value } from '../values/values.ts';
import { readName } from './variables.ts';

/** The id of the library's iterator over a tuple or list. It is bound to the sequence, its length and a cursor. */
export const SEQUENCE_ITERATOR = 'sequence iterator';

/** A loop's slots: a sequence, a range's start or an iterator; the next index; the count; a range's step. */
type LoopState = readonly [source: Value, index: number, count: number | null, step: number | null];

export function itemsOf(vm: Machine, sequence: Tuple | List): readonly Value[] {
  return sequence.kind === Kind.Tuple ? sequence.items : vm.branch.read(sequence).view();
}

export function entriesOf(vm: Machine, map: Struct | Table): Entries {
  return map.kind === Kind.Struct ? map.entries : vm.branch.read(map);
}

export function keysOf(vm: Machine, map: Struct | Table): Value[] {
  const entries = entriesOf(vm, map).values();
  charge(8 * entries.length);
  return entries.map(({ name }) => name);
}

export function itemForLoop(vm: Machine, sequence: Tuple | List, index: number): Value {
  const item = itemsOf(vm, sequence)[index] as Outcome;
  return item === undefined ? fail('the list has become shorter while it was being iterated') : item;
}

/** The start, the number of items and the step of a range. */
export function measureRange(vm: Machine, content: Value): [start: number, count: number, step: number] {
  const bounds = content instanceof Tuple || content instanceof List ? itemsOf(vm, content) : [];
  const [start, stop, step] = bounds;
  if (typeof start !== 'number' || typeof stop !== 'number' || typeof step !== 'number' || step === 0)
    fail('this is not a real range');
  const isIn = (k: number): boolean => (step > 0 ? start + k * step <= stop : start + k * step >= stop);
  // Rounding can put the quotient off by one either way, so test the items next to it.
  const estimate = Math.max(Math.floor((stop - start) / step), 0) || 0;
  return [start, isIn(estimate + 1) ? estimate + 2 : isIn(estimate) ? estimate + 1 : estimate, step];
}

/** Calls the `iter` of the outermost scope. */
export function iterate(vm: Machine, value: Value): Outcome {
  vm.pushContinuation(callIter, value);
  return readName(vm, vm.world.exports, 'iter');
}

const callIter = continuation('iter', (vm, iter, value: Value) => call(vm, iter, [value]));

/** Whether an iterator is known to have another item. Only a sequence's can tell; any other ends by returning nil. */
export function hasMore(vm: Machine, iterator: Value): boolean {
  if (!is(iterator, Kind.Native) || iterator.id !== SEQUENCE_ITERATOR) return false;
  const [, count, cursor] = iterator.bound as [Value, number, List];
  return (itemsOf(vm, cursor)[0] as number) < count;
}

export function startLoop(vm: Machine, value: Value): Outcome {
  if ((vm.world.brokenGuards & Guard.Iterate) === 0) {
    if (value instanceof Typed && value.label === 'range') return setLoop(vm, ...measureRange(vm, value.value));
    if (value instanceof List || value instanceof Tuple) return setLoop(vm, value, itemsOf(vm, value).length, null);
    if (value instanceof Table || value instanceof Struct) return startLoop(vm, new Tuple(keysOf(vm, value)));
  }
  vm.pushContinuation(gotIterator);
  return iterate(vm, value);
}

const gotIterator = continuation('loop', (vm, iterator) => setLoop(vm, iterator, null, null));

function setLoop(vm: Machine, source: Value, count: number | null, step: number | null): Outcome {
  const { base, pc, callee } = vm.site()!;
  const first = base + callee.routine.program.code[pc - 1];
  const { stack } = vm;
  stack[first] = source;
  stack[first + 1] = 0;
  stack[first + 2] = count;
  stack[first + 3] = step;
  return undefined;
}

export function nextItem(vm: Machine, frame: Frame, slot: number): Outcome {
  const at = frame.base + slot;
  const [source, index, count, step] = vm.stack.slice(at, at + 4) as unknown as LoopState;
  if (count === null) {
    vm.pushContinuation(gotItem, hasMore(vm, source));
    return call(vm, source);
  }
  if (index >= count) return endLoop(frame);
  vm.stack[at + 1] = index + 1;
  return typeof source === 'number' ? source + index * step! : itemForLoop(vm, source as List, index);
}

const gotItem = continuation('item', (vm, item, mayBeNil: boolean) =>
  item !== null || mayBeNil ? item : endLoop(vm.site()!),
);

function endLoop(frame: Frame): Outcome {
  frame.pc = frame.callee.routine.program.code[frame.pc - 1];
  return undefined;
}
