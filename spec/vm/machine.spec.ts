import { expect, test } from 'vitest';
import { createState } from '../../index.ts';
import { OP_COUNT } from '../../vm/code/instructions.ts';
import { Internal } from '../../vm/code/steps.ts';
import { addBreakpoints } from '../../vm/debug/tracing.ts';
import { play, start, story } from '../support/play.ts';

test('internal opcodes are numbered right after the real ones', () => {
  expect(Internal.Recorded).toBe(OP_COUNT);
});

test('an endless loop is reported at its own line', () => {
  const state = start([':i = 0', 'i = i + 1', 'while($i > 0)', '\ti += 1'], { limits: { instructions: 10_000 } });
  expect(state.step().error.trace).toMatchObject([{ line: 3 }]);
});

test('an inlined French name fails at its own line in an English state, and only if that line runs', () => {
  const source = [':$unused() renvoyer(1)', '| Bonjour.', '---', 'si(true)', '\t| Oui.', 'sinon!', '\t| Non.'];
  const state = start(source);
  expect(play(state)).toEqual(['Bonjour.', expect.stringContaining('"si" is not defined')]);
  expect(state.current.error.trace).toMatchObject([{ line: 4 }]);
  expect(play(start(source, { language: 'fr' }))).toEqual(['Bonjour.', 'Oui.']);
});

test('fused instructions agree with the plain ones at the edges of their guards', () => {
  const source = [
    ':hits = *[]',
    ':count = 0',
    ':other = 0',
    ':$bump() count += 1',
    'for(:n, [0, 3, 4, -3, -2, 1.5, 4.000000000000001, 3 * 2 ^ 40 + 1])',
    '\tif(n % 3 == 1)',
    '\t\thits!insert(n)',
    '\tother = count + 2',
    '\tbump!',
    '| {hits} {count} {other}',
  ];
  expect(play(start(source))).toEqual(['*[4, -2, 4, 3298534883329] 8 9']);
});

test('a variable that is read before a call keeps the value that it had then', () => {
  const state = start([':$f(n) n + [n, bump!, n](3) * n', '| {f(1)} {f(2)}']);
  state.define('bump', '()', () => state.evalLocal('n += 10'));
  expect(play(state)).toEqual([`${1 + 11 * 11} ${2 + 12 * 12}`]);
});

test('an expression longer than any deferral gives the same result on fast and slow paths', () => {
  const nested = (depth: number): string => (depth === 0 ? 't(a)' : `a + t(a) + (${nested(depth - 1)})`);
  const state = start([`:$f(a, t) ${nested(30)}`, '| {f(1, [2])} {f("x", {x: "y"})} {f(1, $(n) 3)}']);
  expect(play(state)).toEqual([`92 ${'xy'.repeat(30)}y 123`]);
});

test('a breakpoint is reached at every instruction of code that has already run', () => {
  const program = story([':@$f(t, n) (t("x") += n * abs(t("y")) + t("x"))', ':@point = *{x: 1, y: -2}']);
  const [f] = program.routines;
  const state = createState();
  state.eval(program);
  program.scan(f.entry, f.end, (_, pc) => {
    state.eval('f(point, 1); f(point, 1)');
    let hits = 0;
    const remove = addBreakpoints(program, [pc], () => hits++);
    expect(state.eval('point("x") = 1; f(point, 2); point("x")')).toBe(6);
    remove();
    expect(hits, `at ${pc}`).toBe(1);
  });
});

test('a saved variable follows its key, its check and its watchers once its fast path is in use', () => {
  const state = createState();
  state.eval(story([':&@gold::is number => persist("gold", 3)', ':&@coin => persist("gold", 4)']));
  const warm = 'gold += 1; gold += 1; coin += 1; coin += 1;';
  expect(state.eval(`${warm} persist("gold")`)).toBe(7);
  expect(state.eval(`${warm} coin = (); gold`)).toBe(3);
  expect(() => state.eval(`${warm} gold = "x"`)).toThrow('its check refuses this string');
  const seen: unknown[] = [];
  state.watch('coin', (value) => seen.push(value));
  state.eval(`${warm} ()`);
  expect(seen).toEqual([8, 9, 10, 11]);
});

test('a program that inlines a name is refused once the game or a script has rebound it', () => {
  const [defined, assigned] = [createState(), createState()];
  defined.define('if', 1);
  assigned.eval(story('if = 1', { noInline: true }));
  for (const root of [defined, assigned]) {
    expect(() => root.eval(story(['if(true)', '\t1']))).toThrow('"if" cannot be rebound');
  }
});
