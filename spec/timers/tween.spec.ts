import { describe, expect, test } from 'vitest';
import { game, talk, world } from './game.ts';

function samples(source, frames, code = 'x') {
  const { said, tick, read } = game(source);
  expect(said).toEqual([]);
  return frames.map((seconds) => (expect(tick(seconds)).toEqual([]), read(code)));
}

describe('a tween', () => {
  test.each([
    ['', [0, 2, 4, 6, 8, 8, 8, 8, 8, 8]],
    [', delay=1', [0, 0, 0, 2, 4, 6, 8, 8, 8, 8]],
    [', from=16', [16, 14, 12, 10, 8, 8, 8, 8, 8, 8]],
    [', mode="backward"', [8, 6, 4, 2, 0, 0, 0, 0, 0, 0]],
    [', mode="loop"', [0, 2, 4, 6, 0, 2, 4, 6, 0, 2]],
    [', mode="LOOPING", times=2', [0, 2, 4, 6, 0, 2, 4, 6, 8, 8]],
    [', mode="ping-pong"', [0, 2, 4, 6, 8, 6, 4, 2, 0, 2]],
    [', mode="PINGPONG", times=2', [0, 2, 4, 6, 8, 6, 4, 2, 0, 0]],
    [', mode="ping-pong", loop delay=1', [0, 2, 4, 6, 8, 8, 8, 6, 4, 2]],
    [', ease=$(t) t * t', [0, 0.5, 2, 4.5, 8, 8, 8, 8, 8, 8]],
  ])('tween(>x, 8, 2%s)', (options, expected) => {
    expect(samples(`tween(>x, 8, 2${options})`, [0, ...Array(9).fill(0.5)])).toEqual(expected);
  });

  test('of no length lands at the next update, and any lands exactly', () => {
    expect(samples('tween(>x, 3, 0)', [0])).toEqual([3]);
    expect(samples('x = 0.7\ntween(>x, 0.1, 1, "inSine")', [7])).toEqual([0.1]);
  });

  test('sets out from the value at its start', () => {
    expect(samples('sequence[tween(>x, 10, 1), tween(>x, 0, 2)]', [2])).toEqual([5]);
  });

  test("moves a table's fields at any depth, and leaves the others", () => {
    const source =
      ':@t = *{a: 0, name: "n", at: *{x: 2}, rgb: [0, 10], s: {v: 0, w: 1}}\ntween(t, {a: 4, at: {x: 4}, rgb: [2, 0], s: {v: 2}}, 2)';
    expect(samples(source, [1], 't')).toEqual([{ a: 2, name: 'n', at: { x: 3 }, rgb: [1, 5], s: { v: 1, w: 1 } }]);
  });

  test.each([
    [':@t = *{hp: 0}\ntween(>t("hp"), 4, 2)', { hp: 2 }],
    [':@t = *[0, 0]\ntween(>t, [4, 2], 2)', [2, 1]],
    [':@t = [0, 0]\ntween(>t, [4, 2], 2)', [2, 1]],
    [':hidden = 0\n:&@t => hidden\ntween(>t, 4, 2)', 2],
  ])('moves %j', (source, halfway) => {
    expect(samples(source, [1], 't')).toEqual([halfway]);
  });

  test("moves a host's property", () => {
    const { root, tick } = world();
    const sprites = { hero: { alpha: 1 } };
    root.define('alpha', '(name)', (name) => sprites[name].alpha);
    root.define('alpha', '(name) = value', (name, value) => void (sprites[name].alpha = value));
    talk(root, 'tween(>alpha("hero"), 0, 4)');
    tick(1);
    expect(sprites.hero.alpha).toBe(0.75);
  });

  test('calls back at its start, at each update and at its end, which is its block', () => {
    const { tick } = game('tween(>x, 2, 2, delay=1, on start=$| start |!, on update=$| {x} |!)\n\t| end {x}');
    expect([0.5, 0.5, 1, 5, 1].map(tick)).toEqual([[], ['start'], ['1'], ['2', 'end 2'], []]);
  });

  test('is up to date when a block looks, however long the frame', () => {
    expect(game('after(1)\n\t| {x}\ntween(>x, 8, 4)').tick(60)).toEqual(['2']);
  });
});

describe('easings', () => {
  const eased = (name, at) => samples(`tween(>x, 1, 1, "${name}")`, [at])[0];

  // Penner's equations, at a quarter of the way.
  describe.each([
    ['quad', 'Quad', 0.0625, 0.4375],
    ['cubic', 'Cubic', 0.0156, 0.5781],
    ['quart', 'Quart', 0.0039, 0.6836],
    ['quint', 'Quint', 0.001, 0.7627],
    ['sine', 'Sine', 0.0761, 0.3827],
    ['expo', 'Expo', 0.0055, 0.8232],
    ['circ', 'Circ', 0.0318, 0.6614],
    ['back', 'Back', -0.0641, 0.8174],
    ['bounce', 'Bounce', 0.0273, 0.4727],
    ['elastic', 'Elastic', -0.0055, 0.9116],
  ])('%s', (name, Name, easeIn, easeOut) => {
    test('has each direction, in each spelling', () => {
      const expectAll = (names, at, value) => names.forEach((one) => expect(eased(one, at), one).toBeCloseTo(value, 2));
      expectAll([`in-${name}`, `in${Name}`, `${name}In`], 0.25, easeIn);
      expectAll([`out-${name}`, `out${Name}`, `${name}Out`], 0.25, easeOut);
      expectAll([`out-in-${name}`, `outIn${Name}`], 0.125, easeOut / 2);
      expectAll([`out-in-${name}`], 0.625, 0.5 + easeIn / 2);
      expectAll([`in-out-${name}`, `inOut${Name}`, `${name}InOut`], 0.125, easeIn / 2);
    });
  });

  test.each([
    ['cubeOut', 0.875],
    ['smoothStepIn', 0.3125],
    ['smoothStepOut', 0.6875],
    ['smoothStepInOut', 0.5],
    ['smootherStepOut', 0.79296875],
  ])('%s is halfway at %d', (name, value) => {
    expect(eased(name, 0.5)).toBeCloseTo(value, 9);
  });
});
