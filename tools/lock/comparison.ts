/** Compares a story with its lock, taking the writer's word where there is any. */
import { groupBy } from '../shared/lists.ts';
import { type Item, itemOf, itemsIn, labelOf, lockedOutline } from './items.ts';
import type { Entry, Lock, LockedFile } from './lock.ts';
import { isDistinctive } from './match/anywhere.ts';
import { doubtsIn, match } from './match/index.ts';
import { Matching, type Pair } from './match/matching.ts';
import { uniquePairs } from './match/pairing.ts';

/** A statement in the present version. Without a column, the first one that starts on that line. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column?: number;
}

export interface UpdateOptions {
  /** Statements that the writer says are the one with that id, be it retired. */
  readonly same?: readonly (Place & { readonly id: string })[];
  /** Statements that the writer says are new, whatever they resemble or were matched with before. */
  readonly added?: readonly Place[];
  /** Whether a locked file that is not among those given still exists. Its entries are then left as they are. */
  readonly exists?: (name: string) => boolean;
}

/** The writer has named a place or an id that cannot be meant. */
export class MatchError extends Error {
  override readonly name = 'MatchError';
}

export class Comparison {
  readonly matching: Matching;
  /** The locked files that are compared, by their outlines, and those that are not. */
  readonly compared = new Map<Item, LockedFile>();
  readonly untouched: LockedFile[] = [];
  readonly stated = new Set<Item>();
  readonly barred = new Set<Item>();
  private readonly retired: Item[];

  constructor(
    previous: Lock,
    private readonly files: readonly Item[],
    { same = [], added = [], exists = () => false }: UpdateOptions,
  ) {
    const names = new Set(files.map(({ code }) => code));
    for (const file of previous.files) {
      if (file.retired || (!names.has(file.name) && exists(file.name))) this.untouched.push(file);
      else this.compared.set(lockedOutline(file), file);
    }
    const entries = previous.files.flatMap((file) => file.entries);
    this.retired = entries.filter(({ retired }) => retired).map((entry) => itemOf(entry));
    this.matching = new Matching({ old: [...this.compared.keys()], now: files });

    for (const place of added) this.barred.add(this.itemAt(place));
    this.barred.forEach((item) => this.matching.bar(item));
    for (const { id, ...place } of same) this.state(id, this.itemAt(place));
    this.pairUnchangedFiles();
    match(this.matching);
  }

  /** The entry whose id a present item inherits. */
  entryOf(item: Item): Entry | undefined {
    return this.matching.partnerOf(item)?.entry;
  }

  /** Pairs that are possible but not certain. They include what reads like a statement that was retired before. */
  doubts(): Pair[] {
    const doubts = doubtsIn(this.matching);
    const inDoubt = new Set(doubts.flat());
    const isNotable = (item: Item): boolean => !inDoubt.has(item) && (isDistinctive(item) || item.kind === 'define');
    const returned = this.matching.free({ old: this.retired, now: this.matching.all.now }, isNotable);
    return [...doubts, ...uniquePairs(returned, labelOf)];
  }

  private itemAt({ file, line, column }: Place): Item {
    const root = this.files.find(({ code }) => code === file);
    if (!root) throw new MatchError(`${file} is not a script of this story`);
    const there = root.descendants().filter(({ at }) => at.line === line && at.column === (column ?? at.column));
    // A sequence starts where its first part does, and a column can only be meant for the part.
    const item = there.at(column === undefined ? 0 : -1);
    if (!item) throw new MatchError(`no statement starts at ${[file, line, column].filter(Boolean).join(':')}`);
    return item;
  }

  private state(id: string, now: Item): void {
    const was = [...this.matching.all.old, ...this.retired].find(({ entry }) => entry!.id === id);
    const place = `${now.file.code}:${now.at.line}`;
    if (!was) throw new MatchError(`the lock has no id ${id} in the scripts of this story`);
    if (was.hasText ? !now.hasText : was.kind !== now.kind) {
      throw new MatchError(
        `${id} cannot go to ${place}: the one is of the kind "${was.kind}", and the other "${now.kind}"`,
      );
    }
    if (this.matching.partnerOf(was) === now) return;
    if (!this.matching.isFree(was)) throw new MatchError(`${id} is given to two statements`);
    if (!this.matching.isFree(now)) throw new MatchError(`${place} is said to be two different things`);
    this.matching.pair(was, now);
    this.stated.add(now);
  }

  /** A file that was not edited keeps every id, however many of its statements read the same. */
  private pairUnchangedFiles(): void {
    const byName = groupBy(this.compared.keys(), ({ code }) => code);
    for (const file of this.files) {
      const locked = byName.get(file.code)?.[0];
      if (!locked || !isUnchanged(locked, file)) continue;
      const [old, now] = [locked, file].map((root) => [root, ...itemsIn([root])]);
      old.forEach((was, i) => this.matching.pair(was, now[i]));
    }
  }
}

export function isUnchanged(was: Item, now: Item): boolean {
  const namesOf = ({ names }: Item): string => names.map(({ kind, name }) => `${kind}\r${name}`).join('\r');
  return (
    labelOf(was) === labelOf(now) &&
    namesOf(was) === namesOf(now) &&
    (was.entry?.mark !== undefined) === now.needsMark &&
    was.children.length === now.children.length &&
    was.children.every((child, i) => isUnchanged(child, now.children[i]))
  );
}
