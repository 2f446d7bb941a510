import { describe, expect, test } from 'vitest';
import { createState, emit } from '../../index.ts';
import { createClock } from '../../timers/index.ts';
import { advance, game, talk, world } from './game.ts';

describe('after', () => {
  test('runs its block once, with the tags of its place, and tells whose it is', () => {
    const { clock, state, tick } = game('speaker: "Guard" #\n\tafter(2)\n\t\t| Halt!');
    expect(tick(1.9)).toEqual([]);
    const [bark] = clock.update(0.1);
    expect(bark.lines[0].parts).toEqual([{ text: 'Halt!', tags: { speaker: 'Guard' } }]);
    expect(bark.state).toBe(state);
    expect(tick(10)).toEqual([]);
  });

  test.each([3, 7, 10, 60, 144])('%i frames make exactly a second', (frames) => {
    const { tick } = game('after(1)\n\t| now');
    for (let i = 1; i < frames; i++) expect(tick(1 / frames)).toEqual([]);
    expect(tick(1 / frames)).toEqual(['now']);
  });

  test('timers run by time, then in the order that they were set', () => {
    const source = 'after(2)\n\t| c\nafter(0.1 + 0.2)\n\t| a\n\tafter(1.7)\n\t\t| d\nafter(0.3)\n\t| b';
    expect(game(source).tick(2)).toEqual(['a', 'b', 'c', 'd']);
  });

  test('a block sees the variables of a call that is over', () => {
    const source = ':$later(word)\n\t:loud = "{word}!"\n\tafter(1)\n\t\t| {word} {loud}\nlater("a")\nlater("b")';
    expect(game(source).tick(1)).toEqual(['a a!', 'b b!']);
  });
});

describe('every', () => {
  test.each([
    ['every(1)', 3.5, 3],
    ['every(1, times=2)', 9, 2],
    ['every(1, 2)', 9, 2],
    ['every(1, times=0)', 9, 0],
    ['every(1, instant=true)', 0, 1],
    ['every(1, times=3, instant=true)', 2, 3],
    ['every(1, delay=2)', 3.5, 1],
    ['every(1 / 3)', 3000, 9000],
  ])('%s has run, after %d s, %i times', (call, seconds, runs) => {
    const { tick, read } = game(`${call}\n\tx += 1`);
    tick(seconds);
    expect(read('x')).toBe(runs);
  });

  test('break ends it', () => {
    const { tick } = game('every(1, on end=$| done |!)\n\tx += 1\n\t| {x}\n\tif(x == 2)\n\t\tbreak!');
    expect(tick(9)).toEqual(['1', '2', 'done']);
  });
});

describe('in every frame', () => {
  test('during runs for its time, which frame time adds up to', () => {
    const { tick, read } = game('during(1, on end=$| over |!)\n\tx += 1\n\ty += frame time!');
    expect([0.4, 0, 0.4, 0.4, 0.4].map(tick)).toEqual([[], [], [], ['over'], []]);
    expect(read('x, y')).toEqual([3, 1]);
  });

  test('when runs once, as soon as its condition holds', () => {
    const { tick, state } = game('when($x > 1)\n\t| now');
    expect(tick(1)).toEqual([]);
    state.eval('x = 2');
    expect([tick(0), tick(1)]).toEqual([['now'], []]);
  });

  test('when notices what is true for only a part of a frame', () => {
    expect(game('after(1, $x = 1)\nafter(2, $x = 0)\nwhen($x == 1)\n\t| seen').tick(5)).toEqual(['seen']);
  });

  test('as long as ends for good when its condition fails', () => {
    const { tick, state } = game('as long as($x < 2, on end=$| end |!)\n\tx += 1\n\t| {x}');
    expect([tick(1), tick(1)]).toEqual([['1'], ['2', 'end']]);
    state.eval('x = 0');
    expect(tick(1)).toEqual([]);
  });
});

