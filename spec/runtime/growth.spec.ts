/** What a script has let go of must not stay in memory, in snapshots or in the history. */
import { describe, expect, test } from 'vitest';
import { createState, emit } from '../../index.ts';
import { createClock } from '../../timers/index.ts';
import { play, seeded, start, story, summary } from '../support/play.ts';

/** Counts the objects and collection entries that can be reached from some roots, but for those in closures. */
function weight(...roots) {
  const seen = new Set(roots);
  let entries = 0;
  for (const object of seen) {
    if (ArrayBuffer.isView(object)) continue;
    const isCollection = object instanceof Map || object instanceof Set;
    const parts = isCollection ? [...object.keys(), ...object.values()] : Object.values(object);
    entries += parts.length;
    for (const part of parts) if (typeof part === 'object' && part !== null) seen.add(part);
  }
  return entries;
}

const CHURN = {
  'a key that is deleted before the merge': 'persist("k{n}") = 1; persist("k{n}") = (); merge branch!',
  'a key that is deleted after the merge': 'persist("k{n}") = 1; merge branch!; persist("k{n}") = (); merge branch!',
  'a key that is never merged': 'persist("k{n}") = *[n]; persist("k{n}") = ()',
  'a key that is only looked for': 'persist("k{n}", ())',
  'a key of a table': 't(n) = 1; merge branch!; t(n) = (); merge branch!',
  'a list that is merged, changed and dropped': 'x = *[]; merge branch!; x!insert(n); merge branch!',
  'a variable that is merged often': 'x = n; merge branch!',
  'a closure that replaces another': 'x = $() n; merge branch!',
  'a cancelled timer': 'cancel(after(9, key=n)); merge branch!',
  'a finished timer': 'after(0.5, $() (x = n)); merge branch!; wait(1)',
};

describe.each([
  ['a branch', (root) => root.branch()],
  ['a branch of a branch', (root) => root.branch().branch()],
  ['a root', (root) => root],
])('in %s with a history', (_, stateOf) => {
  function after(turns: number, body: string) {
    const root = createState({ history: 5 });
    const clock = createClock(root);
    // The root has a history of its own from here on.
    root.run(':@t = *{}\n:@x = 0');
    play(root);
    const state = stateOf(root);
    state.run(story([`for(:n, range(${turns}))`, `\t${body}`, '| Done.']));
    while (state.step().type === 'custom') clock.update(1);
    expect(summary(state.current)).toBe('Done.');
    return { bytes: state.snapshot().length, weight: weight(state, clock) };
  }

  test.each(Object.entries(CHURN))('%s leaves nothing behind', (_, body) => {
    const [few, many] = [after(200, body), after(4200, body)];
    expect(many.bytes).toBeLessThan(few.bytes + 50);
    // Up to a thousand unused keys may wait for the next sweep.
    expect(many.weight - few.weight).toBeLessThan(20_000);
  });
});

test('timers that merge and change an outer timer during one wait do not grow the history', () => {
  const root = createState({ history: 5 });
  const clock = createClock(root);
  root.eval(':@x = 0; after(1000000, key="outer")');
  const state = root.branch();
  state.run('every(1)\n\tx += 1; pause("outer"); merge branch!\nwait(100000)');
  state.step();
  clock.update(10);
  const before = weight(state);
  clock.update(1000);
  expect(weight(state)).toBeLessThan(before + 200);
  expect(root.eval('x')).toBe(1010);
  state.rewind(0);
  expect(root.eval('x')).toBe(0);
});

test('deleted keys do not count against the size of a collection', () => {
  const source = ['for(:n, range(500))', '\tpersist(n) = 1; persist(n) = ()', '| Done.'];
  expect(play(start(source, { limits: { collectionSize: 50 } }))).toEqual(['Done.']);
});

test('using a key costs no more when the keys are at their limit', () => {
  const source = ['for(:n, range(2000))', '\tpersist(n) = 1', 'for(:n, range(6000))', '\tpersist(1)', '| Done.'];
  expect(play(start(source, { limits: { collectionSize: 2000, instructions: 50_000_000 } }))).toEqual(['Done.']);
});

test('a snapshot holds only the last few versions of a text that is extended in its own braces', () => {
  const state = start([':log = | a |', 'for(:n, range(1000))', '\tlog = |{log}b|', 'log!', '---']);
  expect(summary(state.step())).toBe(`a${'b'.repeat(1000)}`);
  // All thousand versions would take over a megabyte.
  expect(state.snapshot().length).toBeLessThan(150_000);
});

