/** What becomes of a saved variable when a patch changes its definition. */
import { describe, expect, test, vi } from 'vitest';
import { createState } from '../../../index.ts';
import { createClock } from '../../../timers/index.ts';
import { play, start, story } from '../../support/play.ts';
import { NO_LONGER_FITS, resumed } from './resumed.ts';

const PAUSE = ['| Pause.', '---'];

/** What `shown` gives after a patch that replaces the lines above the pause. */
const patched = (before: string[], after: string[], shown: string, ...more: string[]) =>
  play(resumed([...before, ...PAUSE, '| End.'], 'Pause', [...after, ...PAUSE, ...more, `| ${shown}`])).at(-1);

describe('a variable that nothing has changed takes its new first value', () => {
  test.each([
    ['a constant', [':price::constant = 100'], [':price::constant = 10'], '{price}', '10'],
    ['an export', [':@price = 100'], [':@price = 10'], '{price}', '10'],
    ['a struct', [':menu = {pie: 3}'], [':menu = {pie: 3, tea: 1}'], '{menu("tea")}', '1'],
    ['one that is computed', [':a = 1', ':b = a * 2'], [':a = 5', ':b = a * 2'], '{b}', '10'],
    ['one that calls a function', [':$f(n) n + 1', ':b = f(1)'], [':$f(n) n + 2', ':b = f(1)'], '{b}', '3'],
    ['one that only names print', [':kit = [print, 1]'], [':kit = [print, 2]'], '{kit(2)}', '2'],
    ['one of several', ['(:a, :b) = (1, 2)'], ['(:a, :b, :c) = (1, 3, 4)'], '{b} {c}', '3 4'],
    ["a function's own", [':$f() n', 'f.:n = 1'], [':$f() n', 'f.:n = 2'], '{f!}', '2'],
  ])('%s', (_, before, after, shown, expected) => {
    expect(patched(before, after, shown)).toBe(expected);
  });

  test('on the stack, unless it was assigned', () => {
    const scene = (n: number) => [
      ':$ask',
      ...PAUSE.map((line) => `\t${line}`),
      ':$sum',
      `\t:a = ${n}`,
      `\t:b = ${n}`,
      '\tb += 1',
      '\task!',
      '\ta += 10',
      '\t[a, b]',
      '| {sum!}',
    ];
    expect(play(resumed(scene(1), 'Pause', scene(5)))).toEqual(['[15, 2]']);
  });

  test('in the same list that other variables hold', () => {
    const bag = (item: string) => [`:first = "${item}"`, ':bag = *[first]', ':held = ()', 'held = bag'];
    expect(patched(bag('rope'), bag('map'), '{held}', 'bag!insert(1)')).toBe('*["map", 1]');
  });

  test('in the same list that an earlier variable or a tween has been given', () => {
    const bag = (item: string) => [':held = ()', `:bag = *["${item}"]`, 'held = bag'];
    expect(patched(bag('rope'), bag('map'), '{held}', 'bag!insert(1)')).toBe('*["map", 1]');

    const version = (word: string) => story([':h = *{x: 0}', 'tween(h, {x: 10}, 2)', ...PAUSE, `| ${word} {h("x")}`]);
    const [root, again] = [createState(), createState()];
    const [, clock] = [root, again].map((each) => createClock(each));
    const state = root.branch();
    state.run(version('At'));
    state.step();
    const restored = again.restore(state.snapshot(), [version('Now at')]);
    clock.update(3);
    expect(play(restored)).toEqual(['Now at 10']);
  });

  test('without touching a list that it only shared', () => {
    expect(patched([':a = *[1]', ':b = a'], [':a = *[1]', ':b = *[2]'], '{a} {b}')).toBe('*[1] *[2]');
    expect(patched([':a = *[1]', ':b = *[1]'], [':a = *[1]', ':b = a'], '{b}', 'a!insert(2)')).toBe('*[1, 2]');
  });

  test('through a merge, and again after a restore', () => {
    const version = (n: number) => story([`:@price = ${n}`, 'merge branch!', ...PAUSE, '| {price}']);
    let state = createState().branch();
    state.run(version(1));
    state.step();
    for (const n of [1, 2, 3]) state = createState().restore(state.snapshot(), [version(n)]);
    expect(play(state)).toEqual(['3']);
  });

  test('when the assignment was rewound', () => {
    const version = (n: number) => [`:gold = ${n}`, ...PAUSE, 'gold += 1', '| Next.', '---', '| {gold}'];
    const state = start(version(1), { history: 5 });
    play(state, { until: 'Next' });
    state.rewind();
    expect(play(createState().restore(state.snapshot(), [story(version(5))])).at(-1)).toBe('6');
  });
});

