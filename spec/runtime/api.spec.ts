import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import * as built from '../../dist/runtime.js';
import * as full from '../../index.ts';
import * as runtime from '../../runtime/index.ts';
import { play, story, summary } from '../support/play.ts';

describe.each([
  ['anselme-vm', full],
  ['anselme-vm/runtime', runtime],
  ['anselme-vm/runtime as it is built', built],
])('%s', (_, { createState, emit, loadProgram, ScriptError }) => {
  const code = (...lines: string[]) => loadProgram(story(lines).toBytes());
  const started = (root, ...lines: string[]) => {
    const state = root.branch();
    state.run(code(...lines));
    return state;
  };

  test('a state goes from inactive to active to running, and back', () => {
    const root = createState();
    const state = root.branch({ id: 'talk' });
    const statuses = [state.status];
    state.define('note', '()', () => void statuses.push(state.status));
    state.run(code('note!', '| Hi.', '7'));
    statuses.push(state.status);
    expect([state.id, state.parent, root.parent, state.active, state.current]).toEqual([
      'talk',
      root,
      undefined,
      true,
      undefined,
    ]);
    expect(state.step()).toBe(state.current);
    expect(state.step()).toEqual({ type: 'return', value: 7 });
    expect([...statuses, state.status, state.active]).toEqual(['inactive', 'active', 'running', 'inactive', false]);
  });

  test('misuse says what to do instead', () => {
    const state = started(createState(), '*| Go', '---', '| Next.');
    expect(() => state.parent.step()).toThrow('call run first');
    expect(() => state.run(code('1'))).toThrow('already has a script');
    expect(() => state.branch()).toThrow('branch its parent');
    expect(() => state.restore(state.snapshot(), [])).toThrow('restore is for a root');
    expect(() => state.eval(code('1').toBytes())).toThrow('pass the bytes to loadProgram');
    expect(() => state.step({ budget: 0 })).toThrow(RangeError);
    expect(() => state.define('a-b', 1)).toThrow('not a name');
    expect(() => state.define('f', () => 1)).toThrow('needs its parameters');
    expect(() => state.define('d', new Date())).toThrow('cannot hold a JavaScript Date');
    const menu = state.step();
    for (const index of [-1, 1, 0.5, '0', undefined]) expect(() => menu.choose(index)).toThrow(RangeError);
    menu.choose(0);
    state.step();
    expect(() => menu.choose(0)).toThrow('this menu is over');
  });

  test('a map from another realm is a map', () => {
    const state = createState();
    state.define('prices', runInNewContext('new Map([["rope", 3]])'));
    expect(state.eval(code('prices("rope")'))).toBe(3);
  });

  test('lines have parts, tags and groups', () => {
    const state = createState().branch();
    state.run(code('who:"A" #', '\t| Hi {bold:true # | you}{""}', '\t| Two', '| Three'), { tags: { act: 1 } });
    const event = state.step();
    expect(event.lines[0].parts).toEqual([
      { text: 'Hi ', tags: { act: 1, who: 'A' } },
      { text: 'you', tags: { act: 1, who: 'A', bold: true } },
    ]);
    expect(event.groupBy('who').map((group) => group.map((line) => line.text))).toEqual([['Hi you', 'Two'], ['Three']]);
    expect(state.format(event.lines[2].value)).toBe('| {"act":1}"Three" |');
  });

  test('host functions have names, checks, defaults and overloads, and trade plain data', () => {
    const root = createState();
    root.define('greet', '(who::is string, mood="calm")', (who, mood) => ({ who, mood }));
    root.define('greet', '(who::is list)', (who) => who.concat(0));
    const result = root.eval(code('[greet("A"), greet("B", mood="sad"), greet(*[1])]'));
    expect(root.toJS(result)).toEqual([{ who: 'A', mood: 'calm' }, { who: 'B', mood: 'sad' }, [1, 0]]);
    expect(() => root.eval(code('greet(1)'))).toThrow(ScriptError);
  });

  test('what a host function throws is the cause of an error with a trace', () => {
    const cause = new Error('no disk');
    const state = started(createState(), ':$save() write!', '', 'save!');
    state.define('write', '()', () => {
      throw cause;
    });
    const { error } = state.step();
    expect([error.name, error.cause, state.active]).toEqual(['ScriptError', cause, false]);
    expect(error.trace).toMatchObject([{ file: 'story.ans', line: 1, name: 'save' }, { line: 3 }]);
  });

  test('a raw function plays other branches, and interrupts its own', () => {
    const root = createState();
    root.define('gold', 1);
    const aside = (state, amount) => {
      const other = started(state.parent, `gold += ${amount}`, '| Aside.');
      const lines = play(other);
      other.merge();
      return emit('aside', lines);
    };
    root.define('aside', '(amount)', aside, { raw: true });
    root.define('stop', '()', (state) => state.interrupt(code('| Stopped at {n}.')), { raw: true });
    const state = started(root, 'aside(2)', ':n = gold', '| Kept.', 'stop!', '| Never.');
    expect(state.step()).toEqual({ type: 'custom', name: 'aside', data: ['Aside.'] });
    expect(play(state)).toEqual(['interrupt', 'Kept./Stopped at 3.']);
  });

  test('the host reaches the variables of a paused script', () => {
    const state = started(createState(), ':gold = 1', '| A', '---', '| {gold} {tip}');
    state.step();
    expect([state.defined('gold'), state.definedLocal('gold'), state.evalLocal(code('gold += 1; gold'))]).toEqual([
      false,
      true,
      2,
    ]);
    expect(() => state.eval(code('gold'))).toThrow(ScriptError);
    expect(() => state.evalLocal(code('| No.'))).toThrow('use run and step');
    state.defineLocal('tip', 5);
    expect([...play(state), state.defined('tip')]).toEqual(['2 5', false]);
  });

  test('one program links to each state that runs it', () => {
    const program = code('gold');
    const roots = [1, 2].map((gold) => Object.assign(createState(), { gold }));
    for (const root of roots) root.define('gold', root.gold);
    expect(roots.map((root) => root.eval(program))).toEqual([1, 2]);
  });

  test('the options give the language, the dice, files and printing', () => {
    const printed: string[] = [];
    const random = { int: (min, max) => min + max, float: () => 0.5 };
    const root = createState({
      random,
      print: (text) => printed.push(text),
      resolve: (path) => code(`:@path = "${path}"`),
    });
    root.eval(code('print([rand(2, 3), rand!, load("a.ans").path])'));
    expect(printed).toEqual(['[5, 0.5, "a.ans"]']);
    expect(summary(started(createState(), 'load("package.json")').step())).toContain('resolve');
    expect(createState({ language: 'fr' }).eval(code('si(vrai, $1, $2)'))).toBe(1);
  });

  test('small seeds give fair dice, and the same each time', () => {
    const roll = code('rand(6)');
    const rolls = () => Array.from({ length: 1200 }, (_, seed) => createState({ seed }).eval(roll));
    const first = rolls();
    expect(rolls()).toEqual(first);
    for (let face = 1; face <= 6; face++)
      expect(Math.abs(first.filter((n) => n === face).length - 200)).toBeLessThan(45);
  });

  test('a save holds the persistent variables as they are, and replaces those there were', () => {
    const odd = [Infinity, -Infinity, NaN, -0, 2 ** 53, -(2 ** 31) - 1, 1e-320, '\ud800', '\ufeff', '\0', '🙂'];
    const [before, after] = [createState(), createState()];
    before.define('odd', odd);
    before.eval(code(':@lost = 1; "odd"!persist = odd'));
    after.eval(code('"stale"!persist = 1'));
    after.load(before.save());
    expect([after.toJS(after.persisted()), after.defined('lost')]).toEqual([{ odd }, false]);
    expect(after.toJS(after.deserialize(before.serialize(before.eval(code('odd')))))).toEqual(odd);
  });

  test.each(['__proto__', 'constructor', 'toString'])('%s is an ordinary key', (key) => {
    const root = createState();
    root.define('echo', '(x)', (x) => x);
    root.define('data', JSON.parse(`{"${key}": {"a": 1}}`));
    expect(root.eval(code(`[{}!has("${key}"), echo(data)("${key}"), defined("${key}")]`)).toString()).toBe(
      '[false, {"a":1}, false]',
    );
    const state = started(root, `persist("${key}") = data`, 'data #', '\t| Hi.');
    expect(Object.keys(state.step().lines[0].parts[0].tags)).toEqual([key]);
    root.load(state.snapshot());
    expect(JSON.stringify(root.toJS(root.persisted()))).toBe(`{"${key}":{"${key}":{"a":1}}}`);
  });
});

test('a string needs the full entry, and a snapshot brings its code to the other', () => {
  expect(() => runtime.createState().eval('1')).toThrow('anselme-vm/runtime has no compiler');
  const state = full.createState().branch();
  state.run('| One.\n---\nerror!', { file: 'typed' });
  state.step();
  expect(runtime.createState().restore(state.snapshot(), []).step().error.trace).toMatchObject([
    { file: 'typed', line: 3 },
  ]);
  expect(() => state.eval('(1')).toThrow(full.CompileError);
});
