/** Makes the lock for a story's present version from the lock of its last. */
import type { CompiledFile } from '../../compiler/compile.ts';
import { groupBy } from '../shared/lists.ts';
import { type Change, changesIn, type Doubt, doubtOf } from './changes.ts';
import { Comparison, type UpdateOptions } from './comparison.ts';
import { type Item, itemsIn, lockedOutline } from './items.ts';
import { type Description, type Entry, type Lock, type LockedFile } from './lock.ts';
import { NewIds, type Source } from './new-ids.ts';
import { Outline } from './outline.ts';
import { StoredNames } from './stored-names.ts';

export interface Update {
  readonly lock: Lock;
  /** What differs from the previous lock. A statement that only has new neighbours is not listed. */
  readonly changes: readonly Change[];
  /** New statements that may be retired ones. To say that one is, update again with it in `same`. */
  readonly doubts: readonly Doubt[];
}

export function sourceOf(compiled: CompiledFile): Source {
  const { file, image } = compiled.program;
  // Saves of Anselme 1 go by the names that the story has now.
  return { compiled, outline: new Outline(file, compiled.written, !image.anselme1) };
}

/** Takes the files in the order that they are loaded. Throws a `MatchError` if `options` name what is not there. */
export function updateLock(
  previous: Lock | undefined,
  files: readonly CompiledFile[],
  options: UpdateOptions = {},
): Update {
  const updater = new Updater(previous ?? { files: [] }, files.map(sourceOf), options);
  const { lock, comparison, entries } = updater;
  return { lock, changes: changesIn(comparison, entries), doubts: comparison.doubts().map(doubtOf) };
}

export class Updater {
  readonly comparison: Comparison;
  /** The new entry of each present item. */
  readonly entries = new Map<Item, Entry>();
  readonly lock: Lock;
  private readonly newIds: NewIds;
  private readonly ids = new Map<Item, string>();
  /** The ids that have their entry in the new lock, live or retired. */
  private readonly placed = new Set<string>();

  constructor(previous: Lock, sources: readonly Source[], options: UpdateOptions) {
    const roots = sources.map(({ outline }) => outline.root);
    const items = itemsIn(roots);
    const { compared, untouched, matching, stated, barred } = (this.comparison = new Comparison(
      previous,
      roots,
      options,
    ));
    this.newIds = new NewIds(previous, sources);
    const others = itemsIn(untouched.map(lockedOutline));
    const inherited = this.inheritedEntries(items, others);
    this.giveIds(items, inherited);
    const names = new StoredNames(items, previous, {
      partnerOf: (item) => matching.partnerOf(item),
      stated,
      barred,
      locked: matching.all.old.filter(({ names }) => names.length > 0),
      untouched: others.filter(({ names }) => names.length > 0),
    });
    this.makeEntries(items, inherited, names);

    for (const id of [...this.ids.values(), ...others.map(({ entry }) => entry!.id)]) this.placed.add(id);
    const gone = [...compared].filter(([root]) => !matching.partnerOf(root));
    const files = [
      ...roots.map((root) => this.lockedFile(root)),
      ...gone.map(([, file]) => ({
        ...file,
        retired: true,
        entries: file.entries.flatMap((entry) => this.retire(entry)),
      })),
      ...untouched.map((file) => ({
        ...file,
        entries: file.entries.flatMap((entry) => (entry.retired ? this.retire(entry) : entry)),
      })),
    ];
    this.lock = { files: files.sort(byName) };
  }

  /** Two branches may have given one id to two statements. It then says nothing sure about either, and neither keeps it. */
  private inheritedEntries(items: readonly Item[], others: readonly Item[]): Map<Item, Entry> {
    const heirs = items.filter((item) => this.comparison.entryOf(item));
    const elsewhere = new Set(others.map(({ entry }) => entry!.id));
    const claims = [...groupBy(heirs, (item) => this.comparison.entryOf(item)!.id)];
    const holders = claims.flatMap(([id, rivals]) => {
      if (elsewhere.has(id)) return [];
      return rivals.length === 1 ? rivals : rivals.filter((item) => this.comparison.stated.has(item));
    });
    return new Map(holders.map((item) => [item, this.comparison.entryOf(item)!]));
  }

  private giveIds(items: readonly Item[], inherited: ReadonlyMap<Item, Entry>): void {
    // In a file that is locked already, a default id that another branch might give too is avoided.
    const added = items.filter((item) => !inherited.has(item) && (this.isInNewFile(item) || item.hasText));
    const defaults = this.newIds.defaultIds(added);
    let before = '';
    for (const item of items) {
      const natural = defaults.get(item);
      const isUsable = natural !== undefined && (this.isInNewFile(item) || !natural.includes('-'));
      before = inherited.get(item)?.id ?? (isUsable ? natural : this.newIds.freshId(item, before));
      this.ids.set(item, before);
    }
  }

  private makeEntries(items: readonly Item[], inherited: ReadonlyMap<Item, Entry>, names: StoredNames): void {
    const unmarked = items.filter((item) => item.needsMark && !inherited.get(item)?.mark && this.isInNewFile(item));
    const marks = this.newIds.defaultMarks(unmarked);
    for (const item of items) {
      const { kind, wording, code } = item as Description;
      const id = this.ids.get(item)!;
      const mark = item.needsMark && (inherited.get(item)?.mark ?? marks.get(item) ?? this.newIds.freshMark(id));
      const entry = { id, kind, wording, code, depth: item.depth, retired: false, names: names.of(item) };
      this.entries.set(item, mark ? { ...entry, mark } : entry);
    }
  }

  private isInNewFile({ file }: Item): boolean {
    return !this.comparison.matching.partnerOf(file);
  }

  /** A retired entry goes after the one that it followed, so that the lock changes only where the script did. */
  private lockedFile(root: Item): LockedFile {
    const locked = this.comparison.compared.get(this.comparison.matching.partnerOf(root)!);
    const live = root.descendants().map((item) => this.entries.get(item)!);
    const here = new Set(live.map(({ id }) => id));
    let before = '';
    const followers = groupBy(locked?.entries ?? [], ({ id }) => (here.has(id) ? (before = id) : before));
    const retiredAfter = (id: string): Entry[] => (followers.get(id) ?? []).flatMap((entry) => this.retire(entry));
    return {
      name: root.code,
      lineage: locked?.lineage ?? this.newIds.lineage(root, this.ids),
      retired: false,
      entries: [...retiredAfter(''), ...live.flatMap((entry) => [entry, ...retiredAfter(entry.id)])],
    };
  }

  private retire(entry: Entry): Entry[] {
    if (this.placed.has(entry.id)) return [];
    this.placed.add(entry.id);
    return [{ ...entry, depth: 0, retired: true }];
  }
}

/** The same on every system, whatever its language. */
function byName(a: LockedFile, b: LockedFile): number {
  return (
    Number(a.name > b.name) - Number(a.name < b.name) || Number(a.retired) - Number(b.retired) || a.lineage - b.lineage
  );
}
