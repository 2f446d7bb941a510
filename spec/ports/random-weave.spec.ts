import { expect, test } from 'vitest';
import { seeded, story } from '../support/play.ts';
import { compileInk, playAnselme, playInk } from './players.ts';
import { randomWeave } from './random-weave.ts';

const SEEDS = Array.from({ length: Number(process.env.RUNS ?? 20) }, (_, seed) => seed);

test.each(SEEDS)('random ink story %i plays as its port does', (seed) => {
  const { ink, port } = randomWeave(seed);
  const [original, program] = [compileInk(ink), story(port)];
  for (let picks = 0; picks < 4; picks++) {
    expect(playAnselme(program, seeded(picks)), port).toEqual(playInk(original, seeded(picks)));
  }
});
