/** Decides what saves call each script, checkpoint, storylet, `once` key and persistent key. */
import { groupBy } from '../shared/lists.ts';
import type { Item } from './items.ts';
import type { Lock, Name, StoredName } from './lock.ts';

export interface NameEvidence {
  /** The locked version of a present item. */
  partnerOf(item: Item): Item | undefined;
  /** The items that the writer has matched, and those that the writer has called new. */
  readonly stated: ReadonlySet<Item>;
  readonly barred: ReadonlySet<Item>;
  /** The items of the locked version, and of the files that this update leaves as they are. */
  readonly locked: readonly Item[];
  readonly untouched: readonly Item[];
}

/** A name where a statement uses it. */
interface Use<N extends Name = Name> {
  readonly item: Item;
  readonly name: N;
}

export class StoredNames {
  private readonly stored = new Map<Name, string>();

  constructor(
    items: readonly Item[],
    private readonly previous: Lock,
    private readonly evidence: NameEvidence,
  ) {
    const uses = items.flatMap((item) => item.names.map((name) => ({ item, name })));
    // A checkpoint belongs to its script, so the scripts are settled first.
    for (const isCheckpoint of [false, true]) {
      const some = uses.filter(({ name }) => (name.kind === 'checkpoint') === isCheckpoint);
      for (const [space, group] of groupBy(some, (use) => this.spaceOf(use))) this.settle(space, group);
    }
  }

  of({ names }: Item): StoredName[] {
    return names.map((name) => ({ ...name, stored: this.stored.get(name)! }));
  }

  /** Names clash only within one space. */
  private spaceOf({ item, name }: Use): string {
    if (name.kind !== 'checkpoint') return name.kind;
    const script = scriptAround(item);
    return `checkpoint\r${script ? (this.stored.get(script) ?? (script as StoredName).stored) : ''}`;
  }

  private lockedIn(space: string, items: readonly Item[]): StoredName[] {
    return items.flatMap((item) => item.entry!.names.filter((name) => this.spaceOf({ item, name }) === space));
  }

  private settle(space: string, uses: readonly Use[]): void {
    const { stated, barred } = this.evidence;
    const [locked, untouched] = [this.evidence.locked, this.evidence.untouched].map((items) =>
      this.lockedIn(space, items),
    );
    const byName = groupBy(uses, ({ name }) => name.name);
    const chosen = new Map(untouched.map(({ name, stored }) => [name, stored]));
    const taken = new Set(chosen.values());
    const choose = (name: string, stored: string | undefined): void => {
      if (stored === undefined || chosen.has(name) || taken.has(stored)) return;
      chosen.set(name, stored);
      taken.add(stored);
    };
    const formerly = (group: readonly Use[]): StoredName[] =>
      group.flatMap((use) => this.predecessorOf(use, space) ?? []);
    const inheriting = [...byName].filter(([, group]) => !group.some(({ item }) => barred.has(item)));

    for (const [name, group] of inheriting)
      choose(name, formerly(group.filter(({ item }) => stated.has(item)))[0]?.stored);
    // A name that any statement still uses is unchanged.
    for (const [name, group] of inheriting) choose(name, formerly(group).find((was) => was.name === name)?.stored);
    // A name was renamed if all that now use it used one other name before. A key is also used from elsewhere, so it
    // must be new, and have wholly replaced the other.
    const isKey = space === 'persist' || space === 'once';
    for (const [name, group] of inheriting) {
      const [was, ...others] = formerly(group);
      if (!was || others.some(({ stored }) => stored !== was.stored)) continue;
      if (!isKey || (!byName.has(was.name) && !locked.some((each) => each.name === name))) choose(name, was.stored);
    }
    // As without a lock, a name that is written again means what it meant before.
    const former = [...locked, ...this.retiredNames(uses[0].name.kind)];
    for (const [name] of inheriting) choose(name, former.find((was) => was.name === name)?.stored);

    const isInherited = (stored: string): boolean => former.some((was) => was.stored === stored && was.name !== stored);
    for (const [name, group] of byName) {
      for (let n = 1; !chosen.has(name); n++) {
        const stored = n === 1 ? name : `${name}~${n}`;
        if (!isInherited(stored) && (n === 1 || !former.some((was) => was.stored === stored))) choose(name, stored);
      }
      for (const use of group) this.stored.set(use.name, chosen.get(name)!);
    }
  }

  /** The name that stood in the place of this one in the locked version of its statement. */
  private predecessorOf({ item, name }: Use, space: string): StoredName | undefined {
    const was = this.evidence.partnerOf(item);
    const ofKind = <N extends Name>(names: readonly N[]): N[] => names.filter(({ kind }) => kind === name.kind);
    const [old, now] = [ofKind(was?.entry!.names ?? []), ofKind(item.names)];
    const found =
      old.find((each) => each.name === name.name) ?? (old.length === now.length ? old[now.indexOf(name)] : undefined);
    return found && (was!.entry!.retired || this.spaceOf({ item: was!, name: found }) === space) ? found : undefined;
  }

  /** A retired checkpoint is not known to belong to any script. */
  private retiredNames(kind: Name['kind']): StoredName[] {
    if (kind === 'checkpoint') return [];
    const entries = this.previous.files.flatMap((file) => file.entries.filter(({ retired }) => retired));
    return entries.flatMap(({ names }) => names.filter((name) => name.kind === kind));
  }
}

/** The script that an item is written in, if its name is written out. */
export function scriptAround(item: Item): Name | undefined {
  return [item, ...item.ancestors].flatMap(({ names }) => names).find(({ kind }) => kind === 'script');
}
