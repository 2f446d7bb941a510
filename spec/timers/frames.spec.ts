import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Heap } from '../../timers/heap.ts';
import { rebase } from '../../timers/skip-wait.ts';
import { game } from './game.ts';
import { framesOf, stories } from './stories.ts';

const numRuns = Number(process.env.RUNS ?? 60);

test('one long frame gives the same result as many short ones', () => {
  const property = fc.property(stories, framesOf(5), (story, frames) => {
    const long = game(story).tick(5);
    expect(long.filter((line) => line.startsWith('error'))).toEqual([]);
    expect(long.length).toBeGreaterThanOrEqual(4);
    expect(frames.flatMap(game(story).tick)).toEqual(long);
  });
  fc.assert(property, { seed: 1, numRuns });
});

test('a rewind plays the same time again', () => {
  const property = fc.property(stories, fc.nat(20), (story, tenths) => {
    const { state, tick } = game(`${story}\n*| On\n---\n*| End`, { history: 2 });
    tick(tenths / 10);
    state.current.choose(0);
    state.step();
    const first = tick(3);
    state.rewind(0);
    expect(tick(3)).toEqual(first);
  });
  fc.assert(property, { seed: 2, numRuns });
});

test('a rebase changes nothing that a script can see', () => {
  const property = fc.property(stories, (story) => {
    const { state, clock, tick } = game(story);
    const rebased = [0.7, 1.3, 2, 1].flatMap((seconds) => (rebase(clock, state), tick(seconds)));
    expect(rebased).toEqual(game(story).tick(5));
  });
  fc.assert(property, { seed: 5, numRuns });
});

test.each([
  'every(3, do=$0)',
  'tween(>x, 1, 1.5, mode="ping-pong")',
  'when($false)',
  'after(0, $while($true, $wait(1)))',
])('after a rebase, %s is stored as it was a round before', (source) => {
  const { state, clock, tick } = game(source);
  const stored = (seconds) => {
    tick(seconds);
    rebase(clock, state);
    return clock.timetable.timersOf().map((timer) => timer.toRecord().items.filter((item) => typeof item === 'number'));
  };
  expect(stored(4)).toEqual(stored(3));
});

test('the heap gives what is left in it in order', () => {
  const property = fc.property(
    fc.array(fc.record({ rank: fc.nat(20), leaves: fc.boolean() }), { size: 'medium' }),
    (given) => {
      const heap = new Heap((a, b) => a.rank < b.rank);
      const items = given.map((item) => ({ ...item, slot: -1 }));
      for (const item of items) heap.add(item);
      for (const item of items) if (item.leaves) heap.delete(item);
      const ranks = [];
      for (; heap.first; heap.delete(heap.first)) ranks.push(heap.first.rank);
      expect(ranks).toEqual(items.flatMap(({ rank, leaves }) => (leaves ? [] : rank)).sort((a, b) => a - b));
    },
  );
  fc.assert(property, { seed: 3 });
});