describe('handles', () => {
  test('pause stops the time of a timer, and resume starts it again', () => {
    const { tick, read } = game(':@t = after(3)\n\t| now');
    tick(1);
    read('t!pause; t!pause');
    expect([tick(10), read('t!time left, t!running')]).toEqual([[], [2, true]]);
    read('t!resume');
    expect([tick(1.9), tick(0.1), read('t!time left, t!running')]).toEqual([[], ['now'], [0, false]]);
  });

  test('cancel calls on cancel, and nothing else', () => {
    const { tick, read } = game(':@t = after(3, on end=$| end |!, on cancel=$| off |!)\n\t| now');
    read('t!cancel; t!cancel');
    expect(tick(9)).toEqual(['off']);
  });

  test.each([
    ['after(9, $x = 1)', 1],
    ['every(9, times=3, do=$x += 1)', 3],
    ['every(9, do=$x += 1)', 0],
    ['during(9, $x += frame time!)', 9],
    ['when($false, $x = 1)', 1],
    ['as long as($true, $x += 1)', 0],
    ['tween(>x, 5, 9, delay=9)', 5],
    ['tween(>x, 5, 9, mode="loop")', 5],
    ['sequence[tween(>x, 5, 9), after(9), parallel[after(9, $x += 1)]]', 6],
    ['after(1, $() (wait(9); x += 1; wait until($false); x += 1))', 2],
  ])('skip finishes %s, even if paused', (call, x) => {
    const { tick, read } = game(`:@t = ${call}\nt!pause\nt!skip`);
    expect([tick(0), read('x, t!running')]).toEqual([[], [x, false]]);
  });

  test('skip with a time moves a timer ahead, through a sequence too', () => {
    const { tick, read } = game(':@t = sequence[after(1, $y = 1), tween(>x, 10, 10)]');
    tick(0.5);
    read('t!skip(2.5)');
    tick(0);
    expect(read('x, y, t!time left')).toEqual([2, 1, 8]);
  });

  test.each([
    ['every(2, do=$0)', 1.5],
    ['every(2, times=3, do=$0)', 5.5],
    ['every(2, delay=1, do=$0)', 2.5],
    ['tween(>x, 1, 2, mode="ping-pong", times=2, loop delay=1)', 4.5],
    ['when($false)', Infinity],
    ['sequence[after(1), parallel[after(2), after(3)]]', 3.5],
  ])('half a second into %s, %d s are left', (call, left) => {
    const { tick, read } = game(`:@t = ${call}`);
    tick(0.5);
    expect(read('t!time left')).toBe(left);
  });

  test('cancel timers spares the wait of the script', () => {
    const { tick, state } = game('after(1, $cancel timers!)\nafter(2)\n\t| never\nwait(5)');
    expect([tick(3), advance(state)]).toEqual([[], ['[wait]']]);
  });
});

describe('keys', () => {
  test('a timer replaces the one with its key', () => {
    const { tick } = game('after(1, key="k")\n\t| old\nafter(2, key="k")\n\t| new');
    expect(tick(9)).toEqual(['new']);
  });

  test('or is set only if there is none', () => {
    const { tick, said } = game('after(2, key=1)\n\t| old\n:t = after(1, key=1, replace=false)\n\t| new\n| {t}');
    expect([said, tick(9)]).toEqual([['()'], ['old']]);
  });

  test('a key serves as a handle, and a timer without a block as a flag', () => {
    const { tick, read } = game('after(2, key=["down", 1])');
    tick(0.5);
    expect(read('running(["down", 1]), time left(["down", 1]), running("up")')).toEqual([true, 1.5, false]);
  });

  test('cooldown is true once in its time', () => {
    const { tick, read } = game('()');
    const fire = (seconds) => (tick(seconds), read('cooldown("gun", 1)'));
    expect([0, 0.5, 0.4, 0.1, 0].map(fire)).toEqual([true, false, false, true, false]);
  });

  test('a block may set its own key again', () => {
    const source = ':$drip\n\tafter(1, key="k", replace=false, on cancel=$y += 1)\n\t\tx += 1\n\t\tdrip!\ndrip!';
    const { tick, read } = game(source);
    tick(3);
    expect(read('x, y')).toEqual([3, 0]);
  });
});

