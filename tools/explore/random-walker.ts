/** Seeded random play, for a story that has too many states to search. */
import type { TextValue } from '../../runtime/inspect.ts';
import { Prng } from '../../vm/base/prng.ts';
import { type Findings, keyOfText } from './findings.ts';
import type { HeadlessRunner } from './headless-runner.ts';
import { playThrough } from './replay.ts';

/** A play that is lost in a hub gives way to a new one. */
const LONGEST_PLAY = 2000;

export class RandomWalker {
  plays = 0;
  picks = 0;
  private readonly whim: Prng;
  /** By the choice that was picked last in them. */
  private readonly playsEnded = new Map<string, number>();
  private lastPicked = '';

  constructor(
    private readonly runner: HeadlessRunner,
    private readonly findings: Findings,
    private readonly seed: number,
  ) {
    this.whim = new Prng(~seed);
  }

  /** Plays once from the start, for as long as `goesOn`. */
  play(goesOn: () => boolean): void {
    const isCurious = this.plays % 4 !== 0;
    const { halt, choices, seed } = playThrough(this.runner, this.seed + this.plays++, (offered, index) =>
      index < LONGEST_PLAY && goesOn() ? this.choose(offered, isCurious) + 1 : 0,
    );
    if (halt.type !== 'menu') this.playsEnded.set(this.lastPicked, (this.playsEnded.get(this.lastPicked) ?? 0) + 1);
    this.findings.note(halt, choices.length, true, () => ({ choices, seed, isReplayed: true, isShortest: false }));
  }

  /** A curious player shuns the choices that have often ended a play, and so gets deep into a dangerous story. */
  private choose(offered: readonly TextValue[], isCurious: boolean): number {
    const keys = offered.map(keyOfText);
    const weights = keys.map((key) => (isCurious ? 1 / (1 + (this.playsEnded.get(key) ?? 0)) ** 2 : 1));
    let left = this.whim.float() * weights.reduce((sum, weight) => sum + weight);
    const index = Math.max(
      0,
      weights.findIndex((weight) => (left -= weight) < 0),
    );
    this.lastPicked = keys[index];
    this.picks++;
    return index;
  }
}
