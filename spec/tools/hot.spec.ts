/** Hot swap without a browser: each test stands in for Vite. spec/web-example.spec.ts has the real one. */
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { expect, test, vi } from 'vitest';
import { compile, createState } from '../../index.ts';
import { createClock } from '../../timers/index.ts';
import { follow } from '../../tools/bundlers/hot.ts';
import { anselme1 } from '../../v1/index.ts';
import { gameFolder, node } from '../support/command.ts';
import { build } from './lock/helpers.ts';

let modules = 0;

function hotModule(source, others?, options?) {
  const file = `${++modules}.ans`;
  const hot = { data: {}, invalidate: vi.fn() };
  const built = () => (others ? build({ [file]: source, ...others }) : compile(source, { file, ...options }));
  const module = { story: built(), hot, edit };
  let accept = follow(hot, module.story, (program) => (module.story = program));
  function edit(from, to) {
    source = source.replace(from, to);
    const program = built();
    const earlier = accept;
    accept = follow(hot, program, () => {});
    earlier({ default: program });
  }
  return module;
}

function started(story, root = createState()) {
  const state = root.branch();
  state.run(story);
  state.step();
  return state;
}

const texts = (event) => (event.lines ?? event.choices).map(({ text }) => text);
const MENU = ':@gold = rand(7, 7)\n*| Apple\n\t| Crunch {gold}.\n*| Pear\n\t| Drip {gold}.';

test('a state keeps its place and variables through several edits, and can still merge', () => {
  const module = hotModule(MENU);
  const state = started(module.story);
  state.eval('gold += 1');
  module.edit('Apple', 'Red apple');
  module.edit('Crunch', 'Munch');
  expect(texts(state.current)).toEqual(['Red apple', 'Pear']);
  state.current.choose(0);
  expect(texts(state.step())).toEqual(['Munch 8.']);
  state.merge();
  expect(state.parent.eval('gold')).toBe(8);
  expect(texts(started(module.story).current)).toEqual(['Red apple', 'Pear']);
});

test('a running state can use a file that an edit has included', () => {
  const module = hotModule(MENU, { 'sounds.ans': ':@sound = "Snap"' });
  const state = started(module.story);
  module.edit(/([^]*)Crunch/, 'include("sounds.ans")\n$1{sound}');
  state.current.choose(0);
  expect(texts(state.step())).toEqual(['Snap 7.']);
});

test.each([
  ['reworded', 'Pear', 'Ripe pear'],
  ['below a new one', '*| Apple', '*| Fig\n\t| Seeds.\n*| Apple'],
  ['moved', /(\*\| Apple\n.*)\n([^]*)/, '$2\n$1'],
])('the menu on screen still picks its own choice once that is %s', (_, from, to) => {
  const module = hotModule(MENU);
  const state = started(module.story);
  const onScreen = state.current;
  module.edit(from, to);
  onScreen.choose(1);
  expect(texts(state.step())).toEqual(['Drip 7.']);
});

test('conversations side by side all move, and so do the functions that the root holds', () => {
  const module = hotModule(':@$talk(n)\n\t| Hello.\n\t---\n\t| Bye {n}.');
  const root = createState();
  root.run(module.story);
  root.step();
  module.edit('Hello', 'Hi');
  const states = [1, 2].map((n) => started(compile(`talk(${n})`, { file: `talk ${n}` }), root));
  expect(texts(states[0].current)).toEqual(['Hi.']);
  module.edit('Bye', 'Farewell');
  expect(states.flatMap((state) => texts(state.step()))).toEqual(['Farewell 1.', 'Farewell 2.']);
});

test('a wait keeps the time that it has left, and a timer runs the edited block', () => {
  const module = hotModule('after(1.5)\n\t| Tick.\nwait(2)\n| Done.');
  const root = createState();
  const clock = createClock(root);
  const state = started(module.story, root);
  clock.update(1);
  module.edit('Tick', 'Tock');
  module.edit('Done', 'Over');
  expect(clock.timeLeft(state)).toBe(1);
  expect(clock.update(1).flatMap(texts)).toEqual(['Tock.']);
  expect(texts(state.step())).toEqual(['Over.']);
});