describe('a variable keeps its saved value', () => {
  test.each([
    ['assigned back to its first value', [':a = 1', 'a += 1', 'a -= 1'], ':a = 5', '1'],
    ['a list that was added to', [':a = *[1]', 'a!insert(2)'], ':a = *[5]', '*[1, 2]'],
    ['a struct whose list was added to', [':a = {l: *[]}', 'a("l")!insert(2)'], ':a = {l: *[5]}', '{"l":*[2]}'],
  ])('%s', (_, before, first, expected) => {
    expect(patched(before, before.with(0, first), '{a}')).toBe(expected);
  });

  test('a list that a paused loop is going through', () => {
    const loop = (items: string) => [`:l = *[${items}]`, 'for(:x, l)', '\t| Item {x}', '\t---'];
    expect(play(resumed(loop('1, 2'), 'Item 1', loop('0, 1, 2')))).toEqual(['Item 2']);
  });

  test('computed from one that has changed since', () => {
    const before = [':gold = 1', ':start = gold', 'gold += 5'];
    expect(patched(before, before.with(0, ':gold = 2'), '{start} {gold}')).toBe('1 6');
  });

  test('computed from a name that a later variable hides', () => {
    const before = [':a = 1', ':$scene', '\t:b = a', '\t:a = 2', '\t| Pause.', '\t---', '\t| {b}', 'scene!'];
    expect(play(resumed(before, 'Pause', [...before, '()']))).toEqual(['1']);
  });

  test('a function that has counted its calls', () => {
    const before = [':$counter', '\t:n = 0', '\t$() (n += 1; n)', ':tick = counter!', 'tick!'];
    expect(patched(before, before, '{tick!}')).toBe('2');
  });

  test('from the game, the dice, the clock or a save, none of which is asked again', () => {
    const lines = [
      ':t = after(9, $print(2))',
      ':a = ask!',
      ':b = rand(1000)',
      ':c = time left(t)',
      ':d = "d"!persist(4)',
      ':e = print(1)',
      ...PAUSE,
    ];
    const [ask, print] = [vi.fn(() => 7), vi.fn()];
    const game = () => {
      const root = createState({ seed: 1, print });
      root.define('ask', '()', ask);
      return { root, clock: createClock(root) };
    };
    const first = game();
    const state = first.root.branch();
    state.run(story([...lines, '| {a} {b} {c} {d} {rand(1000)}']));
    expect(state.step().type).toBe('text');
    first.clock.update(2);
    const second = game();
    const restored = second.root.restore(state.snapshot(), [story([...lines, '| {a} {b} {c} {d} {rand(1000)}', '()'])]);
    expect(play(restored)).toEqual(play(state));
    second.clock.update(20);
    expect([ask.mock.calls.length, print.mock.calls]).toEqual([1, [['1'], ['2']]]);
  });
});

