/** Plays from the start with seeded dice, so that every route in a report is one that `anselme run` can follow. */
import type { TextValue } from '../../runtime/inspect.ts';
import { Prng } from '../../vm/base/prng.ts';
import { discoveryOf, type Finding, keyOfHalt, keyOfText } from './findings.ts';
import type { Halt, HeadlessRunner } from './headless-runner.ts';
import { seedsFor } from './rolls.ts';

export interface Play {
  readonly halt: Halt;
  /** Counted from 1. */
  readonly choices: readonly number[];
  /** Undefined if no dice were rolled. */
  readonly seed: number | undefined;
}

/** Gives the choice to pick, from 1, at the menu `index`. Any other number stops the play there. */
export type Player = (choices: readonly TextValue[], index: number) => number;

export function playThrough(runner: HeadlessRunner, seed: number, player: Player, neverAbandons = false): Play {
  const random = new Prng(seed);
  const state = runner.start(runner.open(random).branch());
  const choices: number[] = [];
  let halt = runner.advance(state, undefined, neverAbandons);
  while (halt.type === 'menu') {
    const number = player(halt.choices, choices.length);
    if (!(number >= 1 && number <= halt.choices.length)) break;
    choices.push(number);
    halt = runner.advance(state, number - 1, neverAbandons);
  }
  return { halt, choices, seed: random.state === new Prng(seed).state ? undefined : seed };
}

/**
 * A seed whose rolls fall in the search's ranges may still miss the exact value of a sampled roll, so several are
 * tried. Arbitrary seeds are tried next, since few of the rolls may matter.
 */
const MOST_MATCHING_SEEDS = 300;
const MOST_OTHER_SEEDS = 300;

/** Replays the route of a finding, and looks for a seed with which it leads there. */
export function confirm(
  runner: HeadlessRunner,
  finding: Finding,
  firstSeed: number,
  shouldContinue: () => boolean,
): void {
  const { rolls = [], choices } = finding.route;
  let tries = 0;
  for (const seed of seedsFor(rolls, firstSeed, shouldContinue)) {
    if (follows(runner, finding, choices, seed) || rolls.length === 0) return;
    if (++tries === MOST_MATCHING_SEEDS || !shouldContinue()) break;
  }
  // Coming to the same menu with other dice would not show that it cannot be left.
  for (let i = 0; i < MOST_OTHER_SEEDS && finding.kind !== 'trap' && (i === 0 || shouldContinue()); i++) {
    if (follows(runner, finding, choices, firstSeed + i)) return;
  }
}

const MOST_CUTS = 2000;

/**
 * Removes runs of choices from the route of a random play, keeping each cut after which it still leads to the finding.
 */
export function shorten(
  runner: HeadlessRunner,
  finding: Finding,
  firstSeed: number,
  shouldContinue: () => boolean,
): void {
  const seed = finding.route.seed ?? firstSeed;
  let tries = 0;
  for (let size = finding.route.choices.length >> 1; size >= 1; size = size > 8 ? size >> 1 : size - 1) {
    for (let at = 0; at + size <= finding.route.choices.length && tries++ < MOST_CUTS && shouldContinue();) {
      if (!follows(runner, finding, finding.route.choices.toSpliced(at, size), seed, false)) at += size > 8 ? size : 1;
    }
  }
}

/** Whether these choices lead to the finding. If so, they become its route. */
function follows(
  runner: HeadlessRunner,
  finding: Finding,
  route: readonly number[],
  tried: number,
  neverAbandons = true,
): boolean {
  const { halt, choices, seed } = playThrough(runner, tried, (_, index) => route[index], neverAbandons);
  if (finding.kind === 'trap') {
    const first = halt.type === 'menu' && choices.length === route.length ? halt.choices[0] : undefined;
    if (!first || !finding.key.includes(keyOfText(first))) return false;
  } else if (keyOfHalt(halt) === finding.key) Object.assign(finding, discoveryOf(halt));
  else return false;
  finding.route = { choices, seed, isReplayed: true, isShortest: finding.route.isShortest };
  return true;
}
