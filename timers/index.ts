/**
 * `anselme-vm/timers`: gives scripts the game's time.
 *
 * Scripts set timers (setting.ts) or wait (waiting.ts), and the game's `clock.update` runs what is due (update.ts).
 * These invariants hold in this folder:
 *
 * - Time moves only in `update`. No wall clock is read.
 * - Timers are stored as values in the store, so they branch, merge, rewind and are saved like variables. The timetable
 *   is a cache of them, and every change to a timer is followed by `timetable.save`.
 * - One long update has the same effect as many short ones, apart from code that runs once a frame.
 */
import type { State } from '../runtime/core/api.ts';
import { LiveState } from '../runtime/core/state.ts';
import type { Clock } from './api.ts';
import { LiveClock } from './clock.ts';

export type * from './api.ts';

/** Defines `wait`, `after`, `tween` and the rest for a root state and all its branches. */
export function createClock(root: State): Clock {
  if (!(root instanceof LiveState) || root.parent)
    throw new TypeError('createClock takes the state that createState gave, from the same copy of anselme-vm');
  return new LiveClock(root);
}
