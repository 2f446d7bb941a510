/** For tools that play a story as fast as they can. */
import type { State } from '../runtime/core/api.ts';
import type { LiveState } from '../runtime/core/state.ts';
import { ScriptError } from '../vm/base/errors.ts';
import type { Clock, ClockEvent } from './api.ts';
import type { LiveClock } from './clock.ts';

export const FRAME = 1 / 60;
/** A wait of unknown length is given up on after an hour of frames, or as many steps of its timers. */
const MOST_UPDATES = 60 * 60 * 60;

/** How many updates each wait has had. */
const updates = new WeakMap<object, number>();

/** The error for a wait that nothing will end, in a tool that has no game to change anything. */
export function endlessWait(clock: Clock, state: State): ClockEvent | undefined {
  const isEndless = clock.timeLeft(state) !== 0 && clock.idleTime === Infinity;
  return isEndless ? failure(state, 'this wait never ends: no timer is left that could end it') : undefined;
}

function failure(state: State, message: string): ClockEvent {
  return { type: 'error', error: (state as LiveState).machine!.explain(new ScriptError(message)), state };
}

/** Moves the time on to when the wait that holds a state may be over. Step the state next, unless it gives an error. */
export function skipWait(clock: Clock, state: State): ClockEvent[] {
  const endless = endlessWait(clock, state);
  if (endless) return [endless];
  const wait = state.current ?? (state as LiveState).machine!.stop!;
  const count = (updates.get(wait) ?? 0) + 1;
  updates.set(wait, count);
  if (count > MOST_UPDATES) return [failure(state, 'this wait seems endless: it has lasted an hour or more')];
  const left = clock.timeLeft(state) ?? Infinity;
  return clock.update(left > 0 && left < Infinity ? left : Math.min(left, clock.idleTime || FRAME));
}

/** Makes every stored time of a state relative to the present, so that two equal situations compare as equal. */
export function rebase(clock: Clock, state: State): void {
  (clock as LiveClock).own(state);
  (clock as LiveClock).timetable.rebase();
}
