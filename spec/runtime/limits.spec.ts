import { expect, test } from 'vitest';
import { createState, DEFAULT_LIMITS, ScriptError } from '../../index.ts';
import { play, start, story, summary } from '../support/play.ts';

const limits = { instructions: 1_000_000, callDepth: 100, stringLength: 50_000, collectionSize: 500 };

const forever = (setup: string, body: string) => [setup, 'while($true)', `\t${body}`];
const nested = (times: number, wrapped: string, use: string) => [
  ':t = 1',
  `for(:i, range(${times}), $() (t = ${wrapped}))`,
  use,
];

test.each([
  ['instructions', 2, ['1', 'while($true, $() 1)']],
  ['callDepth', 2, ['1', ':$f(n) f(n + 1)', 'f(1)']],
  ['callDepth', 1, [':&x = $x', 'x']],
  ['stringLength', 3, forever(':s = "x"', 's += s')],
  ['stringLength', 3, forever(':s = "x"', 's = "{s}{s}"')],
  ['stringLength', 3, nested(60, '[t, t]', '"{t}"')],
  ['collectionSize', 3, forever(':l = *[]', 'l!insert(1)')],
  ['collectionSize', 3, forever(':t = *{}', 't(size(t)) = 1')],
  ['collectionSize', 3, forever(':t = | a', 't += t')],
  ['collectionSize', 3, forever('1', '| Again.')],
  ['collectionSize', 3, forever('1', '*| Again.')],
  ['collectionSize', 3, forever(':i = 0', 'i += 1; persist(i) = 1')],
])('limits.%s ends a runaway at line %i: %j', (limit, line, source) => {
  const { error } = start(source, { limits }).step();
  expect([error.message, error.trace[0].line]).toEqual([expect.stringContaining(`limits.${limit}`), line]);
});

test.each([
  ['too large to compare', nested(60, '[t, t]', 't == [t]')],
  ['too large to compare', nested(60, '{a:t, b:t}', 'persist(t) = 1')],
  ['nested too deeply', nested(30_000, '[t]', '"{t}"')],
  ['nested too deeply', nested(30_000, '[t]', 'hash(t)')],
  ['nested too deeply', nested(30_000, '[t]', 'host(t)')],
])('a value may be %s', (message, source) => {
  const state = start(source);
  state.define('host', '(x)', () => 1);
  const { error } = state.step();
  expect([error.message, error.trace[0].line]).toEqual([expect.stringContaining(message), 3]);
});

test('values that double or nest deeply are saved, and shared again', () => {
  const state = start([
    ...nested(60, '[t, t]', 'persist(1) = t'),
    'for(:i, range(30000), $() (t = *[t]))',
    'persist(2) = t',
  ]);
  play(state);
  const root = createState();
  root.load(state.save());
  const [left, right] = root.toJS(root.eval('persist(1)')) as unknown[];
  expect(left === right).toBe(true);
  expect(() => root.format(root.eval('persist(2)'))).toThrow(ScriptError);
});

/** A cheap turn runs some 20,000 times within the limit. */
test.each([
  ['a long key', 't(long + "{turns}") = 1'],
  ['a large key', 't([wide, turns]) = 1'],
  ['comparing long strings', 'long == twin'],
  ['comparing large values', 'list!to tuple == [1]'],
  ['the copy after a merge', 'list!insert(2000, 1); merge branch!'],
  ['an argument of the host', 'host(list)'],
  ['a result of the host', 'make!'],
  ['a watched variable', 'gold = list; gold = 1'],
  ['many tags', 'tags # 1'],
  ['a line of many parts', 'line!'],
])('work that follows the size of a value counts by that size: %s', (_, body) => {
  const root = createState({ limits: { instructions: limits.instructions } });
  const numbers = Array.from({ length: 2000 }, (_, i) => i);
  const data = {
    long: 'x'.repeat(5000),
    twin: 'x'.repeat(5000),
    wide: numbers,
    tags: { ...numbers },
    turns: 0,
    gold: 0,
  };
  for (const [name, value] of Object.entries(data)) root.define(name, value);
  root.define('host', '(x)', () => 1);
  root.define('make', '()', () => numbers);
  root.eval(':@list = *wide; :@t = *{}; tags = *tags; :@line = | a |; for(:i, range(10), $() (line += line))');
  const state = root.branch();
  state.watch('gold', () => {});
  state.run(story(forever('1', `turns += 1; ${body}`)));
  expect(summary(state.step())).toContain('limits.instructions');
  expect(state.eval('turns')).toBeLessThan(200);
});

test('eval has the limits too, and leaves the state usable', () => {
  const root = createState({ limits });
  expect(() => root.eval('while($true, $() 1)')).toThrow(ScriptError);
  expect([root.status, root.eval('1 + 1')]).toEqual(['inactive', 2]);
});

test('the count of instructions starts again at each step, so that a budget spreads any amount of work', () => {
  const source = [':sum = 0', 'for(:i, range(100000))', '\tsum += i', 'sum'];
  const state = start(source, { limits: { instructions: 20_000 } });
  let pauses = 0;
  while (state.step({ budget: 10_000 }).type === 'pause') pauses++;
  expect([state.current.value, pauses > 10]).toEqual([5000050000, true]);
});

test('calls go 10,000 deep by default', () => {
  const depth = (n: number) => summary(start([':$f(n) n > 1 & f(n - 1)', `f(${n})`]).step());
  expect([DEFAULT_LIMITS.callDepth, depth(4000), depth(10_001)]).toEqual([
    10_000,
    'return',
    expect.stringContaining('callDepth'),
  ]);
});

test('a limit is a known name and a count', () => {
  expect(() => createState({ limits: { depth: 1 } as never })).toThrow('there is no limit "depth", only instructions');
  expect(() => createState({ limits: { callDepth: 0 } })).toThrow('limits.callDepth must be a whole number above 0');
});
