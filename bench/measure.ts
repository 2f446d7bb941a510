import { inspect, isDeepStrictEqual } from 'node:util';
import Benchmark from 'benchmark';
import type { Settings } from './group.ts';

/** A sample is the mean of a batch of runs that lasts `minTime` seconds; sampling goes on for `maxTime`. */
export function sampling({ quick }: Settings): { minTime: number; maxTime: number; minSamples: number } {
  return quick ? { minTime: 0.01, maxTime: 0.15, minSamples: 2 } : { minTime: 0.02, maxTime: 1, minSamples: 3 };
}

export function checkAnswer(actual: unknown, expected: unknown): void {
  if (actual === expected || isDeepStrictEqual(actual, expected)) return;
  const show = (value: unknown): string => inspect(value, { maxArrayLength: 5, maxStringLength: 200 });
  throw new Error(`Wrong answer: expected ${show(expected)}, got ${show(actual)}`);
}

/**
 * Seconds that one call of `run` takes; each call must give `expected`.
 * It is the fastest sample, since other work on the machine can only add time.
 */
export function time<Answer>(settings: Settings, run: () => Answer, expected: Answer): number {
  globalThis.gc?.();
  const benchmark = new Benchmark(() => checkAnswer(run(), expected), sampling(settings));
  benchmark.run();
  if (benchmark.error) throw benchmark.error;
  return Math.min(...benchmark.stats.sample);
}

export function geometricMean(values: readonly number[]): number {
  return values.reduce((product, value) => product * value) ** (1 / values.length);
}

/** Live bytes, counting typed arrays, whose contents are outside the JavaScript heap. */
export function liveBytes(): number {
  if (!globalThis.gc) throw new Error('Measuring memory needs node --expose-gc');
  // Buffers are released one collection after their owner.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}
