/**
 * What takes a branch back to an earlier point, for a rewind or a failed restore.
 *
 * A journal may stay open for long, as while timers run during one `wait`. So it records only the first change of each
 * object, and nothing about objects that were created after it began.
 */
import type { Generation, Versioned } from './store.ts';

export type Undo = () => void;

/** How to take back the merges of one object into the parent. */
export interface MergeRecord {
  /** Whether the parent had a version of its own before. */
  readonly hadVersion: boolean;
  readonly undo: Undo;
}

export class Journal {
  /** The objects whose earlier state is recorded. True means that the branch had no version of it then. */
  readonly recorded = new Map<Versioned, boolean>();
  /** Set at the branch's first merge. Undoing that discards all later private versions, so they need no record. */
  merged: { readonly records: Map<Versioned, MergeRecord>; readonly generations: WeakSet<Generation> } | undefined;
  private readonly steps: Undo[] = [];

  /** `startedAt` is the branch's stamp at the start. A generation with a lower one is older than the journal. */
  constructor(readonly startedAt: number) {}

  push(step: Undo): void {
    this.steps.push(step);
  }

  /** The branch's own journal must be off meanwhile. */
  undo(): void {
    while (this.steps.length > 0) this.steps.pop()!();
  }
}