describe('groups', () => {
  test('a sequence runs in turn, and a parallel ends with its last member', () => {
    const { tick } = game(
      'sequence([after(1, $| a |!), parallel[after(2, $| c |!), after(1, $| b |!)], $| d |!], on end=$| end |!)',
    );
    expect([1, 1, 0.9, 0.1].map(tick)).toEqual([['a'], ['b'], [], ['c', 'd', 'end']]);
  });

  test('pausing or cancelling a group reaches its members', () => {
    const { tick, read } = game(':@t = parallel[tween(>x, 10, 10), sequence[after(1), tween(>y, 10, 10)]]');
    for (const order of ['t!pause', 't!resume', 't!cancel']) {
      tick(2);
      read(order);
    }
    tick(9);
    expect(read('x, y')).toEqual([4, 3]);
  });

  test('a sequence goes on when a member is cancelled, and waits for a block that waits', () => {
    const { tick, read } = game(':@t = after(9)\nsequence[t, $() (wait(2); | a |!), $| b |!]');
    tick(1);
    read('t!cancel');
    expect([tick(1.9), tick(0.1)]).toEqual([[], ['a', 'b']]);
  });

  test('a running timer keeps its progress in a group', () => {
    const { tick, read } = game(':@t = tween(>x, 10, 10)');
    tick(4);
    read('parallel([t], on end=$| end |!)');
    expect([tick(5), read('x'), tick(1)]).toEqual([[], 9, ['end']]);
  });

  test('a group that is not set takes its members with it', () => {
    const { tick } = game('after(1, key="k")\nsequence([after(1, $| no |!)], key="k", replace=false)');
    expect(tick(9)).toEqual([]);
  });
});

describe('faults', () => {
  test('an error reaches the host with its line, and ends that timer alone', () => {
    const { tick } = game('every(1)\n\terror("oops")\nevery(1, times=2)\n\t| fine');
    expect(tick(9)).toEqual(['error at 2: oops', 'fine', 'fine']);
  });

  test.each([
    ['after(1)\n\t*| Yes', 'a timer cannot offer a choice'],
    ['when($wait(1))', 'cannot wait'],
    ['x = "a"\ntween(>x, 1, 1)', 'error at 2: a tween moves finite numbers, not a string'],
    ['tween(*{a: 1}, {b: 2}, 1)', 'error at 1: cannot tween "b": this table has no such field'],
    ['tween(>x, 1, 1, ease=$(t) "a")', 'must give a number'],
    [':c::constant = 1\ntween(>c, 2, 1)', 'it is a constant'],
  ])('%j fails in the update', (source, message) => {
    expect(game(source).tick(1)).toEqual([expect.stringContaining(message)]);
  });

  test.each([
    ['after(-1)', 'seconds must be a number of seconds, 0 or more, not -1'],
    ['wait(0/0)', 'not nan'],
    ['wait("2")', 'not "2"'],
    ['every(0, do=$0)', 'needs a time above 0'],
    ['every(1)', 'needs an indented block'],
    ['every(1, times=1.5, do=$0)', 'times must be a whole number'],
    ['when(x > 1)', 'put $ before it'],
    ['after(1, on end=3)', 'on end must be a function'],
    ['tween(x, 1, 1)', 'tween(>x, 10, 1)'],
    ['tween(*{a: 1}, 1, 1)', 'names the fields'],
    ['tween(>x, 1, 1, ease="wobble")', '"wobble" is no easing'],
    ['tween(>x, 1, 1, ease="constructor")', 'is no easing'],
    ['tween(>x, 1, 1, mode="twice")', 'mode must be'],
    ['tween(>x, 1, 1, times=2)', 'times counts'],
    ['tween(>x, 1, 0, mode="loop")', 'needs a time above 0'],
    ['sequence(after(1))', 'in brackets'],
    ['sequence[1]', 'timers and functions'],
    [':t = after(1); sequence[t]; parallel[t]', 'two groups'],
    [':t = after(1); sequence[t, t]', 'two groups'],
    ['cooldown((), 1)', 'needs a key'],
  ])('%s is refused', (source, message) => {
    expect(game(source).said).toEqual([expect.stringContaining(message)]);
  });

  test.each([
    'after(1)\n\twhile($true)\n\t\tx += 1',
    ':$again() after(0, again)\nagain!',
    ':$again() when($true, again)\nagain!',
    'every(0.00000001, do=$0)',
    'after(0)\n\twhile($true)\n\t\twait(0)',
  ])('%j meets the limit, and the other timers go on', (source) => {
    const { tick } = game(`${source}\nafter(2)\n\t| alive`, { limits: { instructions: 300_000 } });
    expect(tick(5)).toEqual([expect.stringContaining('limits.instructions')]);
    expect(tick(0)).toEqual(['alive']);
  });

  test('the number of timers has a limit', () => {
    const { said } = game('while($true)\n\tafter(1)', { limits: { collectionSize: 2500 } });
    expect(said).toEqual(['error at 2: more than 100 timers are set at once (limits.collectionSize)']);
  });
});

