/** Ranges and iterators. */
import { fail } from '../vm/base/errors.ts';
import { itemForLoop, itemsOf, keysOf, measureRange, SEQUENCE_ITERATOR } from '../vm/exec/loops.ts';
import type { Machine } from '../vm/exec/machine.ts';
import type { Native } from '../vm/values/functions.ts';
import { List, Tuple, Typed, type Value } from '../vm/values/values.ts';
import type { Mapping, Sequence } from './collections.ts';
import { factory, type Topic } from './natives.ts';

/**
 * Returns a cursor's index and increments it, or undefined at the end. A cursor is a list, so that it branches and
 * rewinds.
 */
function advance(vm: Machine, cursor: List, count: number): number | undefined {
  const index = itemsOf(vm, cursor)[0] as number;
  if (index >= count) return undefined;
  vm.branch.edit(cursor).put(0, index + 1);
  return index;
}

const sequenceIterator = factory(SEQUENCE_ITERATOR, '()', (sequence: Sequence, count: number, cursor: List) => (vm) => {
  const index = advance(vm, cursor, count);
  return index === undefined ? null : itemForLoop(vm, sequence, index);
});

const rangeIterator = factory(
  'range iterator',
  '()',
  (start: number, count: number, step: number, cursor: List) => (vm) => {
    const index = advance(vm, cursor, count);
    return index === undefined ? null : start + index * step;
  },
);

function iterateSequence(vm: Machine, sequence: Sequence): Native {
  return sequenceIterator(sequence, itemsOf(vm, sequence).length, new List([0], vm.generation));
}

function iterateKeys(vm: Machine, map: Mapping): Native {
  return iterateSequence(vm, new Tuple(keysOf(vm, map)));
}

function range(_: Machine, start: number, stop: number, step = 1): Value {
  return step === 0 ? fail('the step of a range cannot be 0') : new Typed(new Tuple([start, stop, step]), 'range');
}

export const iteration: Topic = {
  'range(stop::is number)': (vm, stop: number) => range(vm, 1, stop),
  'range(start::is number, stop::is number, step::is number=1)': range,
  'iter(range::is range)': (vm, { value }: Typed) =>
    rangeIterator(...measureRange(vm, value), new List([0], vm.generation)),
  'iter(tuple::is sequence)': iterateSequence,
  'iter(s::is struct)': iterateKeys,
  'iter(table::is table)': iterateKeys,
};