test('watchers and rewind go on working', () => {
  const module = hotModule(':@gold = 1\n| One.\n---\ngold = 2\n| Two.');
  const state = started(module.story, createState({ history: 5 }));
  const seen = [];
  state.watch('gold', (gold) => seen.push(gold));
  module.edit('Two', 'Deux');
  expect(texts(state.step())).toEqual(['Deux.']);
  state.rewind();
  expect([texts(state.current), seen]).toEqual([['One.'], [2, 1]]);
});

test("a script that waits for the game's promise moves once that settles", async () => {
  const module = hotModule('| Before {answer!}.');
  const root = createState();
  let settle;
  root.define('answer', '()', () => new Promise((resolve) => (settle = resolve)));
  const state = started(module.story, root);
  module.edit('| Before {answer!}.', '| Before {answer!}.\n| Added.');
  const next = state.events().next();
  settle(4);
  expect(texts((await next).value)).toEqual(['Before 4.', 'Added.']);
});

test('the page reloads only when the conversation last used has lost its place', () => {
  const module = hotModule(':$shop\n\t*| Buy\n\t\t| Sold.\n\t---\nshop!');
  const dropped = started(module.story);
  const other = started(compile('| Elsewhere.'));
  module.edit(/[^]*/, '| Closed.\n---\n:$inn\n\t*| Sleep\n\t---\ninn!');
  expect(module.hot.invalidate).not.toHaveBeenCalled();
  expect([texts(dropped.current), texts(other.current)]).toEqual([['Buy'], ['Elsewhere.']]);

  started(module.story).step();
  module.edit(/[^]*/, '1');
  expect(module.hot.invalidate).toHaveBeenCalledWith(expect.stringContaining('is gone'));
});

test('roots with and without Anselme 1 each follow their own story', () => {
  const oldStory = (name) =>
    hotModule(`:who = "${name}"\n> Yes\n\tI am {who}.`, undefined, { dialect: 1, namespace: '' });
  const modules = [hotModule('*| Yes\n\t| I am Ada.'), oldStory('Bob'), oldStory('Cy')];
  const states = modules.map(({ story }, index) => started(story, createState({ dialects: index ? [anselme1] : [] })));
  for (const module of modules) module.edit('I am', 'Call me');
  for (const state of states) state.current.choose(0);
  expect(states.flatMap((state) => texts(state.step()))).toEqual(['Call me Ada.', 'Call me Bob.', 'Call me Cy.']);
  for (const { hot } of modules) expect(hot.invalidate).not.toHaveBeenCalled();
});

test('a bundled game that uses the core needs no feature for a swap, and gains none', () => {
  const versions = [MENU, MENU.replace('Crunch', 'Munch')].map((source) => [...compile(source).toBytes()]);
  const cwd = gameFolder({
    'game.js': `import { createState, loadProgram } from 'anselme-vm/core';
      import { follow } from 'anselme-vm/hot';
      const [story, edited] = ${JSON.stringify(versions)}.map((bytes) => loadProgram(Uint8Array.from(bytes)));
      const accept = follow({ data: {}, invalidate: console.log }, story, () => {});
      const state = createState().branch();
      state.run(story);
      const menu = state.step();
      accept({ default: edited });
      menu.choose(0);
      console.log(state.step().lines[0].text);
      state.snapshot();`,
  });
  buildSync({ entryPoints: [join(cwd, 'game.js')], outfile: join(cwd, 'out.js'), bundle: true, format: 'esm' });
  const { stdout, stderr } = node(['out.js'], { cwd });
  expect(stdout).toBe('Munch 7.\n');
  expect(stderr).toContain('Error: snapshot needs a feature');
});
