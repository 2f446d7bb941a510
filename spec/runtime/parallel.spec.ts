import { describe, expect, test, vi } from 'vitest';
import { createState } from '../../index.ts';
import { play } from '../support/play.ts';

function world() {
  const root = createState();
  root.eval(':@gold = 10; :@bag = *["rope"]; :@book = *{1:"a"}; :@deep = [*[]]; "fame"!persist = 1');
  return root;
}

function mergeFrom(parent, code: string) {
  const other = parent.branch();
  other.eval(code);
  other.merge();
}

describe('a branch', () => {
  test('reads through, and the last to merge wins', () => {
    const root = world();
    const talk = root.branch();
    talk.eval('bag!insert("map"); persist("new", ())');
    mergeFrom(root, 'gold = 1; bag!insert("key"); "new"!persist = 2');
    expect([talk.eval('"{gold} {persist("new")}"'), String(talk.persisted())]).toEqual(['1 2', '{"fame":1, "new":2}']);
    talk.merge();
    expect(root.eval('"{bag}"')).toBe('*["rope", "map"]');
  });

  test('keeps a key that its parent and another branch have both introduced', () => {
    const root = world();
    const game = root.branch();
    const talk = game.branch();
    for (const state of [game, talk]) state.eval(`"who"!persist = "${state.id}"`);
    mergeFrom(root, '"who"!persist = "other"');
    game.merge();
    talk.merge();
    expect(game.eval('persist("who")')).toBe(talk.id);
  });
});

describe('repeatable read', () => {
  test('keeps what it first read until its next merge, and merges none of it', () => {
    const root = world();
    const talk = root.branch({ isolation: 'repeatable-read' });
    const look = () => talk.eval('"{gold} {bag} {persist("new", ())}"');
    look();
    talk.save();
    talk.snapshot();
    mergeFrom(root, 'gold = 1; bag!remove; "new"!persist = 2; "fame"!persist = 3');
    expect([look(), talk.eval('persist("fame")')]).toEqual(['10 *["rope"] ()', 3]);
    talk.merge();
    expect(look()).toBe('1 *[] 2');
  });

  test('is one of two levels', () => {
    expect(() => world().branch({ isolation: 'serializable' as never })).toThrow(
      '"read-committed" or "repeatable-read"',
    );
  });
});

describe('onConflict', () => {
  test.each([
    ['gold += 1', 'gold += 5', ['gold', 10, 11, 15], 16, 'gold', '16'],
    ['gold += 1', 'gold += 1', ['gold', 10, 11, 11], 12, 'gold', '12'],
    ['"fame"!persist = 2', '"fame"!persist = 3', ['fame', 1, 2, 3], null, 'persist("fame", "none")', '"none"'],
    ['"new"!persist = 2', '"new"!persist = 3', ['new', null, 2, 3], 5, 'persist("new")', '5'],
    ['bag!remove', 'bag!insert(1)', ['bag', ['rope'], [], ['rope', 1]], [1], 'bag', '*[1]'],
    ['book(1) = "b"', 'book(1) = "c"', ['book', { 1: 'a' }, { 1: 'b' }, { 1: 'c' }], { 1: 'd' }, 'book', '*{1:"d"}'],
    ['deep(1)!insert(1)', 'deep(1)!insert(2)', [undefined, [], [1], [2]], [2, 1], 'deep', '[*[2, 1]]'],
  ])('settles %s against %s', (own, theirs, asked, answer, read, kept) => {
    const root = world();
    const onConflict = vi.fn(() => answer);
    const talk = root.branch({ onConflict });
    talk.eval(own);
    mergeFrom(root, theirs);
    talk.merge();
    expect([onConflict.mock.calls, root.format(root.eval(read))]).toEqual([[asked], kept]);
  });

  test('is not asked about what only one side has changed, or what was merged before its write', () => {
    const root = world();
    const onConflict = vi.fn();
    const talk = root.branch({ onConflict });
    mergeFrom(root, 'gold = 1');
    talk.eval('gold += 1');
    mergeFrom(root, 'bag!remove');
    talk.merge();
    expect([onConflict.mock.calls, root.eval('gold')]).toEqual([[], 2]);
  });

  test('that fails merges nothing, and is an error of the script that merges', () => {
    const root = world();
    const talk = root.branch({ onConflict: () => 'no list' });
    talk.eval('gold = 0; bag!remove');
    mergeFrom(root, 'bag!insert(1)');
    talk.run('merge branch!');
    expect(play(talk)).toEqual(['error: the merge failed: onConflict must return an array for a list']);
    expect([root.eval('gold'), talk.eval('gold')]).toEqual([10, 0]);
  });

  test('is given again to restore, and the base and the isolation are kept', () => {
    const talk = world().branch({ isolation: 'repeatable-read', onConflict: () => 0 });
    talk.eval('gold += 1; bag!len');
    mergeFrom(talk.parent, 'gold += 5; bag!remove');
    const copy = createState().restore(talk.snapshot(), [], { onConflict: (_, base, own, now) => now + own - base });
    expect(copy.eval('bag!len')).toBe(1);
    copy.merge();
    expect(copy.eval('"{gold} {bag}"')).toBe('16 *[]');
  });
});
