/** Equality, which also decides the keys of maps and how well a value fits a constraint. */
import { charge, chargeReading } from '../../vm/base/limits.ts';
import { Entries } from '../../vm/values/entries.ts';
import { keyOf } from '../../vm/values/equality.ts';
import { Pair, Struct, Tuple, Typed, type Value } from '../../vm/values/values.ts';
import { is, isReference, namesOf, sidesOf, toStored, typeOf } from './values.ts';

export function equal(a: Value, b: Value): boolean {
  if (typeof a === 'string') return chargeReading(a) === b;
  if (typeof a !== 'object' || typeof b !== 'object') return a === b;
  charge(32);
  if (a instanceof Typed && b instanceof Typed) {
    return a.label === b.label && (isReference(a) ? equal(sortedNames(a), sortedNames(b)) : equal(a.value, b.value));
  }
  if (a instanceof Pair && b instanceof Pair) return equal(a.name, b.name) && equal(a.value, b.value);
  if (a instanceof Tuple && b instanceof Tuple) {
    return a.items.length === b.items.length && a.items.every((item, i) => equal(item, b.items[i]));
  }
  if (!(a instanceof Struct && b instanceof Struct)) return a === b;
  const isInB = ({ name, value }: Pair): boolean => equal(value, b.entries.get(keyOf(name))?.value ?? null);
  return a.entries.size === b.entries.size && a.entries.values().every(isInB);
}

/** A value that the VM's own tables compare as `equal` does. Only references differ, which go by their names alone. */
export function asKey(value: Value): Value {
  if (typeof value !== 'object' || value === null) return value;
  charge(32);
  if (value instanceof Typed)
    return new Typed(isReference(value) ? sortedNames(value) : asKey(value.value), value.label);
  if (value instanceof Pair) return new Pair(asKey(value.name), asKey(value.value));
  if (value instanceof Tuple) return new Tuple(value.items.map(asKey));
  return value instanceof Struct ? new Struct(new Entries(value.entries.values().map(asKey) as Pair[])) : value;
}

function sortedNames(reference: Typed): Tuple {
  return new Tuple([null, ...namesOf(reference).sort()]);
}

/** The entries that the items of `{…}` stand for. */
export function entriesFor(items: readonly Value[]): Pair[] {
  return items.map((item, i) => {
    const { name, value } = is(item, 'pair') ? sidesOf(item) : new Pair(i + 1, item);
    return new Pair(asKey(name), toStored(value));
  });
}

/** How closely a value fits a constraint, from 1, or 0 if it does not. */
export function distanceTo(constraint: Value, value: Value): number {
  if (!is(value, 'annotated')) return Number(constraint === typeOf(value));
  if (constraint === 'annotated') return 1;
  let distance = 1;
  for (let link: Value = value; is(link, 'annotated'); distance++) {
    link = sidesOf(link).value;
    if (equal(link, constraint)) return distance;
  }
  return constraint === typeOf(sidesOf(value).name) ? distance : 0;
}
