/** Plays the part of a story that is the same in every play, so that the search starts with its definitions made. */
import type { LiveState } from '../../runtime/core/state.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import { type ForkBranch, forkState, forget } from '../../runtime/inspect/forks.ts';
import type { LoadedDice } from './rolls.ts';
import { hasSetTimers } from './headless-runner.ts';

const FIRST_BUDGET = 100_000;
/** Where it stops only matters for speed. */
const MOST_TRIES = 60;

/** Gives the root's script as it stands shortly before its first event, roll or timer. The root gets what it has written. */
export function playOpening(root: LiveState, dice: LoadedDice): Machine {
  let machine = root.machine!;
  root.machine = undefined;
  for (let budget = FIRST_BUDGET, tries = 0; budget >= 1 && tries < MOST_TRIES; tries++) {
    const trial = forkState(root, machine, root.store).machine!;
    const store = trial.branch as ForkBranch;
    dice.begin();
    const isPlain = trial.run(budget).type === 'pause' && !trial.stop && dice.rolls.length === 0;
    // The clock makes new variables that share an owner with its tables, so those must not become lasting.
    if (isPlain && !hasSetTimers(root.world, store)) {
      store.commit();
      machine = trial;
    } else {
      forget(store.births);
      budget /= 4;
    }
  }
  return machine;
}
