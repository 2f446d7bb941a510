import { expect, test } from 'vitest';
import { createState, emit } from '../../../index.ts';
import { play, start, story, summary } from '../../support/play.ts';

const scenes = (count: number) => [
  ...Array.from({ length: count }, (_, i) => [
    i % 2 ? `:@$scene ${i}` : `:scene ${i} = "scene ${i}"!script`,
    `\t| The words of scene ${i}.`,
    '\t---',
  ]).flat(),
  'scene 0!',
  `scene ${count - 1}!`,
];

test('holds no words, and does not grow with scenes that were not played', () => {
  const [small, large] = [100, 1000].map((count) => {
    const state = start(scenes(count));
    state.step();
    const bytes = state.snapshot();
    expect(play(createState().restore(bytes, [story(scenes(count))]))).toEqual([`The words of scene ${count - 1}.`]);
    return bytes;
  });
  expect(Buffer.from(large).includes('words of')).toBe(false);
  expect(large.length).toBeLessThan(small.length * 1.5);
});

test('holds a scene from the moment that it hides a global variable', () => {
  const state = start([':$shop() 1', '| Pause.', '---']);
  state.step();
  const namesShop = () => Buffer.from(state.snapshot()).toString().split('shop').length - 1;
  expect([namesShop(), namesShop()]).toEqual([0, 0]);
  state.define('shop', 2);
  expect(namesShop()).toBeGreaterThan(1);
});

test('keeps each branch apart, and values shared', () => {
  const root = createState();
  root.eval(':@bag = *[1]; :@same = bag; :@gold = 1');
  const game = root.branch({ id: 'game' });
  game.eval('gold = 2');
  const talk = game.branch({ id: 'talk' });
  talk.eval('gold = 3; bag!insert(2)');

  const copy = createState().restore(talk.snapshot(), []);
  const chain = [copy, copy.parent, copy.parent.parent];
  expect(chain.map((state) => `${state.id} ${state.eval('"{gold} {same}"')}`)).toEqual([
    'talk 3 *[1, 2]',
    'game 2 *[1]',
    'main 1 *[1]',
  ]);
  copy.merge();
  expect(copy.parent.eval('"{gold} {same}"')).toBe('3 *[1, 2]');
});

test('can be restored into the root that it came from, again and again', () => {
  const source = [
    ':@gold = 0',
    ':@$pay() gold += 1',
    '| A',
    '---',
    'pay!',
    ':@late = 1',
    '"key"!persist = 1',
    'merge branch!',
    '| {gold}',
  ];
  const state = start(source);
  const root = state.parent;
  state.step();
  const bytes = state.snapshot();
  play(state);
  for (let i = 0; i < 3; i++) {
    const copy = root.restore(bytes, [story(source)]);
    expect([root.defined('late'), root.format(root.persisted())]).toEqual([false, '{}']);
    expect(play(copy)).toEqual(['1']);
  }
});

test('rolls the same dice after a restore', () => {
  const source = ['| {rand(1000000)}', '---', '| {rand(1000000)}'];
  const state = start(source);
  state.step();
  expect(play(createState().restore(state.snapshot(), [story(source)]))).toEqual(play(state));
});

test("uses the new root's host functions, and the snapshot's data", () => {
  const source = ['shake(2)', '| {version!} {volume}'];
  const rootOf = (version: number) => {
    const root = createState();
    root.define('volume', version);
    root.define('version', '()', () => version);
    root.define('shake', '(times)', (times) => emit('shake', { times, at: [1, null] }));
    return root;
  };
  const state = rootOf(1).branch();
  state.run(story(source));
  state.step();
  const copy = rootOf(2).restore(state.snapshot(), [story(source)]);
  expect(copy.current).toEqual({ type: 'custom', name: 'shake', data: { times: 2, at: [1, null] } });
  expect(play(copy)).toEqual(['2 1']);
});

test("keeps what an event's data shares, and refuses data that is not plain", () => {
  const snapshotWith = (data: unknown) => {
    const state = start('signal!');
    state.define('signal', '()', () => emit('signal', data));
    state.step();
    return state.snapshot();
  };
  const doubling = Array.from({ length: 60 }).reduce((half) => [half, half], 1);
  const [left, right] = createState().restore(snapshotWith(doubling), [story('signal!')]).current.data;
  expect(left === right && Array.isArray(left)).toBe(true);
  const cycle: unknown[] = [];
  cycle.push(cycle);
  for (const data of [cycle, { run() {} }]) expect(() => snapshotWith(data)).toThrow('is not plain data');
});

test('can be taken by a host function that the script calls', () => {
  const source = ['| One.', 'autosave!', '| Two.'];
  let bytes;
  const state = createState().branch();
  state.define('autosave', '()', () => void (bytes = state.snapshot()));
  state.run(story(source));
  play(state);
  expect(play(createState().restore(bytes, [story(source)]))).toEqual(['One./Two.']);
});

test('can be taken wherever a budget runs out', () => {
  const source = [
    ':$fib(n, one=1)',
    '\tif(n < 2)',
    '\t\treturn(n * one)',
    '\tfib(n - 1) + fib(n - 2)',
    ':sum = 0',
    'for(:i, range(4))',
    '\tsum += fib(i)',
    '| {sum}',
  ];
  for (const budget of [7, 60]) {
    let state = start(source);
    let pauses = 0;
    for (; state.step({ budget }).type === 'pause'; pauses++)
      state = createState().restore(state.snapshot(), [story(source)]);
    expect([summary(state.current), pauses > 5]).toEqual(['7', true]);
  }
});

test('keeps what the host defined where the script is paused', () => {
  const source = [':@who = "far"', ':$f', '\t| One.', '\t---', '\t| {who}', 'f!'];
  const state = start(source);
  state.step();
  state.defineLocal('who', 'near');
  expect(play(createState().restore(state.snapshot(), [story(source)]))).toEqual(['near']);
});

test('keeps the last event of a script that has ended', () => {
  for (const source of ['[1, 2]', 'error("oops")']) {
    const state = start(source);
    const event = state.step();
    const { current, active } = createState().restore(state.snapshot(), [story(source)]);
    expect([active, String(current.value), current.error?.trace]).toEqual([
      false,
      String(event.value),
      event.error?.trace,
    ]);
  }
});

test('names a program that it lacks', () => {
  const state = start('| Hi.');
  state.step();
  expect(() => createState().restore(state.snapshot(), [])).toThrow('this snapshot needs story.ans');
});
