/** Seeded random play, for a story that has too many states to search. */
import type { TextValue } from '../../runtime/inspect.ts';
import { Prng } from '../../vm/base/prng.ts';
import { type Findings, keyOfText } from './findings.ts';
import type { HeadlessRunner } from './headless-runner.ts';
import { playThrough } from './replay.ts';

/** The most choices in one play, so that a play that circles in a hub does not use up all the time. */
const LONGEST_PLAY = 2000;

export class RandomWalker {
  plays = 0;
  picks = 0;
  private readonly prng: Prng;
  /** For each choice, how many plays have ended right after it. */
  private readonly playsEnded = new Map<string, number>();
  private lastPicked = '';

  constructor(
    private readonly runner: HeadlessRunner,
    private readonly findings: Findings,
    private readonly seed: number,
  ) {
    this.prng = new Prng(~seed);
  }

  /** Plays once from the start. Three plays in four avoid endings. */
  play(shouldContinue: () => boolean): void {
    const avoidsEndings = this.plays % 4 !== 0;
    const { halt, choices, seed } = playThrough(this.runner, this.seed + this.plays++, (offered, index) =>
      index < LONGEST_PLAY && shouldContinue() ? this.choose(offered, avoidsEndings) + 1 : 0,
    );
    if (halt.type !== 'menu') this.playsEnded.set(this.lastPicked, (this.playsEnded.get(this.lastPicked) ?? 0) + 1);
    this.findings.note(halt, choices.length, true, () => ({ choices, seed, isReplayed: true, isShortest: false }));
  }

  /** With `avoidsEndings`, choices that have often ended a play are less likely, which leads deeper into the story. */
  private choose(offered: readonly TextValue[], avoidsEndings: boolean): number {
    const keys = offered.map(keyOfText);
    const weights = keys.map((key) => (avoidsEndings ? 1 / (1 + (this.playsEnded.get(key) ?? 0)) ** 2 : 1));
    let left = this.prng.float() * weights.reduce((sum, weight) => sum + weight);
    const index = Math.max(
      0,
      weights.findIndex((weight) => (left -= weight) < 0),
    );
    this.lastPicked = keys[index];
    this.picks++;
    return index;
  }
}
