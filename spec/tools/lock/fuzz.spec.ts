import { expect, it } from 'vitest';
import { trials } from './trial.ts';

const RUNS = Number(process.env.FUZZ_RUNS ?? 500) / 5;
const SEED = Number(process.env.FUZZ_SEED ?? 1);

it('carries ids through chains of random patches, nearly always unasked and never to another statement', () => {
  const results = Array.from({ length: RUNS }, (_, run) => trials(SEED * 100_000 + run, 3)).flat();
  const reports = (verdict: string) => results.filter((each) => each.verdict === verdict).map(({ report }) => report);
  if (process.env.FUZZ_RUNS) console.log(['right', 'twin', 'unsure', 'wrong'].map((v) => `${v} ${reports(v).length}`));
  expect(reports('wrong')).toEqual([]);
  expect(reports('unsure').length / results.length).toBeLessThanOrEqual(0.02);
  expect(reports('twin').length / results.length).toBeLessThanOrEqual(0.03);
}, 600_000);
