import type { LiveState } from '../runtime/core/state.ts';

/** From the root down to the state. */
export function lineOf(state: LiveState): LiveState[] {
  return state.parent ? [...lineOf(state.parent), state] : [state];
}
