/** How a function finds its clock. A save holds only a native's id, so a native cannot close over a clock. */
import type { LiveState } from '../runtime/core/state.ts';
import { fail } from '../vm/base/errors.ts';
import type { Machine } from '../vm/exec/machine.ts';
import type { World } from '../vm/exec/world.ts';
import type { Runner } from './runner.ts';
import type { Timetable } from './timetable.ts';

export interface Clockwork {
  readonly timetable: Timetable;
  /** Set during an update. */
  readonly runner: Runner | undefined;
}

export const CLOCKS = new WeakMap<World, Clockwork>();

export interface Context {
  readonly timetable: Timetable;
  readonly state: LiveState;
  /** Set if the machine is running a timer's block. */
  readonly block: Runner['block'];
}

export function contextOf(vm: Machine): Context {
  const { timetable, runner } = CLOCKS.get(vm.world) ?? fail('this needs a clock: the game must call createClock');
  const state = vm.host as LiveState;
  timetable.follow(state);
  return { timetable, state, block: runner?.block?.vm === vm ? runner.block : undefined };
}

/**
 * `contextOf` for a function that changes timers. It fails in a dry run, whose throwaway branch a timer would outlive.
 */
export function contextToChange(vm: Machine): Context {
  if (vm.branch !== (vm.host as LiveState).store) fail('timers cannot change while code is only being looked at');
  return contextOf(vm);
}
