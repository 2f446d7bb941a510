/** Storylets: scenes with conditions, of which the one that fits best is played. */
import { perName } from '../../vm/base/cached.ts';
import { ALLOCATION_COST, charge } from '../../vm/base/limits.ts';
import { Stored } from '../../vm/code/stored-names.ts';
import { call } from '../../vm/exec/calls.ts';
import { continuation, thenGive } from '../../vm/exec/continuation.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import { Kind } from '../../vm/values/boxed.ts';
import { isCallable, type Native, type Outcome } from '../../vm/values/functions.ts';
import { is, isTruthy, type Value } from '../../vm/values/values.ts';
import { orBlock } from '../control.ts';
import { factory, type Topic } from '../natives.ts';
import { setPersistent } from '../persistence.ts';
import { increaseCount, readCount } from './counts.ts';
import { expected, listed } from './items.ts';

/** The name is the one that saves know it by. */
type Parts = [name: string, scene: Value, ...conditions: Value[]];
type Storylet = Native & { bound: Parts };

/** The key that counts all storylets played. Each storylet stores that count as the time of its last play. */
const CLOCK = 'storylets.played';

const playedKey = perName((name) => `storylet.${name}.played`);
const lastKey = perName((name) => `storylet.${name}.last`);

const storedName = (vm: Machine, name: string): string => vm.world.storedNames.of(Stored.Storylet, name);

const storylet = factory('storylet', '()', (...[name, scene]: Parts) => (vm) => {
  increaseCount(vm, playedKey(name));
  setPersistent(vm, lastKey(name), increaseCount(vm, CLOCK));
  vm.pushContinuation(thenGive, vm.world.storedNames.of(Stored.StoryletName, name));
  return call(vm, scene);
});

/**
 * Plays the first storylet from `index` on whose conditions hold. The first `met` conditions of that one have passed.
 */
function playFirst(vm: Machine, ranked: readonly Storylet[], index: number, met: number): Outcome {
  if (index === ranked.length) return null;
  const condition = ranked[index].bound.at(2 + met);
  if (condition === undefined) return call(vm, ranked[index]);
  vm.pushContinuation(tested, ranked, index, met);
  return call(vm, condition);
}

const tested = continuation(
  'storylet',
  (vm, holds, ranked: readonly Storylet[], index: number, met: number): Outcome =>
    isTruthy(holds) ? playFirst(vm, ranked, index, met + 1) : playFirst(vm, ranked, index + 1, 0),
);

export const storylets: Topic = {
  'storylet(name::is string, ...)'(vm, name: string, ...conditions: Value[]) {
    for (const condition of conditions) if (!isCallable(condition)) expected('a condition with $ before it', condition);
    return storylet(storedName(vm, name), orBlock(vm, undefined, false), ...conditions);
  },
  'play storylet(storylets)'(vm, source: Value) {
    const deck = listed(vm, source).map((item) =>
      is(item, Kind.Native) && item.id === 'storylet' ? (item as Storylet) : expected('a storylet', item),
    );
    const ranks = deck.map((item) => ({ item, size: item.bound.length, last: readCount(vm, lastKey(item.bound[0])) }));
    charge(2 * ALLOCATION_COST * deck.length);
    const ranked = ranks.sort((a, b) => b.size - a.size || a.last - b.last).map(({ item }) => item);
    return playFirst(vm, ranked, 0, 0);
  },
  'times played(name::is string)': (vm, name: string) => readCount(vm, playedKey(storedName(vm, name))),
};
