/** Takes snapshots of the old story as it plays, and restores each on the new one. */
import { SnapshotError, type State } from '../../runtime/index.ts';
import { clockOf, hasSetTimers } from '../../timers/inspect.ts';
import { orRefusal } from '../shared/refusal.ts';
import { keyOfPlace, type PausePlace, placeOf } from './places.ts';
import { Refusals } from './refusals.ts';
import type { Version } from './version.ts';

/** How many later moments of a pause are tried while timers run, since one may repeat for ever. */
export const MOST_MOMENTS = 20;
/** The time between those moments while a tween or a condition has work in every frame. */
const BUSY_SECONDS = 0.5;

export class Trials {
  snapshots = 0;
  readonly refusals = new Refusals();
  private readonly tried = new Set<string>();

  constructor(
    private readonly old: Version,
    private readonly next: Version,
  ) {}

  /** How many places have been tried. */
  get places(): number {
    return this.tried.size;
  }

  /** Tries a state of the old story, and leaves it as it is. */
  try(state: State): void {
    const place = placeOf(state);
    const snapshot = this.tryOnce(state, place);
    if (snapshot && hasSetTimers(state) && clockOf(state)!.idleTime < Infinity) this.tryLater(snapshot, place);
  }

  /** Lets time pass in a copy of the state, since a player may save while the block of a timer is itself paused. */
  private tryLater(snapshot: Uint8Array, place: PausePlace | undefined): void {
    const copy = this.old.restore(snapshot);
    if (copy instanceof SnapshotError) return;
    const clock = clockOf(copy)!;
    for (let moment = 0; moment < MOST_MOMENTS; moment++) {
      const seconds = clock.idleTime || BUSY_SECONDS;
      if (seconds >= (clock.timeLeft(copy) ?? Infinity)) return;
      clock.update(seconds);
      this.tryOnce(copy, place);
    }
  }

  private tryOnce(state: State, place: PausePlace | undefined): Uint8Array | undefined {
    const snapshot = orRefusal(() => state.snapshot());
    // Where the old story gives no snapshot, no player has one.
    if (snapshot instanceof SnapshotError) return undefined;
    this.snapshots++;
    this.tried.add(keyOfPlace(place));
    const restored = this.next.restore(snapshot);
    if (restored instanceof SnapshotError) this.refusals.note(place, restored.message);
    return snapshot;
  }
}
