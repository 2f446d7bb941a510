/**
 * Forks: playing on from one point of a script in many ways. A fork costs a copy of the call stack and a reference to
 * each value that has changed since the root, however many variables the story has.
 */
import {
  applyDefinitionTimes,
  clearDefinitionTimes,
  type DefinitionTime,
  ForkBranch,
} from '../../vm/debug/fork-branch.ts';
import { copyMachine, type Machine } from '../../vm/exec/machine.ts';
import { Branch, type PrivateVersion, type Versioned } from '../../vm/values/store.ts';
import type { State } from '../core/api.ts';
import { LiveState } from '../core/state.ts';

/** A saved point of a script, with its variables. */
export class Fork {
  /** This machine never runs: each visit gets a copy. It has no host state, which would keep earlier forks alive. */
  private readonly machine: Machine;

  private constructor(
    private readonly root: LiveState,
    machine: Machine,
    private readonly versions: Map<Versioned, PrivateVersion>,
    private readonly definitionTimes: readonly DefinitionTime[],
  ) {
    const store = new Branch(root.store);
    store.versions = versions;
    this.machine = copyMachine(machine, store, null);
  }

  /** The first fork, which takes the script away from a root state. The root's variables must not change afterwards. */
  static takeFrom(root: State): Fork {
    const live = root as LiveState;
    const fork = new Fork(live, live.machine!, new Map(), []);
    live.resume(undefined, undefined);
    return fork;
  }

  /** How many choices the menu at this point has, or 0 if there is none. */
  get choiceCount(): number {
    const { stop } = this.machine;
    return stop?.type === 'choice' ? stop.choices.length : 0;
  }

  /** Calls `play` with a new state that stands at this point. The state must not be used once `play` has returned. */
  visit<T>(play: (state: State) => T): T {
    applyDefinitionTimes(this.definitionTimes);
    const state = forkState(this.root, this.machine);
    try {
      return play(state);
    } finally {
      clearDefinitionTimes(this.definitionTimes);
      clearDefinitionTimes((state.store as ForkBranch).definitionTimes);
    }
  }

  /**
   * Saves the point that a state from `visit` has reached. Only the changes to the variables, lists and tables in
   * `reachable` are kept. By default that is all of them, even those that the script can no longer reach.
   */
  next(state: State, reachable?: readonly Versioned[]): Fork {
    const machine = (state as LiveState).machine!;
    const branch = machine.branch as ForkBranch;
    const versions = new Map<Versioned, PrivateVersion>();
    for (const versioned of reachable ?? [...this.versions.keys(), ...(branch.versions?.keys() ?? [])]) {
      const version = branch.versions?.get(versioned) ?? this.versions.get(versioned);
      if (version) versions.set(versioned, version);
    }
    const times = [...this.definitionTimes, ...branch.definitionTimes].filter(([variable]) => versions.has(variable));
    return new Fork(this.root, machine, versions, times);
  }
}

/**
 * Runs a root's script for about `budget` instructions in a trial state. If that raises no event and `accepts` agrees,
 * the root moves on to where the trial stopped. Otherwise the root stays as it was. Gives whether it moved.
 */
export function runAhead(root: State, budget: number, accepts: (trial: State) => boolean): boolean {
  const live = root as LiveState;
  const trial = forkState(live, live.machine!);
  const machine = trial.machine!;
  const store = trial.store as ForkBranch;
  if (machine.run(budget).type !== 'pause' || machine.stop || !accepts(trial)) {
    clearDefinitionTimes(store.definitionTimes);
    return false;
  }
  store.commit();
  live.resume(copyMachine(machine, live.store, live), undefined);
  return true;
}

/** A state without a parent that goes on from a copy of the machine, and leaves that machine's branch as it is. */
function forkState(root: LiveState, machine: Machine): LiveState {
  const state = new LiveState(root.runtime, undefined, root.id, new ForkBranch(machine.branch, root.world));
  state.resume(copyMachine(machine, state.store, state), undefined);
  return state;
}
