/** Reading variables and running code without the script being able to tell. */
import { UNWATCHED } from '../../vm/debug/tracing.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import { Branch } from '../../vm/values/store.ts';
import type { Value as VmValue } from '../../vm/values/values.ts';
import type { State, Value } from '../core/api.ts';
import * as running from '../core/running.ts';
import type { LiveState } from '../core/state.ts';

/** Where values are read: in a state, or in a machine, which need not be a state's script. */
export type Viewpoint = Pick<Machine, 'world' | 'branch' | 'host'>;

export function viewpointOf(state: State): Viewpoint {
  const { world, store } = state as LiveState;
  return { world, branch: store, host: state };
}

/** A throwaway child to read through. Reading a repeatable-read branch itself would fix the values that it sees. */
export function viewOf(branch: Branch): Branch {
  return new Branch(branch);
}

/**
 * Calls a function without arguments, and gives its result, or undefined if it fails, raises an event or takes more than
 * about `budget` instructions. Its writes and random numbers are undone, and it reports no breakpoint. A host function
 * that it calls really runs.
 */
export function dryRun(state: State, callee: Value, budget: number): Value | undefined {
  return dryRunFrom(viewpointOf(state), callee as VmValue, budget);
}

export function dryRunFrom(viewpoint: Viewpoint, callee: VmValue, budget: number): VmValue | undefined {
  const stop = running.dryRun(viewpoint, (vm) => {
    UNWATCHED.add(vm);
    return running.startCall(vm, callee).run(budget);
  });
  return stop.type === 'return' ? stop.value : undefined;
}
