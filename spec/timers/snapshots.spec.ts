import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createState, SnapshotError } from '../../index.ts';
import { createClock } from '../../timers/index.ts';
import { advance, game, program, talk, world } from './game.ts';
import { stories } from './stories.ts';

/** As in another process: nothing is shared but the bytes. */
function restored(state, ...sources) {
  const made = world();
  return { ...made, state: made.root.restore(state.snapshot(), sources.map(program)) };
}

describe('a snapshot', () => {
  test('plays on as the original does', () => {
    const property = fc.property(stories, fc.nat(20), fc.boolean(), (story, tenths, merges) => {
      const { root, state, tick } = game(story);
      if (merges) state.merge();
      tick(tenths / 10);
      const copy = restored(merges ? root : state, story);
      expect(copy.tick(3)).toEqual(tick(3));
    });
    fc.assert(property, { seed: 4, numRuns: Number(process.env.RUNS ?? 30) });
  });

  test('keeps a wait, a handle and a key', () => {
    const story = ':t = after(9)\n\t| never\ncooldown("k", 4)\nwait(3)\nt!cancel\n| {time left("k")}';
    const first = game(story);
    first.tick(1);
    const { state, clock, tick } = restored(first.state, story);
    expect([state.current, clock.timeLeft(state)]).toEqual([{ type: 'custom', name: 'wait', data: 3 }, 2]);
    expect([tick(1), advance(state), tick(1), advance(state), tick(9)]).toEqual([[], ['[wait]'], [], ['1'], []]);
  });

  test('keeps timers in their branch, and those that another conversation has merged in the root', () => {
    const story = 'after(1, $x = 1)\nmerge branch!\nafter(1, $y = 1)\nwait until($false)';
    const first = game(story);
    const again = restored(first.state, story);
    again.tick(1);
    expect([again.state.eval('x + y'), again.root.eval('x + y')]).toEqual([2, 0]);
    const rootOnly = restored(first.root, story);
    rootOnly.tick(1);
    expect(rootOnly.root.toJS(rootOnly.root.eval('x, y'))).toEqual([1, 0]);
  });

  test('gives a branch its own timers, though another had its id', () => {
    const story = program('after(1, $x += 1)\nmerge branch!\nafter(1, $y += 1)\nwait(9)');
    const { root } = world();
    const [, second] = [1, 2, 3].map(() => talk(root, story, { id: 'guard' }).state);
    const again = world();
    const state = again.root.restore(second.snapshot(), [story]);
    expect([again.clock.timeLeft(state), again.tick(1), state.eval('y')]).toEqual([9, [], 1]);
  });

  test('replaces the timers of the running game, each time', () => {
    const story = program('after(2)\n\t| saved\nwait(9)');
    const { root, tick } = world();
    const empty = root.snapshot();
    const bytes = talk(root, story).state.snapshot();
    talk(root, 'every(1)\n\t| later');
    for (let round = 0; round < 2; round++) {
      tick(1);
      root.restore(bytes, [story]);
      expect([tick(1.9), tick(0.1)]).toEqual([[], ['saved']]);
    }
    root.restore(bytes, [story]);
    root.restore(empty, []);
    expect(tick(9)).toEqual([]);
  });

  test('that fails to restore leaves the timers alone', () => {
    const { root, state, tick } = game('after(2)\n\t| still\nwait(9)');
    expect(() => root.restore(state.snapshot(), [])).toThrow(SnapshotError);
    expect(tick(2)).toEqual(['still']);
  });

  test('needs the clock to be there first', () => {
    const story = 'wait(1)';
    const root = createState();
    const state = root.restore(game(story).state.snapshot(), [program(story)]);
    expect(() => createClock(root)).toThrow('before restore');
    expect(advance(state)).toEqual([expect.stringContaining('needs a clock')]);
  });

  test('but no save holds timers', () => {
    const { state } = game('persist("t") = after(1, $x = 1)');
    const { root, tick } = world();
    root.load(state.save());
    tick(9);
    expect(root.toJS(root.eval('x, persist("t")!running'))).toEqual([0, false]);
  });
});

describe('after an edit', () => {
  function edited(story, seconds, edit) {
    const { state, tick } = game(story);
    tick(seconds);
    return restored(state, edit(story));
  }

  test('blocks run with their new words', () => {
    const story = 'every(2)\n\t| Tick.\nafter(1)\n\t| One.\n\twait(2)\n\t| Two.\nwait(4)\n| End.';
    const edit = (text) =>
      `| New.\nafter(1)\n\t| Added.\n${text.replace('Tick', 'Tock').replace('Two.', 'Two!\n\t| Three!')}`;
    const { state, tick } = edited(story, 1.5, edit);
    expect([tick(2.5), advance(state)]).toEqual([['Tock.', 'Two!', 'Three!', 'Tock.'], ['End.']]);
  });

  test('a tween goes on moving its variable', () => {
    const story = ':hp = 0\ntween(>hp, 8, 4)\nwait(3)\n| {hp}';
    const { state, tick } = edited(story, 1, (text) => `:mana = 1\n| Hello.\n${text} of 8`);
    expect([tick(2), advance(state)]).toEqual([[], ['6 of 8']]);
  });

  test('a timer whose block is gone fails, alone', () => {
    const story = 'every(1)\n\t| Gone.\nafter(2)\n\t| Kept.\nwait(9)';
    const { tick } = edited(story, 0, (text) => text.replace('every(1)\n\t| Gone.\n', ''));
    expect(tick(3)).toEqual([expect.stringMatching(/^error/), 'Kept.']);
  });

  test('a time limit picks the same default', () => {
    const story = 'time limit(5, default=2)\n\t*| Run\n\t\t| ran\n\t*| Freeze\n\t\t| froze';
    const { state, tick } = edited(story, 3, (text) =>
      text.replace('Freeze', 'Freeze!').replace('\t*| Run', '\t*| Sing\n\t\t| sang\n\t*| Run'),
    );
    expect([tick(1.9), tick(0.1).length, advance(state)]).toEqual([[], 1, ['froze']]);
  });

  test('a time limit whose default is gone runs no other choice', () => {
    const story = 'time limit(5, default=1)\n\t*| Run\n\t\t| ran\n\t*| Freeze\n\t\t| froze\n\t*| Hide\n\t\t| hid';
    const { state, tick } = edited(story, 3, (text) => text.replace('\t*| Run\n\t\t| ran\n', ''));
    expect([tick(9), state.current.choices.length]).toEqual([[], 2]);
  });
});
