/**
 * The fast paths for the items and fields of a collection whose version the branch has cached. What they decline, the
 * library's `_!` handles.
 */
import { ALLOCATION_COST } from '../base/limits.ts';
import type { Step } from '../code/steps.ts';
import { Kind } from '../values/boxed.ts';
import type { Entries } from '../values/entries.ts';
import { keyOf } from '../values/equality.ts';
import type { Outcome } from '../values/functions.ts';
import { type BoxedValue, Pair, type Value } from '../values/values.ts';
import type { Machine } from './machine.ts';

/**
 * The slot of a key, -1 if it is absent, or undefined if it has to be hashed or charged for.
 *
 * This is the inline cache. A call has no second operand, so `b` holds the slot where it last found its key, and records
 * that are made alike have their fields in the same slots. The slot is checked at each use, so it may be any that is not
 * negative.
 */
function slotOf(entries: Entries, pairs: readonly (Pair | null)[], key: Value, step: Step): number | undefined {
  const last = step.b;
  const name = last < pairs.length ? pairs[last]?.name : undefined;
  // V8 compares two values inline only where it has always met the same type.
  if (typeof key === 'string') {
    if (key.length > ALLOCATION_COST) return undefined;
    if (typeof name === 'string' && name === key) return last;
  } else if (!Number.isInteger(key)) return undefined;
  const slot = entries.find(keyOf(key));
  if (slot >= 0) step.b = slot;
  return slot;
}

/** The offset of a position that is in a sequence, or else -1. */
function offsetIn({ length }: readonly Value[], position: Value): number {
  if (typeof position !== 'number') return -1;
  const whole = position | 0;
  return whole === position && whole > 0 && whole <= length ? whole - 1 : -1;
}

export function itemAt(sequence: BoxedValue, position: Value, stamp: number): Outcome {
  let items: readonly Value[];
  if (sequence.kind === Kind.Tuple) items = sequence.items;
  else if (sequence.kind === Kind.List && sequence.reader === stamp) items = sequence.current.value.view();
  else return undefined;
  const offset = offsetIn(items, position);
  return offset < 0 ? undefined : items[offset];
}

/** `collection(key)` or `collection(key, fallback)`, for a struct or table. With lists too, V8 would seldom inline it. */
export function readEntry(map: BoxedValue, key: Value, fallback: Outcome, stamp: number, step: Step): Outcome {
  let entries: Entries;
  if (map.kind === Kind.Table && map.reader === stamp) entries = map.current.value;
  else if (map.kind === Kind.Struct) entries = map.entries;
  else return undefined;
  const pairs = entries.view();
  const slot = slotOf(entries, pairs, key, step);
  return slot === undefined ? slot : slot < 0 ? fallback : pairs[slot]!.value;
}

/** `collection(key) = value`, or the same with a fallback. Returns whether it has written. */
export function writeItem(vm: Machine, collection: Value, key: Value, value: Value, step: Step): boolean {
  const { branch } = vm;
  if (typeof collection !== 'object' || collection === null) return false;
  if (collection.kind === Kind.List) {
    if (step.a > 2 || collection.writer !== branch.stamp) return false;
    const offset = offsetIn(collection.current.value.view(), key);
    if (offset < 0) return false;
    collection.current.value.replace(offset, value);
    return true;
  }
  if (collection.kind !== Kind.Table || collection.writer !== branch.stamp) return false;
  const entries = collection.current.value;
  const slot = slotOf(entries, entries.view(), key, step);
  if (slot === undefined) return false;
  if (slot >= 0 && value !== null) entries.assign(slot, value);
  else if (entries.size < vm.limits.collectionSize) {
    vm.fuel -= ALLOCATION_COST / 2;
    entries.set(new Pair(key, value));
  } else return false;
  return true;
}
