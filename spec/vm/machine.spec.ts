import { expect, test } from 'vitest';
import { OP_COUNT } from '../../vm/code/instructions.ts';
import { Internal } from '../../vm/code/steps.ts';
import { play, start } from '../support/play.ts';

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
