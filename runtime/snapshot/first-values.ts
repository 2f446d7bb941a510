/**
 * Gives a variable the first value that a patch has for it, provided that nothing has changed it since its definition.
 *
 * The definition runs again in a `ReplayBranch`, which lets it see only what is also unchanged. So the result is what it
 * would have been when the definition first ran.
 */
import { fail } from '../../vm/base/errors.ts';
import { Boxed, Kind } from '../../vm/values/boxed.ts';
import { referencesOf } from '../../vm/values/references.ts';
import { Branch, Variable, type Version, Versioned } from '../../vm/values/store.ts';
import { is, Pair, Struct, type Value } from '../../vm/values/values.ts';

/** The branches of a snapshot, from the root on. */
export type Levels = readonly Branch[];

function isWritten(levels: Levels, versioned: Versioned): boolean {
  return levels.some((level) => level.ownVersion(versioned)?.changed);
}

/** Whether a variable was assigned, or a list, table or function's variable in it has changed, in any branch. */
export function hasChanged(levels: Levels, variable: Variable): boolean {
  const view = new Branch(levels.at(-1));
  const parts = new Set<Value | Variable | undefined>([variable]);
  for (const part of parts) {
    if (part instanceof Versioned && isWritten(levels, part as Versioned)) return true;
    if (part instanceof Variable) parts.add(view.read(part));
    else if (is(part, Kind.Closure))
      for (const member of part.isFunction ? part.definitionScope.variables() : []) parts.add(member);
    else if (part instanceof Boxed && !is(part, Kind.Environment))
      for (const inner of referencesOf(part, view)) parts.add(inner);
  }
  return false;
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
    const value = version.value as Value;
    const isLater = versioned instanceof Variable && versioned.definedAt > this.time;
    // Each further definition of a function assigns its overload.
    const isChanged = isWritten(this.levels, versioned as Versioned) && !is(value, Kind.Overload);
    return isLater || isChanged || (is(value, Kind.Native) && value.name === 'print') ? dependsOnPlay() : version;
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

function dependsOnPlay(): never {
  return fail('it depends on what has happened in the story');
}

/** Whether two values are alike all through. Functions are alike if they have the same code. */
export function isAlike(view: Branch, old: Value | undefined, now: Value | undefined): boolean {
  const seen = new Set<unknown>();
  const pairs = [[old, now]];
  for (const [a, b] of pairs) {
    if (Object.is(a, b) || seen.has(a)) continue;
    if (!(a instanceof Boxed && b instanceof Boxed) || a.kind !== b.kind || ownPart(a) !== ownPart(b)) return false;
    seen.add(a);
    const [olds, news] = [a, b].map((value) => partsOf(view, value, b));
    if (olds.length !== news.length) return false;
    olds.forEach((part, i) => pairs.push([part, news[i]]));
  }
  return true;
}

/** What a value is apart from the values in it. */
function ownPart(value: Value): unknown {
  if (is(value, Kind.Closure) || is(value, Kind.Quote)) return value.routine;
  if (is(value, Kind.Text)) return value.parts.map(({ text }) => text).join('\r');
  return is(value, Kind.Native)
    ? value.id
    : (value as { name?: unknown }).name instanceof Boxed || (value as { name?: unknown }).name;
}

/** An old function may have more variables than its definition gives it, so only those of `model` count. */
function partsOf(view: Branch, value: Value, model: Value): (Value | undefined)[] {
  if (!is(value, Kind.Closure)) return is(value, Kind.Environment) ? [] : [...referencesOf(value as never, view)];
  const names = is(model, Kind.Closure) ? [...(model.definitionScope.extras?.keys() ?? [])] : [];
  return [
    ...value.checks,
    ...names.map((name) => value.definitionScope.own(name)).map((member) => member && view.read(member)),
  ];
}

/** The new value, made of the old lists and tables where it can be, since other variables may hold those too. */
export function inOldCollections(levels: Levels, old: Value, now: Value): Value {
  const view = levels.at(-1)!;
  if (isAlike(new Branch(view), old, now)) return old;
  const merged = (before: Struct['entries'], after: Struct['entries']): Struct['entries'] =>
    new Map(
      Array.from(after, ([key, entry]) => {
        const value = before.get(key)?.value;
        return [
          key,
          value instanceof Boxed ? new Pair(entry.name, inOldCollections(levels, value, entry.value)) : entry,
        ];
      }),
    );
  if (is(old, Kind.Struct) && is(now, Kind.Struct)) return new Struct(merged(old.entries, now.entries));
  if (is(old, Kind.Table) && is(now, Kind.Table)) return overwrite(levels, old, merged(view.peek(old), view.peek(now)));
  return is(old, Kind.List) && is(now, Kind.List) ? overwrite(levels, old, view.peek(now)) : now;
}

/** Replaces the content in every branch that has its own, and leaves it unchanged in the sense above. */
export function overwrite<T, V extends Versioned<T>>(
  levels: Levels,
  versioned: V,
  content: T,
  symbol?: Version['symbol'],
): V {
  for (const level of levels) {
    const version = level.ownVersion(versioned) as (Version<T> & { written?: boolean }) | undefined;
    if (version?.value === undefined) continue;
    const { written } = version;
    level.write(versioned, versioned.copy(content), symbol, false);
    if (written === false) version.written = false;
  }
  return versioned;
}
