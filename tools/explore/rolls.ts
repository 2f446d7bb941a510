/** Dice that fall every way in turn, and the search for a seed that makes real dice fall a given way. */
import { Prng, type Random } from '../../vm/base/prng.ts';

/** The roll fell in the part `index` of `parts` equal ones. */
export interface Roll {
  readonly index: number;
  readonly parts: number;
}

/** A die with more sides than this, and a fraction, are sampled. */
export const MOST_SIDES = 100;
const SAMPLES = 12;
/** How many ways the rolls between two menus may fall before the rest are sampled. */
export const MOST_WAYS = 1000;
const SAMPLED_WAYS = 30;
/** The outer samples lie this near the ends, where rare events are. */
const EDGE = 0.001;
/** Further rolls between two menus are fair, so that dice which are rolled until they fall well do so in the end. */
const MOST_PLANNED_ROLLS = 40;

export class LoadedDice implements Random {
  /** Those of the present way. */
  rolls: Roll[] = [];
  /** Whether some way that the dice can fall has been left out since `begin`. */
  isSampling = false;
  private plan: readonly Roll[] = [];
  private ways = 0;
  private readonly fair: Prng;

  constructor(seed: number) {
    this.fair = new Prng(seed);
  }

  /** Starts on the first way. */
  begin(): void {
    this.ways = 1;
    this.isSampling = false;
    this.rolls = [];
    this.plan = [];
  }

  /** Goes on to the next way, like an odometer. False if there is none. */
  advance(): boolean {
    const { rolls } = this;
    const last = rolls.findLastIndex(({ index, parts }) => index + 1 < parts);
    if (this.ways >= MOST_WAYS + SAMPLED_WAYS || (last < 0 && this.ways <= MOST_WAYS)) return false;
    this.ways++;
    this.plan =
      this.ways > MOST_WAYS ? [] : [...rolls.slice(0, last), { ...rolls[last], index: rolls[last].index + 1 }];
    this.rolls = [];
    return true;
  }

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

  private roll(parts: number): number {
    const { length } = this.rolls;
    const isFree = this.ways > MOST_WAYS || length >= MOST_PLANNED_ROLLS;
    const index = isFree ? this.fair.int(0, parts - 1) : (this.plan[length]?.index ?? 0);
    this.isSampling ||= isFree;
    if (length < MOST_PLANNED_ROLLS) this.rolls.push({ index, parts });
    return index;
  }
}

const MOST_SEEDS = 3_000_000;

/** The seeds from `first` on whose dice fall that way, as long as `goesOn`. */
export function* seedsFor(rolls: readonly Roll[], first: number, goesOn: () => boolean): Generator<number> {
  if (rolls.reduce((odds, { parts }) => odds * parts, 1) > MOST_SEEDS) return;
  for (let tried = 0; tried < MOST_SEEDS && (tried % 4096 !== 4095 || goesOn()); tried++) {
    const dice = new Prng(first + tried);
    if (rolls.every(({ index, parts }) => dice.int(0, parts - 1) === index)) yield first + tried;
  }
}
