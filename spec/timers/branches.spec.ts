import { describe, expect, test } from 'vitest';
import { LiveState } from '../../runtime/core/state.ts';
import { rebase } from '../../timers/skip-wait.ts';
import { Branch } from '../../vm/values/store.ts';
import { copyMachine } from '../../vm/exec/machine.ts';
import { advance, describeEvents, game, talk, world } from './game.ts';

describe('a timer', () => {
  test('runs in its branch until that has ended and merged, then in the parent', () => {
    const { root, state, clock, tick } = game('every(1)\n\tx += 1\n\t| {x}\nmerge branch!\nwait(1)');
    state.merge();
    expect(clock.update(1)[0].state).toBe(state);
    expect([state.eval('x'), root.eval('x')]).toEqual([1, 0]);
    advance(state);
    state.merge();
    expect(clock.update(1)[0].state).toBe(root);
    expect([tick(1), root.eval('x')]).toEqual([['3'], 3]);
  });

  test('stays in a branch that has not merged it, until the host clears it', () => {
    const { root, state, clock, tick } = game('every(1, do=$x += 1)\nmerge branch!\nevery(1, do=$y += 1)\nerror("no")');
    tick(1);
    expect([root.eval('x'), root.eval('y'), state.eval('y')]).toEqual([1, 0, 1]);
    clock.clear(state);
    tick(1);
    expect([root.eval('x'), state.eval('y')]).toEqual([2, 1]);
    clock.clear();
    expect(clock.idleTime).toBe(Infinity);
  });

  test('moves up one level at each merge, with its group and a block that waits', () => {
    const { root, clock, tick } = world();
    const level = root.branch();
    const { state } = talk(level, 'sequence[$() (wait(1); | a |!; wait(1); | b |!), after(1, $| c |!)]');
    tick(0.5);
    state.merge();
    expect(clock.update(1)[0].state).toBe(level);
    level.merge();
    const events = clock.update(2);
    expect(describeEvents(events)).toEqual(['b', 'c']);
    expect(events.every((event) => event.state === root)).toBe(true);
  });

  test.each([{}, { id: 'same' }, { isolation: 'repeatable-read' }, { onConflict: () => expect.unreachable() }])(
    'is not lost when parallel branches merge (%o)',
    (options) => {
      const { root, tick } = world({ history: 5 });
      const source = (n) => `after(${n})\n\t| ${n}\nmerge branch!\nwait(0.5)\nafter(${n})\n\t| late ${n}`;
      const states = [1, 2, 3].map((n) => talk(root, source(n), options).state);
      tick(0.5);
      states.forEach(advance);
      states.reverse().forEach((state) => state.merge());
      expect(tick(9)).toEqual(['1', 'late 1', '2', 'late 2', '3', 'late 3']);
    },
  );

  test('may interrupt the dialog that set it', () => {
    const { root, tick } = world();
    root.define('walk off', '()', (state) => state.interrupt(), { raw: true });
    const { state } = talk(root, 'every(1, times=2)\n\twalk off!\n\t| gone\nmerge branch!\n*| Stay');
    expect([tick(9), state.active]).toEqual([['gone', 'gone'], false]);
  });
});

describe('a key', () => {
  test('is seen by later conversations once it is merged, and they can cancel its timer', () => {
    const { root, state, tick } = game('cooldown("hello", 5)\nevery(1, key="hum")\n\t| hum');
    expect(talk(root, '| {running("hello")}').said).toEqual(['false']);
    state.merge();
    expect(talk(root, 'cancel("hum")\n| {cooldown("hello", 5)}').said).toEqual(['false']);
    expect(tick(9)).toEqual([]);
  });

  test('goes to the last branch that merges it', () => {
    const { root, tick } = world();
    const states = ['a', 'b'].map((word) => talk(root, `after(1, key="k")\n\t| ${word}`).state);
    states.forEach((state) => state.merge());
    expect(tick(1)).toEqual(['b']);
  });
});

describe('rewind', () => {
  const STORY = 'every(2)\n\tx += 1\n\t| {x}\n*| On\n---\nafter(9)\n\t| late\n*| End';

  function played(source = STORY) {
    const made = game(source, { history: 10 });
    made.tick(3);
    made.state.current.choose(0);
    advance(made.state);
    return made;
  }

  test('gives each timer the time left that it had, and takes away the later ones', () => {
    const { state, tick } = played();
    for (let round = 0; round < 2; round++) {
      tick(100);
      state.rewind(round === 0 ? 1 : 0);
      expect([tick(1.9), tick(0.1), tick(9)]).toEqual([[], ['1'], ['2', '3', '4', '5']]);
    }
  });

  test('takes timers back from the parent', () => {
    const { state, clock, tick } = played();
    state.current.choose(0);
    advance(state);
    state.merge();
    tick(0.5);
    state.rewind(2);
    const events = clock.update(20);
    expect(events.map((event) => event.state === state)).toEqual(Array(10).fill(true));
  });

  test("leaves the timers of others running, and undoes what it did to an ancestor's", () => {
    const { root, tick } = world({ history: 10 });
    root.eval('after(5, $| kept |!, key="k", on cancel=$| off |!)');
    talk(root, 'after(4)\n\t| other');
    const { state } = talk(root, '*| On\n---\ncancel("k")\n*| End');
    tick(3);
    state.current.choose(0);
    advance(state);
    state.rewind(1);
    expect([tick(1), tick(1), tick(9)]).toEqual([['other'], ['kept'], []]);
  });

  test('starts a wait, a time limit and a waiting block again', () => {
    const { state, clock, tick } = game(
      'after(0)\n\twait(3)\n\t| a\n\twait(1)\n\t| b\nwait(2)\ntime limit(5)\n\t*| A',
      { history: 9 },
    );
    tick(2);
    advance(state);
    expect(tick(9)).toEqual(['a', 'b', '[timeout 0]']);
    state.rewind(0);
    expect([clock.timeLeft(state), tick(9)]).toEqual([5, ['a', 'b', '[timeout 0]']]);
    state.rewind(1);
    expect([clock.timeLeft(state), advance(state)]).toEqual([2, ['[wait]']]);
  });

  test('works in a root', () => {
    const { root, tick } = world({ history: 5 });
    const branch = root.branch();
    root.run('after(2)\n\t| root\n*| On');
    advance(root);
    branch.eval('after(2, $| branch |!)');
    tick(1);
    root.rewind(0);
    expect([tick(1), tick(1)]).toEqual([['branch'], ['root']]);
  });
});

test('each fork of a root has its own time', () => {
  const { root, clock, tick } = world();
  root.run('after(2)\n\t| now\nwait(5)');
  advance(root);
  tick(1);
  const [first, twin] = [1, 2].map(() => {
    const fork = new LiveState(root.runtime, undefined, root.id, new Branch(root.store));
    return Object.assign(fork, { machine: copyMachine(root.machine, fork.store, fork) });
  });
  expect([clock.timeLeft(first), tick(1)]).toEqual([4, ['now']]);
  rebase(clock, twin);
  expect([clock.timeLeft(twin), tick(0.9), tick(0.1), clock.timeLeft(first)]).toEqual([4, [], ['now'], 3]);
});