test('a deletion that hides a merged key is in a snapshot', () => {
  const source = 'persist("k") = 1\nmerge branch!\npersist("k") = ()\n| a';
  const state = start(source);
  state.step();
  const restored = createState().restore(state.snapshot(), [story(source)]);
  expect([restored, restored.parent].map((each) => each.eval('persist("k", ())'))).toEqual([null, 1]);
});

test.each([0, 1, 2, 3, 4, 5])('a rewind brings back the keys that were swept since (seed %i)', (seed) => {
  const random = seeded(seed);
  const root = createState({ history: 10 });
  root.define('random', '(n)', random);
  const state = [root, root.branch(), root.branch().branch()][seed % 3];
  state.run(
    story([
      'while($true)',
      '\tfor(:i, range(8))',
      '\t\t:k = random(6)',
      '\t\tif(random(2) == 0, $() (persist(k) = ()), $() (persist(k) = random(99)))',
      '\t\tif(random(6) == 0, $() merge branch!)',
      '\t\tif(random(8) == 0, $() for(:j, range(1100), $() persist("absent {j}", ())))',
      '\t| Next.',
      '\t---',
    ]),
  );
  const views = () => [state, state.parent ?? state].map((each) => each.format(each.persisted()));
  const past = [views()];
  for (let turn = 0; turn < 60; turn++) {
    if (random(3) > 0) past.push((expect(summary(state.step())).toBe('Next.'), views()));
    else {
      const events = random(Math.min(state.rewindable, 3) + 1);
      state.rewind(events);
      past.length -= events;
      expect(views()).toEqual(past.at(-1));
    }
  }
});

describe('the history of a deep call stack', () => {
  test.each([
    ['a hub that calls itself from a choice', ':$hub\n\t| Square.\n\t*| Look\n\t\thub!\n\t---\nhub!'],
    ['a function that calls itself after a line', ':$verse(n)\n\t| {n}\n\t---\n\tverse(n + 1)\nverse(1)'],
    ['lines that wait behind custom events', 'while($true)\n\t| Line.\n\tring!'],
  ])('shares what has not changed: %s', (_, source) => {
    const weigh = (history) => {
      const state = start(source, { history });
      state.define('ring', '()', () => emit('ring'));
      for (let i = 0; i < 1000; i++) state.step().choose?.(0);
      return weight(state);
    };
    expect(weigh(100)).toBeLessThan(1.5 * weigh(1));
  });

  const MAZE = story([
    ':$room(depth)',
    '\t:visits = 0',
    '\tmenu!',
    '\t\tvisits += 1',
    '\t\t| {depth}: {visits}, {10 * depth + count(depth % 3)}',
    '\t\t*| Down',
    '\t\t\troom(depth + 1)',
    '\t\t*| Down, then up',
    '\t\t\troom(depth + 2)',
    '\t\t\tleave menu!',
    '\t\t\t| Leaving.',
    '\t\t\t---',
    '\t\t*| Up',
    '\t\t\tleave menu!',
    ':$count(n)',
    '\t:own = n',
    '\tif(n > 0)',
    '\t\town += count(n - 1)',
    '\telse!',
    '\t\town = 7',
    '\tring(own)',
    '\town + 1',
    'while($true)',
    '\troom(0)',
  ]);

  test.each([1, 2, 3, 4])('goes on after any rewind as a play without rewinds does (seed %i)', (seed) => {
    const random = seeded(seed);
    const [state, plain] = [30, 0].map((history) => {
      const root = createState({ history });
      root.define('ring', '(n)', (n) => emit(`ring ${n}`));
      const branch = root.branch();
      branch.run(MAZE);
      return branch;
    });
    const advance = (each, pick) => (each.current?.choose?.(pick), each.step().name ?? summary(each.current));
    const path = [];
    for (let turn = 0; turn < 600; turn++) {
      if (random(8) > 0) {
        const pick = random(3);
        path.push({ pick, seen: advance(state, pick) });
      } else {
        const events = random(Math.min(state.rewindable, 8) + 1);
        state.rewind(events);
        path.length -= events;
      }
    }
    expect(path.map(({ pick }) => advance(plain, pick))).toEqual(path.map(({ seen }) => seen));
    expect(plain.active).toBe(true);
  });
});
