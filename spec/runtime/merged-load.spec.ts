/** `load(snapshot, { merged: true })`, the fallback after a refused restore. */
import { describe, expect, test } from 'vitest';
import { createState, SnapshotError } from '../../index.ts';
import { SNAPSHOT } from '../../runtime/storage/formats.ts';
import { seal, unseal } from '../../vm/base/envelope.ts';
import { play, story } from '../support/play.ts';

/** The snapshot as version 0.1.0 wrote it, which is without the save's fourth item. */
const asReleased = (bytes) =>
  seal(
    SNAPSHOT,
    unseal(SNAPSHOT, bytes, ([save, ...rest]) => [save.slice(0, 3), ...rest]),
  );

function snapshotAfter(before: string, after: string, state = createState().branch()) {
  state.run(story([before, 'merge branch!', after, '| Here.']));
  expect(play(state, { until: 'Here.' })).toEqual(['Here.']);
  return state.snapshot();
}

function loaded(bytes, options?) {
  const root = createState();
  root.eval('persist("stale") = 1');
  root.load(bytes, options);
  return root;
}

const shown = (state) => state.format(state.persisted());

describe.each([
  ['a snapshot', (bytes) => bytes],
  ['a snapshot of 0.1.0', asReleased],
])('%s', (_, convert) => {
  describe.each([
    ['a branch', () => createState().branch()],
    ['a branch of a branch', () => createState().branch().branch()],
    ['a repeatable-read branch', () => createState().branch({ isolation: 'repeatable-read', onConflict: () => 0 })],
  ])('of %s', (_, stateOf) => {
    test.each([
      ['persist(1) = 1', 'persist(1) += 1', '{1:1}', '{1:2}'],
      ['persist(1) = 1', 'persist(2) = persist(1)', '{1:1}', '{1:1, 2:1}'],
      ['persist(1) = *[#a]', 'persist(1) = ()', '{1:*[#a]}', '{}'],
      ['persist(1) = [*[1]]', 'persist(1)(1)!insert(*[])', '{1:[*[1]]}', '{1:[*[1, *[]]]}'],
      ['persist(1) = *{a: *[1]}', 'persist(1)("a")!insert(2); persist(1)("a") = ()', '{1:*{"a":*[1]}}', '{1:*{}}'],
      ['persist([1]) = | a |', 'persist([1]) = 2', '{[1]:| {}"a" |}', '{[1]:2}'],
      ['persist(1) = ($() 1); persist(2) = 1', 'persist(2) = persist(1)!+1', '{1:($() 1), 2:1}', '{1:($() 1), 2:2}'],
    ])('leaves out what follows the merge: %s, then %s', (before, after, merged, latest) => {
      const bytes = convert(snapshotAfter(before, after, stateOf()));
      expect([shown(loaded(bytes, { merged: true })), shown(loaded(bytes))]).toEqual([merged, latest]);
    });
  });

  test('keeps sharing and cycles', () => {
    const bytes = convert(snapshotAfter(':l = *[]; l!insert(l); persist(1) = l; persist(2) = l', 'persist(2) = 0'));
    expect(loaded(bytes, { merged: true }).eval('persist(1) == persist(2) & persist(1)(1) == persist(2)')).toBe(true);
  });

  test('of a root holds only merged values', () => {
    const bytes = convert(snapshotAfter('persist(1) = 1', 'persist(1) = 2', createState()));
    expect(shown(loaded(bytes, { merged: true }))).toBe('{1:2}');
  });

  test('pays a reward once when the story goes on from its checkpoint', () => {
    const quest = story([
      ':q = "q"!script',
      '\t| Go.',
      '\t#done!checkpoint',
      '\tpersist("coins") = persist("coins", 0) + 100',
      '\t| Paid.',
      '\t---',
      'q!',
    ]);
    const state = createState().branch();
    state.run(quest);
    play(state, { until: 'Paid.' });
    const again = loaded(convert(state.snapshot()), { merged: true }).branch();
    again.run(quest);
    expect([play(again), again.eval('persist("coins")')]).toEqual([['Paid.'], 100]);
  });
});

test('functions, and the variables that they captured, are as of the merge', () => {
  const bytes = snapshotAfter(':n = 1\npersist(1) = $() n\npersist(2) = $() "old"', 'n = 2\npersist(2) = $() "new"');
  const root = loaded(bytes, { merged: true });
  expect([root.eval('persist(1)!'), root.eval('persist(2)!')]).toEqual([1, 'old']);
});

test('a snapshot of 0.1.0 is refused, with nothing changed, if it lacks a merged function', () => {
  const bytes = asReleased(snapshotAfter('persist("f") = $() "old"', 'persist("f") = $() "new"'));
  const root = createState();
  root.eval('persist(1) = 1');
  expect(() => root.load(bytes, { merged: true })).toThrow(SnapshotError);
  expect(shown(root)).toBe('{1:1}');
});
