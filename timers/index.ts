/** `anselme-vm/timers`: gives scripts the game's time. */
import type { State } from '../runtime/core/api.ts';
import { LiveState } from '../runtime/core/state.ts';
import type { Clock } from './api.ts';
import { LiveClock } from './clock.ts';

export type * from './api.ts';

/** Defines `wait`, `after`, `tween` and the rest for a root state and all its branches. */
export function createClock(root: State): Clock {
  if (!(root instanceof LiveState) || root.parent)
    throw new TypeError('createClock takes the state that createState gave');
  return new LiveClock(root);
}
