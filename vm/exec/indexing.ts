/**
 * The fast paths for the items and fields of a collection whose version the branch has cached. What they decline, the
 * library's `_!` handles.
 */
import { ALLOCATION_COST } from '../base/limits.ts';
import { Kind } from '../values/boxed.ts';
import type { Entries } from '../values/entries.ts';
import { keyOf } from '../values/equality.ts';
import type { Outcome } from '../values/functions.ts';
import { type BoxedValue, Pair, type Value } from '../values/values.ts';
import type { Machine } from './machine.ts';

const SITE_MASK = 1023;

/**
 * The inline caches: the slot where the instruction at each address last found its key. Records that are made alike have
 * their fields in the same slots. A slot is checked at each use, so instructions and programs can share one.
 */
const LAST_SLOTS = new Int32Array(SITE_MASK + 1);

/** Other keys have to be hashed, or charged for. */
function isPlainKey(key: Value): boolean {
  return typeof key === 'string' ? key.length <= ALLOCATION_COST : Number.isInteger(key);
}

function slotOf(entries: Entries, key: Value, pc: number): number {
  const pairs = entries.view();
  const last = LAST_SLOTS[pc & SITE_MASK];
  return last >= 0 && last < pairs.length && pairs[last]?.name === key
    ? last
    : (LAST_SLOTS[pc & SITE_MASK] = entries.find(keyOf(key)));
}

function isPosition(key: Value, { length }: readonly Value[]): key is number {
  return typeof key === 'number' && (key | 0) === key && key > 0 && key <= length;
}

export function itemAt(sequence: BoxedValue, position: Value, stamp: number): Outcome {
  const items =
    sequence.kind === Kind.List && sequence.reader === stamp
      ? sequence.current.value.view()
      : sequence.kind === Kind.Tuple && sequence.items;
  return items && isPosition(position, items) ? items[position - 1] : undefined;
}

/** `collection(key)`, or `collection(key, fallback)`. */
export function readItem(collection: Value, key: Value, fallback: Outcome, stamp: number, pc: number): Outcome {
  if (typeof collection !== 'object' || collection === null) return undefined;
  let entries: Entries;
  if (collection.kind === Kind.Table && collection.reader === stamp) entries = collection.current.value;
  else if (collection.kind === Kind.Struct) entries = collection.entries;
  else return fallback === undefined ? itemAt(collection, key, stamp) : undefined;
  if (!isPlainKey(key)) return undefined;
  const slot = slotOf(entries, key, pc);
  return slot < 0 ? fallback : entries.view()[slot]!.value;
}

/** `collection(key) = value`, whose `count` arguments are at `start` in the stack. Returns whether it has written. */
export function writeItem(vm: Machine, start: number, count: number, pc: number): boolean {
  const { stack, branch } = vm;
  const collection = stack[start - 1];
  if (typeof collection !== 'object' || collection === null || count < 2 || count > 3) return false;
  const key = stack[start]!;
  const value = stack[start + count - 1] as Value;
  if (collection.kind === Kind.List) {
    if (count > 2 || collection.writer !== branch.stamp || !isPosition(key, collection.current.value.view()))
      return false;
    collection.current.value.replace(key - 1, value);
    return true;
  }
  if (collection.kind !== Kind.Table || collection.writer !== branch.stamp || !isPlainKey(key)) return false;
  const entries = collection.current.value;
  const slot = slotOf(entries, key, pc);
  if (slot >= 0 && value !== null) entries.replace(slot, new Pair(key, value));
  else if (entries.size < vm.limits.collectionSize) {
    vm.fuel -= ALLOCATION_COST / 2;
    entries.set(new Pair(key, value));
  } else return false;
  return true;
}
