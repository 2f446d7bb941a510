/**
 * The opening is the start of a story that is the same in every play: all that comes before its first event, roll of
 * the dice or timer. Playing it once, in the root, lets every state of the search share the definitions that it makes.
 */
import type { State } from '../../runtime/index.ts';
import { runAhead } from '../../runtime/inspect.ts';
import { hasSetTimers } from '../../timers/inspect.ts';
import type { EnumeratingRandom } from './rolls.ts';

const FIRST_BUDGET = 100_000;
/** Stopping short of the opening's end costs only speed. */
const MOST_TRIES = 60;

/** Moves the root's script to shortly before the end of the opening, in steps that shrink whenever one goes too far. */
export function playOpening(root: State, dice: EnumeratingRandom): void {
  // The clock makes new variables that share an owner with its tables, so those must not become part of the frozen heap.
  const isInOpening = (trial: State): boolean => dice.rolls.length === 0 && !hasSetTimers(trial);
  for (let budget = FIRST_BUDGET, tries = 0; budget >= 1 && tries < MOST_TRIES; tries++) {
    dice.begin();
    if (!runAhead(root, budget, isInOpening)) budget /= 4;
  }
}
