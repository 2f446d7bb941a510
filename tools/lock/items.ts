/** The tree that both versions of a story are turned into, so that they can be compared. */
import type { Position } from '../../compiler/tree.ts';
import { type Description, type Entry, liveEntries, type LockedFile, type Name } from './lock.ts';

/** A file, a statement or a text. */
export class Item {
  readonly children: Item[] = [];
  readonly file: Item;
  /** Its place among the children of its parent. */
  readonly index: number;
  names: readonly Name[] = [];
  /** In the locked version, what the lock says of it. */
  entry: Entry | undefined;
  /** In the present version, where it starts, and whether it is a `once` with a block. */
  at: Position = { line: 1, column: 1 };
  needsMark = false;

  /** A file has its name for code. */
  constructor(
    readonly kind: Description['kind'] | 'file',
    readonly wording: string,
    readonly code: string,
    readonly parent?: Item,
  ) {
    this.file = parent?.file ?? this;
    this.index = parent ? parent.children.push(this) - 1 : 0;
  }

  get hasText(): boolean {
    return this.kind === 'line' || this.kind === 'choice' || this.kind === 'text';
  }

  get depth(): number {
    return this.parent ? this.parent.depth + 1 : -1;
  }

  /** Nearest first, and ending with its file. */
  get ancestors(): Item[] {
    return this.parent ? [this.parent, ...this.parent.ancestors] : [];
  }

  /** In the order of the script. */
  descendants(found: Item[] = []): Item[] {
    for (const child of this.children) {
      found.push(child);
      child.descendants(found);
    }
    return found;
  }
}

export const itemsIn = (files: readonly Item[]): Item[] => files.flatMap((file) => file.descendants());

export function itemOf(entry: Entry, parent?: Item): Item {
  return Object.assign(new Item(entry.kind, entry.wording, entry.code, parent), { entry, names: entry.names });
}

/** A file as it was when it was locked. */
export function lockedOutline(file: LockedFile): Item {
  const open = [new Item('file', '', file.name)];
  for (const entry of liveEntries(file)) {
    open.length = entry.depth + 1;
    open.push(itemOf(entry, open.at(-1)));
  }
  return open[0];
}

/** Equal for two items that read the same. */
export function labelOf({ kind, wording, code }: Pick<Item, 'kind' | 'wording' | 'code'>): string {
  return `${kind}\r${wording}\r${code}`;
}
