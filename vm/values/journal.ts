/**
 * What takes a branch back to an earlier point, for a rewind or a failed restore.
 *
 * A journal may stay open for long, as while timers run during one `wait`. So it records only the first change of each
 * object, and nothing about objects that were created after it began.
 */
import type { Key } from './equality.ts';
import {
  type Branch,
  type Change,
  forget,
  type Generation,
  type PrivateVersion,
  type Variable,
  type Version,
  type Versioned,
} from './store.ts';

export type Undo = () => void;

/** How to take back the merges of one object into the parent. */
export interface MergeRecord {
  /** Whether the parent had a version of its own before. */
  readonly hadVersion: boolean;
  readonly undo: Undo;
}

/** Gives a branch a new journal. */
export function startJournal(branch: Branch): Journal {
  branch.renew();
  return (branch.journal = new Journal(branch));
}

export class Journal {
  /** The objects whose earlier state is recorded. True means that the branch had no version of it then. */
  private readonly recorded = new Map<Versioned, boolean>();
  /** Set at the branch's first merge. Undoing that discards all later private versions, so they need no record. */
  private merged: MergeLog | undefined = undefined;
  private readonly steps: Undo[] = [];
  /** The branch's stamp at the start. A generation with a lower one is older than the journal. */
  private readonly startedAt: number;

  constructor(private readonly branch: Branch) {
    this.startedAt = branch.stamp;
    this.push(() => this.recorded.forEach((isNew, versioned) => isNew && branch.drop(versioned)));
  }

  push(step: Undo): void {
    this.steps.push(step);
  }

  /** The branch's own journal must be off meanwhile. */
  undo(): void {
    while (this.steps.length > 0) this.steps.pop()!();
  }

  /** The branch is making its first private version of an object. */
  noteAdoption(versioned: Versioned): void {
    if (!this.merged && !this.recorded.has(versioned)) this.recorded.set(versioned, true);
  }

  /** Saves the content of the branch's own version before its first change. */
  noteChange<T>(versioned: Versioned<T>, version: Version<T> & { written?: boolean }): void {
    // An object created since the journal began needs no record: undoing the journal makes it unreachable.
    const needsRecord = version === versioned ? versioned.owner.stamp < this.startedAt : !this.merged;
    if (needsRecord && !this.recorded.has(versioned)) this.record(versioned, version);
  }

  /** The branch has forgotten an unused key, and its version of the key's variable. */
  noteSweep(key: Key, variable: Variable, version: PrivateVersion): void {
    if (this.merged) return;
    if (this.recorded.get(variable)) return void this.recorded.delete(variable);
    const { keys, versions } = this.branch;
    this.recorded.set(variable, false);
    this.push(() => {
      keys!.set(key, variable);
      versions!.set(variable, version);
      forget(variable);
    });
  }

  /** The branch is about to merge. Its first merge starts the log, with the one step that undoes them all. */
  noteMerge(): MergeLog {
    const { branch } = this;
    if (!this.merged) {
      const { versions, keys } = branch;
      const { records } = (this.merged = new MergeLog(branch.parent!));
      this.push(() => {
        for (const { undo } of records.values()) undo();
        for (const each of [branch.versions, versions]) each?.forEach((_, versioned) => branch.touch(versioned));
        Object.assign(branch, { versions, keys });
      });
    }
    this.merged.generations.add(branch.generation);
    return this.merged;
  }

  private record<T>(versioned: Versioned<T>, version: Version<T> & { written?: boolean }): void {
    const { value, symbol, changed, written } = version;
    version.value = versioned.copy(value);
    this.recorded.set(versioned, false);
    this.push(() => {
      Object.assign(version, { value, symbol, changed }, written === false && { written });
      this.branch.touch(versioned);
    });
  }
}

/** What a branch's merges have written to its parent. */
class MergeLog {
  readonly records = new Map<Versioned, MergeRecord>();
  /** The generations that the merges gave to the parent. Their objects need no record. */
  readonly generations = new WeakSet<Generation>();

  constructor(private readonly parent: Branch) {}

  /**
   * Writes a merged value if it needs a record, and tells whether it did. The undo does nothing if anything else writes
   * the object meanwhile.
   */
  write([versioned, change, key]: Change): boolean {
    if (this.generations.has(versioned.owner)) return false;
    const { parent, records } = this;
    const own = parent.ownVersion(versioned) as Partial<PrivateVersion> | undefined;
    const { value, symbol, changed, written } = own ?? {};
    const merges = (parent.merges ??= new WeakMap());
    const earlier = merges.get(versioned);
    const undo = (): void => {
      if (parent.merges?.get(versioned) !== record) return;
      if (own) {
        // The key may have been swept since this merge deleted it.
        if (key !== undefined && !parent.versions?.has(parent.keys!.get(key)!))
          parent.keys!.set(key, versioned as Variable);
        const before = { value: versioned.copy(value), symbol, changed };
        Object.assign(parent.claim(versioned), before, written === false && { written });
      } else parent.drop(versioned);
      merges.set(versioned, earlier);
    };
    // Merges in a row share the record of the first.
    const record: MergeRecord = earlier && earlier === records.get(versioned) ? earlier : { hadVersion: !!own, undo };
    parent.write(versioned, versioned.copy(change.value), change.symbol, change.changed);
    merges.set(versioned, record);
    records.set(versioned, record);
    return true;
  }

  /** The parent has forgotten its unused keys. One that only these merges had made needs no undoing. */
  noteSweep(): void {
    this.records.forEach(({ hadVersion }, versioned) => {
      if (!hadVersion && !this.parent.ownVersion(versioned)) this.records.delete(versioned);
    });
  }
}
