/** The refused snapshots, gathered by the place where they paused. */
import { cached } from '../../vm/base/cached.ts';
import { keyOfPlace, type PausePlace } from './places.ts';

export interface Refusal {
  /** Absent for a snapshot in which no script is running. */
  readonly place: PausePlace | undefined;
  readonly reasons: string[];
  /** The files that were refused there, if the snapshots came from files. */
  readonly saves: string[];
}

/** A reason can hold any value, so one place could be refused in countless ways. */
const MOST_REASONS = 5;

export class Refusals {
  private readonly byPlace = new Map<string, Refusal>();

  /** In the order of the old story's files and lines. */
  get all(): Refusal[] {
    return [...this.byPlace.values()].sort(({ place: a }, { place: b }) =>
      a && b ? a.file.localeCompare(b.file, 'en') || a.line - b.line : Number(!a) - Number(!b),
    );
  }

  note(place: PausePlace | undefined, reason: string, save?: string): void {
    const { reasons, saves } = cached(this.byPlace, keyOfPlace(place), (): Refusal => ({
      place,
      reasons: [],
      saves: [],
    }));
    if (reasons.length < MOST_REASONS && !reasons.includes(reason)) reasons.push(reason);
    if (save !== undefined) saves.push(save);
  }
}