describe('the host', () => {
  test('gets the custom events of a block', () => {
    const { root, tick } = world();
    root.define('shake', '()', () => emit('shake'));
    talk(root, 'after(1)\n\tshake!\n\t| Ow.');
    expect(tick(1)).toEqual(['[shake]', 'Ow.']);
  });

  test('a block waits for a promise, even if skipped, and fails with it', async () => {
    const { root, tick } = world();
    root.define('fetch', '(ok)', (ok) => (ok ? Promise.resolve(7) : Promise.reject(new Error('offline'))));
    const { read } = talk(root, ':@t = after(1)\n\t| got {fetch(true)}\nafter(1)\n\tfetch(false)');
    expect([tick(1), read('t!skip'), tick(1)]).toEqual([[], null, []]);
    await new Promise((resolve) => setTimeout(resolve));
    expect(tick(0)).toEqual(['got 7', 'error at 4: "fetch" failed: offline']);
  });

  test('watches what timers change', () => {
    const { state, tick } = game('tween(>x, 10, 1)');
    const seen = [];
    state.watch('x', (x) => seen.push(x));
    [0.5, 0.5, 0.5].forEach(tick);
    expect(seen).toEqual([5, 10]);
  });

  test('watching an alias sets no timer', () => {
    const { state, read } = game(':&@ready => cooldown("gun", 9)');
    state.watch('ready', () => {});
    expect(read('ready, ready')).toEqual([true, false]);
  });

  test('knows how long it may sleep', () => {
    const { clock, tick } = game('after(2, $tween(>x, 1, 1))');
    expect([0.5, 1.5, 1].map((seconds) => (tick(seconds), clock.idleTime))).toEqual([1.5, 0, Infinity]);
  });

  test('a script or the host may take a name for itself', () => {
    const { root } = world();
    root.define('wait', '(seconds)', () => emit('mine'));
    expect(talk(root, ':@after = 3\n:$skip(timer) "s"\nwait(1)\n| {after}{skip(1)}').said).toEqual(['[mine]', '3s']);
  });

  test('French states have French names', () => {
    expect(game('après(1)\n\t| voilà\nattendre(2)', { language: 'fr' }).tick(1)).toEqual(['voilà']);
    expect(game('après(1)').said[0]).toContain('is not defined');
  });

  test('is told of a misuse', () => {
    const { root, clock, tick } = world();
    for (const seconds of [-1, NaN, Infinity, '1', undefined]) expect(() => clock.update(seconds)).toThrow(RangeError);
    expect(() => createClock(root)).toThrow('already has a clock');
    expect(() => createClock(root.branch())).toThrow('createState');
    expect(() => clock.holds(createState())).toThrow('one of its branches');
    root.define('again', '()', () => clock.update(1));
    talk(root, 'after(1, again)');
    expect(tick(1)).toEqual([expect.stringContaining('a timer cannot call update')]);
  });
});
