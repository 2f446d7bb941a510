import { describe, expect, test } from 'vitest';
import { PLAIN_EDITS } from './game-author.ts';
import { trial } from './patch-trial.ts';

const RUNS = Number(process.env.FUZZ_RUNS ?? 750) / 5;
const SEED = Number(process.env.FUZZ_SEED ?? 1);

function shareRefused(kinds: string[], isLocked: boolean, runs = RUNS) {
  const results = Array.from({ length: runs }, (_, run) => trial(SEED * 100_000 + run, kinds, isLocked) ?? []).flat();
  const reports = (verdict: string) => results.filter((each) => each.verdict === verdict).map(({ report }) => report);
  expect(reports('wrong')).toEqual([]);
  expect(results.length).toBeGreaterThan(runs / 2);
  return reports('refused').length / results.length;
}

describe('after random patches, a restore is never wrong', { timeout: 0 }, () => {
  test('and without a lock most are not refused', () => {
    expect(shareRefused(PLAIN_EDITS, false)).toBeLessThanOrEqual(0.2);
  });

  test('and with a lock nearly all resume, even in a renamed file', () => {
    expect(shareRefused([...PLAIN_EDITS, 'rename a file'], true)).toBeLessThanOrEqual(0.01);
  });

  test.each([false, true])('when scenes move between files (lock: %s)', (isLocked) => {
    expect(shareRefused(['move a scene', 'reword a text'], isLocked, RUNS / 5)).toBeLessThan(1);
  });
});
