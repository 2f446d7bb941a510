/** The language's one equality, which serves `==`, `find`, `hash` and every kind of key. */
import { Kind } from './boxed.ts';
import { perName } from '../base/cached.ts';
import { fail } from '../base/errors.ts';
import { ALLOCATION_COST, charge, chargeReading } from '../base/limits.ts';
import { formatNumber, numbersEqual } from '../base/numbers.ts';
import type { BoxedValue, Value } from './values.ts';

/** A value's key in a `Map`. Two values are equal exactly when their keys are. */
export type Key = string | number | boolean | null;

/** Starts the key of a boxed value, and so of any string that could be mistaken for one. */
const ESCAPE = '\0';
/** A value that shares its parts can double its hash at each level. Caching long hashes makes it fail here quickly. */
const LONGEST_HASH = 2 ** 25;
const SHORTEST_CACHED_HASH = 200;

const cachedHashes = new WeakMap<BoxedValue, string>();
let lastIdentity = 0;

export function equal(a: Value, b: Value): boolean {
  if (typeof a === 'string' && typeof b === 'string' && a.length === b.length) return chargeReading(a) === b;
  if (a === b) return true;
  if (typeof a === 'number') return typeof b === 'number' && numbersEqual(a, b);
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  return a.kind === b.kind && a.kind !== Kind.List && a.kind !== Kind.Table && equal(hashOf(a), hashOf(b));
}

export function keyOf(value: Value): Key {
  if (typeof value === 'string') return chargeReading(value)[0] === ESCAPE ? ESCAPE + hashOf(value) : value;
  if (typeof value === 'number') {
    if (Number.isSafeInteger(value)) return value;
    const printed = hashOf(value);
    return /^-?\d+$/.test(printed) ? Number(printed) : ESCAPE + printed;
  }
  if (typeof value !== 'object' || value === null) return value;
  return chargeReading(value.kind === Kind.Anchor ? anchorKey(value.name) : ESCAPE + hashOf(value));
}

/** Scripts count their checkpoints by anchor. */
const anchorKey = perName((name) => `${ESCAPE}#${name}`);

/** A string that is the same for two values exactly when they are equal. */
export function hashOf(value: Value): string {
  charge(ALLOCATION_COST);
  if (typeof value === 'string') return `"${value.length}:${value}`;
  if (typeof value === 'number') return formatNumber(value);
  if (typeof value === 'boolean' || value === null) return String(value);
  const known = cachedHashes.get(value);
  if (known) return known;
  const contents = contentsOf(value);
  let hash = contents ? `${value.kind}(` : `@${++lastIdentity}(`;
  for (const item of contents ?? []) {
    hash += `${item},`;
    if (hash.length > LONGEST_HASH) fail('this value is too large to compare');
  }
  hash += ')';
  if (!contents || hash.length > SHORTEST_CACHED_HASH) cachedHashes.set(value, hash);
  return hash;
}

/** The hashes of what makes a value equal to another, or nothing if it equals only itself. */
function contentsOf(value: BoxedValue): string[] | undefined {
  switch (value.kind) {
    case Kind.Text:
      return value.parts.map((part) => hashOf(part.text) + hashOf(part.tags));
    case Kind.Symbol:
      return [value.name, value.alias, value.exported, ...(value.check === undefined ? [] : [value.check])].map(hashOf);
    case Kind.Anchor:
      return [hashOf(value.name)];
    case Kind.Pair:
      return [value.name, value.value].map(hashOf);
    case Kind.Tuple:
      return value.items.map(hashOf);
    case Kind.Struct:
      return value.entries
        .values()
        .map((entry) => chargeReading(hashOf(entry)))
        .sort();
    case Kind.Overload:
      return value.variants.map(hashOf);
    case Kind.Quote:
      return [hashOf(value.routine.printed)];
    case Kind.Return:
      return [hashOf(value.value)];
    case Kind.Typed:
      return [value.value, value.label].map(hashOf);
    default:
      return undefined;
  }
}
