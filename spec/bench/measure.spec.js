import { expect, test } from 'vitest';
import { time } from '../../bench/measure.ts';

const settings = { quick: true, peers: false };

test('a wrong answer fails the measurement, even on a later run', () => {
  let runs = 0;
  expect(() => time(settings, () => (++runs < 5 ? 1 : 2), 1)).toThrow('expected 1, got 2');
});

test("an engine's error is passed on", () => {
  const run = () => {
    throw new Error('out of content');
  };
  expect(() => time(settings, run, 1)).toThrow('out of content');
});