describe('a restore is refused rather than lose a value', () => {
  test.each([
    ['renamed', [':gold = 10', 'gold -= 7'], [':coins = 10', 'coins -= 7']],
    ['renamed among several', ['(:a, :b) = (1, 2)', 'a += 1'], ['(:c, :b) = (1, 2)', 'c += 1']],
    ['renamed while another holds its list', [':a = *[]', ':b = ()', 'b = a'], [':c = *[]', ':b = ()', 'b = c']],
    ['renamed in a function', [':$f() 1', 'f.:n = 0', 'f.n += 1'], [':$f() 1', 'f.:m = 0', 'f.m += 1']],
    ['no longer an alias', [':&g => persist("g", 5)', 'g += 1'], [':g = 5', 'g += 1']],
    ['now an alias', [':g = 5', 'g += 1'], [':&g => persist("g", 5)', 'g += 1']],
    ['no longer a constant', [':luck = 3'], [':luck = rand(6)']],
  ])('%s', (_, before, after) => {
    expect(() => patched(before, after, 'End.')).toThrow(NO_LONGER_FITS);
  });

  test('moved from a scene to the top of the file', () => {
    const rest = ['\tgold -= 7', '\t| Paid.', '\t---', '\t| {gold}', 'shop!'];
    expect(() => resumed([':$shop', '\t:gold = 10', ...rest], 'Paid', [':gold = 10', ':$shop', ...rest])).toThrow(
      '"gold" may have been renamed or moved',
    );
  });

  test('but not for a variable that is only deleted', () => {
    expect(patched([':gold = 10', 'gold -= 7'], [], '{defined("gold")}')).toBe('false');
  });
});

test('each function of a collection stays with its key', () => {
  const effects = (...entries: string[]) => [
    `:effects = {${entries.join(', ')}}`,
    ':held = ()',
    'held = effects("poison")',
  ];
  const [poison, salve] = ['poison: $(hp) hp - 5', 'salve: $(hp) hp + 5'];
  const after = effects('bomb: $(hp) 0', salve, poison.replace('5', '6'));
  expect(patched(effects(poison, salve), after, '{held(10)} {effects("bomb")(10)}')).toBe('4 0');
});

describe('another file', () => {
  function across(main: string[], before: string[], after: string[], patchedMain = main, options = {}) {
    const rootWith = (lines: string[]) => createState({ resolve: () => story(lines, { file: 'lib.ans', ...options }) });
    const state = rootWith(before).branch();
    state.run(story(main));
    state.step();
    return play(rootWith(after).restore(state.snapshot(), [story(patchedMain)]));
  }

  test.each(['lib!import(:bye)', ':bye = lib.bye'])('keeps a scene that was taken from it: %s', (line) => {
    const lib = [':@$bye', '\t| Bye.'];
    expect(across([':lib = load("lib.ans")', line, ...PAUSE, 'bye!'], lib, lib)).toEqual(['Bye.']);
  });

  test('keeps one import when another is deleted', () => {
    const main = [':lib = load("lib.ans")', 'lib!import(:tax)', 'lib!import(:price)', ...PAUSE, '| {price}'];
    const lib = [':@price = 3', ':@tax = 1'];
    expect(across(main, lib, lib, main.toSpliced(1, 1))).toEqual(['3']);
  });

  test('keeps its exports when it is built without inlining', () => {
    const [main, lib] = [
      [':lib = load("lib.ans")', ...PAUSE, '| {lib.stock}'],
      [':@stock = 5', ':@$shop', '\tstock -= 1'],
    ];
    expect(across(main, lib, lib, main, { noInline: true })).toEqual(['5']);
    expect(across(main, lib, lib.with(0, ':@stock = 6'), main, { noInline: true })).toEqual(['6']);
  });

  test('of nothing but data gives its new and retuned exports, also to those who took them', () => {
    const main = [
      ':lib = load("lib.ans")',
      'lib!import(:price)',
      ':twice = lib.price * 2',
      ...PAUSE,
      '| {price} {twice} {lib.tax}',
    ];
    expect(across(main, [':@price = 1'], [':rate = 2', ':@price = 3', ':@tax = price * rate'])).toEqual(['3 6 6']);
  });

  test('that the game ran for its exports is retuned if it is passed, and not needed otherwise', () => {
    const settings = (n: number) => story(`:@price = ${n}`, { file: 'settings.ans' });
    const main = story([...PAUSE, '| {price}']);
    const root = createState();
    root.run(settings(1));
    play(root);
    const state = root.branch();
    state.run(main);
    state.step();
    expect(play(createState().restore(state.snapshot(), [main, settings(2)]))).toEqual(['2']);
    expect(play(createState().restore(state.snapshot(), [main]))).toEqual(['1']);
  });
});
