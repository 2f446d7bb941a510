/**
 * Gives a variable the first value that a patch has for it, provided that nothing has changed it since its definition.
 *
 * The definition runs again in a `ReplayBranch`, which lets it see only what is also unchanged. So the result is what it
 * would have been when the definition first ran.
 */
import { Boxed, Kind } from '../../vm/values/boxed.ts';
import { Entries } from '../../vm/values/entries.ts';
import { keyOf } from '../../vm/values/equality.ts';
import { Slots } from '../../vm/values/slots.ts';
import { Branch, Variable, type Version, Versioned } from '../../vm/values/store.ts';
import { is, List, Pair, Struct, Table, Tuple, Typed, type Value } from '../../vm/values/values.ts';
import { reachableFrom } from '../storage/reachable.ts';
import { dependsOnPlay } from './probe.ts';

/** The branches of a snapshot, from the root on. */
export type Levels = readonly Branch[];

/** The value of a variable in the branch that was saved, if it exists there. */
export function savedValue(levels: Levels, variable: Variable | undefined): Value | undefined {
  return variable && levels.at(-1)!.peek(variable);
}

function isWritten(levels: Levels, versioned: Versioned): boolean {
  return levels.some((level) => level.ownVersion(versioned)?.changed);
}

export function isCollection(value: unknown): value is List | Table {
  return value instanceof List || value instanceof Table;
}

/** A variable and all that is in it, unless any of that has been written since its definition, in any branch. */
export function unchangedParts(levels: Levels, variable: Variable): unknown[] | undefined {
  const parts = reachableFrom(levels.at(-1)!, variable);
  return parts.some((part) => part instanceof Versioned && isWritten(levels, part)) ? undefined : parts;
}

export class ReplayBranch extends Branch {
  constructor(
    parent: Branch,
    private readonly levels: Levels,
    /** When the definition first ran. Later variables did not exist then. */
    private readonly time: number,
  ) {
    super(parent);
  }

  override see<T>(versioned: Versioned<T>): Version<T> {
    const version = super.see(versioned);
    if (this.owns(versioned)) return version;
    const isLater = versioned instanceof Variable && versioned.definedAt > this.time;
    // Each further definition of a function assigns its overload.
    const isChanged = isWritten(this.levels, versioned as Versioned) && !is(version.value as Value, Kind.Overload);
    return isLater || isChanged ? dependsOnPlay() : version;
  }

  override peek<T>(versioned: Versioned<T>): T {
    return this.see(versioned).value;
  }

  override claim<T>(versioned: Versioned<T>): Version<T> {
    return this.owns(versioned) ? super.claim(versioned) : dependsOnPlay();
  }

  override persistent(): never {
    return dependsOnPlay();
  }

  override merge(): void {
    dependsOnPlay();
  }

  /** Hands what the definition has created to the parent. */
  commit(): void {
    super.merge();
  }
}

/**
 * The new value, made of the old functions, lists and tables where it can be, since other variables may hold those too.
 * `canTakeOver` tells whether an old collection may get the content of a new one.
 */
export function inOldObjects(
  levels: Levels,
  old: Value | undefined,
  now: Value,
  canTakeOver: (old: Versioned, now: Versioned) => boolean,
): Value {
  const view = levels.at(-1)!;
  const merge = (before: Value | undefined, after: Value): Value => inOldObjects(levels, before, after, canTakeOver);
  const items = (before: readonly Value[], after: readonly Value[]): Value[] =>
    after.map((item, i) => merge(before[i], item));
  const entries = (before: Entries, after: Entries): Entries =>
    new Entries(after.values().map((entry) => merge(before.get(keyOf(entry.name)), entry) as Pair));

  if (!(old instanceof Boxed && now instanceof Boxed) || old === now) return now;
  if (is(old, Kind.Environment) && is(now, Kind.Environment)) return old;
  if (is(old, Kind.Closure) && is(now, Kind.Closure) && old.routine === now.routine) return old;
  if (is(old, Kind.Typed) && is(now, Kind.Typed)) {
    const value = merge(old.value, now.value);
    return value === old.value && old.label === now.label ? old : new Typed(value, now.label);
  }
  if (is(old, Kind.Pair) && is(now, Kind.Pair) && now.value instanceof Boxed)
    return new Pair(now.name, merge(old.value, now.value));
  if (is(old, Kind.Tuple) && is(now, Kind.Tuple)) return new Tuple(items(old.items, now.items), now.bare);
  if (is(old, Kind.Struct) && is(now, Kind.Struct)) return new Struct(entries(old.entries, now.entries));
  if (
    !isCollection(old) ||
    !isCollection(now) ||
    old.kind !== now.kind ||
    !canTakeOver(old as Versioned, now as Versioned)
  )
    return now;
  const [before, after] = [old, now].map((each) => view.peek<unknown>(each as Versioned));
  overwrite(
    levels,
    old as Versioned,
    is(old, Kind.List)
      ? new Slots(items((before as Slots<Value>).view(), (after as Slots<Value>).view()))
      : entries(before as Entries, after as Entries),
  );
  return old;
}

/** Replaces the content in every branch that has its own, and leaves it unchanged in the sense above. */
export function overwrite<T>(levels: Levels, versioned: Versioned<T>, content: T, symbol?: Version['symbol']): void {
  for (const level of levels) {
    const version = level.ownVersion(versioned) as (Version<T> & { written?: boolean }) | undefined;
    if (version?.value === undefined) continue;
    const { written } = version;
    level.write(versioned, versioned.copy(content), symbol, false);
    if (written === false) version.written = false;
  }
}
