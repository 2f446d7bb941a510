import { describe, expect, test } from 'vitest';
import { skipWait } from '../../timers/skip-wait.ts';
import { advance, describeEvents, game } from './game.ts';

describe('wait', () => {
  test('flushes, then holds the script until its time is over', () => {
    const { state, said, clock, tick } = game('| a\nwait(2)\n| b');
    expect(said).toEqual(['a', '[wait]']);
    tick(1.5);
    expect(state.step()).toEqual({ type: 'custom', name: 'wait', data: 2 });
    expect([clock.holds(state), clock.timeLeft(state)]).toEqual([true, 0.5]);
    tick(0.5);
    expect([advance(state), clock.holds(state), clock.timeLeft(state)]).toEqual([['b'], false, undefined]);
  });

  test('starts once the text before it has been read', () => {
    const { root, tick } = game('()');
    root.run('| a\nwait(1)\n| b');
    root.step();
    tick(60);
    expect([advance(root), tick(0.9), advance(root)]).toEqual([['[wait]'], [], ['[wait]']]);
  });

  test('for a timer lasts until that ends', () => {
    const { state, tick } = game(':t = tween(>x, 5, 1)\nwait(t)\nwait(t)\n| {x}');
    expect([tick(0.5), advance(state), tick(0.5), advance(state)]).toEqual([[], ['[wait]'], [], ['5']]);
  });

  test('until a condition tests it at each step', () => {
    const { state, said } = game('wait until($true)\n| a\nwait until($x == 1)\n| b');
    expect([said, advance(state)]).toEqual([['a', '[wait]'], ['[wait]']]);
    state.eval('x = 1');
    expect(advance(state)).toEqual(['b']);
  });

  test.each(['the game', 'the loop'])('lets events() go on when %s updates the clock', async (updater) => {
    const { root, clock } = game('()');
    const frame = () => (clock.update(0.25), root.eval('x += 1'));
    const frames = updater === 'the game' ? setInterval(frame) : undefined;
    const seen = [];
    root.run('wait(1)\n| a\nwait until($x == 6)\n| b');
    for await (const event of root.events()) {
      if (seen.push(...describeEvents([event])) > 20) break;
      if (!frames && clock.holds(root)) frame();
    }
    clearInterval(frames);
    expect(seen).toEqual([...Array(4).fill('[wait]'), 'a', '[wait]', '[wait]', 'b']);
  });

  test('leaves nothing behind when it is interrupted', () => {
    const { state, clock } = game('wait(9)');
    state.interrupt();
    expect(clock.idleTime).toBe(Infinity);
  });

  test('in a block holds that block alone, and loses no time', () => {
    const { tick } = game(
      'after(1)\n\t| a\n\twait(1)\n\twait(tween(>x, 5, 1))\n\t| {x}\n\twait until($y == 1)\n\t| z\nafter(4, $y = 1)',
    );
    expect([tick(2.9), tick(0.1), tick(1)]).toEqual([['a'], ['5'], ['z']]);
  });

  test('a block that waits is paused and cancelled with its timer', () => {
    const { tick, read } = game(':@t = after(0)\n\twhile($true)\n\t\twait(1)\n\t\tx += 1');
    for (const order of ['t!pause', 't!resume', 't!cancel']) {
      tick(2.5);
      read(order);
    }
    tick(9);
    expect(read('x')).toBe(5);
  });

  test('a callback may wait too', () => {
    const { tick } = game('tween(>x, 1, 1)\n\twait(1)\n\t| a\n\twait(1)\n\t| b');
    expect([tick(2), tick(1)]).toEqual([['a'], ['b']]);
  });
});

describe('a time limit', () => {
  const MENU = '| Quick!\ntime limit(5, default=2)\n\t*| Run\n\t\t| ran\n\t*| Freeze\n\t\t| froze\n\t*| Hide\n| end';

  test('picks the default when it runs out', () => {
    const { state, said, clock, tick } = game(MENU);
    expect(said).toEqual(['Quick!', '* Run / Freeze / Hide']);
    expect([tick(4), clock.timeLeft(state), clock.holds(state)]).toEqual([[], 1, false]);
    expect([tick(1), advance(state)]).toEqual([['[timeout 1]'], ['froze', 'end']]);
  });

  test('leaves an answer alone, even before the next step', () => {
    const { state, tick } = game(MENU);
    state.current.choose(0);
    expect([tick(9), advance(state)]).toEqual([[], ['ran', 'end']]);
  });

  test('does not reach the next menu', () => {
    const { state, tick } = game('time limit(1)\n\t*| A\n\t\t*| Inner\n*| B');
    state.current.choose(0);
    expect([advance(state), tick(9)]).toEqual([['* Inner / B'], []]);
  });

  test('tells apart the choices of a loop, and survives a change of language', () => {
    const { state, tick } = game('time limit(1, 2)\n\tfor(:n, range(3))\n\t\t*| Door {n}');
    state.eval('| Door {n} | -> | Porte {n}');
    state.setLanguage();
    expect(tick(1)).toEqual(['[timeout 1]']);
  });

  test('starts anew in each turn of a menu', () => {
    const { state, tick } = game(
      'menu!\n\ttime limit(1, 1)\n\t\tonce choice(| Wait)\n\t\t*| Go\n\t\t\tleave menu!\n| out',
    );
    const turn = () => [...tick(1), ...advance(state)];
    expect([turn(), turn()]).toEqual([
      ['[timeout 0]', '* Go'],
      ['[timeout 0]', 'out'],
    ]);
  });

  test('has the last choice as its default, and refuses one that is not there', () => {
    expect(game('time limit(1)\n\t*| A\n\t*| B').tick(1)).toEqual(['[timeout 1]']);
    expect(game('time limit(1, 3)\n\t*| A').said).toEqual(['error at 1: the default is choice 3, and this menu has 1']);
  });
});

describe('skipping waits', () => {
  function skipAll(source) {
    const { state, clock, said } = game(source);
    while (clock.holds(state) && !said.at(-1).startsWith('error')) {
      const events = describeEvents(skipWait(clock, state));
      said.push(...events, ...(events.at(-1)?.startsWith('error') ? [] : advance(state)));
    }
    return said.filter((line) => line !== '[wait]');
  }

  test('lets timers run meanwhile', () => {
    const source =
      'every(40)\n\tx += 1\n\t| {x}\nwait(100)\n| a\nwait until($x == 3)\ntween(>y, 9, 9)\nwait until($y > 1)\n| b';
    expect(skipAll(source)).toEqual(['1', '2', 'a', '3', 'b']);
  });

  test.each([
    ['wait until($false)', 'error at 1: this wait never ends'],
    ['wait(1/0)', 'error at 1: this wait never ends'],
    [':t = after(1)\nt!pause\nwait(t)', 'error at 3: this wait never ends'],
  ])('gives up on %j', (source, message) => {
    expect(skipAll(source)).toEqual([expect.stringContaining(message)]);
  });
});
