/** What a game is written against. docs/timers.md explains it with examples. */
import type { Event, State } from '../runtime/core/api.ts';

/** A menu's time has run out, and the choice at `index` has been picked: step the state. */
export interface Timeout {
  type: 'timeout';
  index: number;
}

/** What happened during an update, with the state that it happened in. */
export type ClockEvent = (Extract<Event, { type: 'text' | 'custom' | 'error' }> | Timeout) & { state: State };

export interface Clock {
  /** Moves the time on, and runs what falls due, in order. Never throws for a script's fault. */
  update(seconds: number): ClockEvent[];
  /** Seconds until a timer next has work: 0 if one has some every frame, `Infinity` if none ever will. */
  readonly idleTime: number;
  /** Whether the last step of a state ended in `wait` or `wait until`. */
  holds(state: State): boolean;
  /** Seconds left of the `wait` that holds a state, or of the time limit of its menu. */
  timeLeft(state: State): number | undefined;
  /** Drops the timers that run in a state, or all timers, without calling anything. */
  clear(state?: State): void;
}
