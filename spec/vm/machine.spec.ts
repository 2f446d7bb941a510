import { expect, test } from 'vitest';
import { Fused } from '../../vm/fusion.ts';
import { OP_COUNT } from '../../vm/instructions.ts';
import { start } from '../support/play.ts';

test('fused opcodes are numbered right after the real ones', () => {
  expect(Fused.Breakpoint).toBe(OP_COUNT);
});

test('an endless loop is reported at its own line', () => {
  const state = start([':i = 0', 'i = i + 1', 'while($i > 0)', '\ti += 1'], { limits: { instructions: 10_000 } });
  expect(state.step().error.trace).toMatchObject([{ line: 3 }]);
});
