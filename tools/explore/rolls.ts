/**
 * A random source that gives every outcome in turn, and the search for a seed that reproduces an outcome. An outcome is
 * the sequence of all the rolls between two menus.
 */
import { Prng, type Random } from '../../vm/base/prng.ts';

/** One roll. Its range is divided into `parts` equal parts, and it fell in the one at `index`. */
export interface Roll {
  readonly index: number;
  readonly parts: number;
}

/** A die with more sides than this, and a fraction, are sampled. */
export const MOST_SIDES = 100;
const SAMPLES = 12;
/** How many outcomes are enumerated before the rest are sampled. */
export const MOST_OUTCOMES = 1000;
const SAMPLED_OUTCOMES = 30;
/** The outer samples lie this near the ends, where rare events are. */
const EDGE = 0.001;
/** Later rolls are pseudo-random, so that a loop which rolls until it succeeds comes to an end. */
const MOST_PLANNED_ROLLS = 40;

/** Dice that leave it to a subclass to say in which part of its range a roll falls. */
abstract class PartedRandom implements Random {
  /** Whether any outcome has been left out. */
  isSampling = false;

  int(min: number, max: number): number {
    const sides = max - min + 1;
    if (sides <= MOST_SIDES) return min + this.roll(sides);
    this.isSampling = true;
    const index = this.roll(SAMPLES);
    return index === 0 ? min : index === SAMPLES - 1 ? max : min + Math.floor(((index + 0.5) / SAMPLES) * sides);
  }

  float(): number {
    this.isSampling = true;
    const index = this.roll(SAMPLES);
    return index === 0 ? EDGE : index === SAMPLES - 1 ? 1 - EDGE : (index + 0.5) / SAMPLES;
  }

  protected abstract roll(parts: number): number;
}

export class EnumeratingRandom extends PartedRandom {
  /** The rolls of the current outcome so far. */
  rolls: Roll[] = [];
  private plan: readonly Roll[] = [];
  private outcomes = 0;
  private readonly prng: Prng;

  constructor(seed: number) {
    super();
    this.prng = new Prng(seed);
  }

  /** Starts on the first outcome. */
  begin(): void {
    this.outcomes = 1;
    this.isSampling = false;
    this.rolls = [];
    this.plan = [];
  }

  /** Moves to the next outcome by advancing the last roll that has parts left. Gives false if there is none. */
  advance(): boolean {
    const { rolls } = this;
    const last = rolls.findLastIndex(({ index, parts }) => index + 1 < parts);
    if (this.outcomes >= MOST_OUTCOMES + SAMPLED_OUTCOMES || (last < 0 && this.outcomes <= MOST_OUTCOMES)) return false;
    this.outcomes++;
    this.plan =
      this.outcomes > MOST_OUTCOMES ? [] : [...rolls.slice(0, last), { ...rolls[last], index: rolls[last].index + 1 }];
    this.rolls = [];
    return true;
  }

  protected roll(parts: number): number {
    const { length } = this.rolls;
    const isUnplanned = this.outcomes > MOST_OUTCOMES || length >= MOST_PLANNED_ROLLS;
    const index = isUnplanned ? this.prng.int(0, parts - 1) : (this.plan[length]?.index ?? 0);
    this.isSampling ||= isUnplanned;
    if (length < MOST_PLANNED_ROLLS) this.rolls.push({ index, parts });
    return index;
  }
}

/** Repeats the rolls of a route. Any that the route does not hold are pseudo-random. */
export class RepeatingRandom extends PartedRandom {
  private next = 0;
  private readonly prng: Prng;

  constructor(
    private readonly rolls: readonly Roll[],
    seed: number,
  ) {
    super();
    this.prng = new Prng(seed);
  }

  protected roll(parts: number): number {
    const roll = this.rolls.at(this.next++);
    return roll?.parts === parts ? roll.index : this.prng.int(0, parts - 1);
  }
}

const MOST_SEEDS = 3_000_000;

/** The seeds, from `first` on, that give these rolls. */
export function* seedsFor(rolls: readonly Roll[], first: number, shouldContinue: () => boolean): Generator<number> {
  if (rolls.reduce((odds, { parts }) => odds * parts, 1) > MOST_SEEDS) return;
  for (let tried = 0; tried < MOST_SEEDS && (tried % 4096 !== 4095 || shouldContinue()); tried++) {
    const dice = new Prng(first + tried);
    if (rolls.every(({ index, parts }) => dice.int(0, parts - 1) === index)) yield first + tried;
  }
}
