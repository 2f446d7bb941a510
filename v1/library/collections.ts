/** Lists and maps. */
import { fail } from '../../vm/base/errors.ts';
import { ALLOCATION_COST, charge } from '../../vm/base/limits.ts';
import { formatNumber } from '../../vm/base/numbers.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import { keyOf } from '../../vm/values/equality.ts';
import { Pair, type Typed, type Value } from '../../vm/values/values.ts';
import { asKey, equal } from '../runtime/equality.ts';
import { print } from '../runtime/print.ts';
import { editEntries, editItems, entriesOf, fromStored, itemsOf, toStored } from '../runtime/values.ts';
import type { Topic } from './body.ts';

const lengthOf = ({ branch }: Machine, list: Typed): number => itemsOf(list, branch).length;

/** The slot of a position from 1. `spare` is 1 if the position after the last is allowed. */
function slotAt(position: number, length: number, spare = 0, written = position): number {
  if (Number.isInteger(position) && position >= 1 && position <= length + spare) return position - 1;
  return fail(`there is no index ${formatNumber(written)} in a list of ${length}`);
}

/** The same, where a negative index counts from the end. */
function slotOfIndex(index: number, length: number, spare = 0): number {
  return slotAt(index < 0 ? length + 1 + index : index, length, spare, index);
}

function put(vm: Machine, list: Typed, slot: number, item: Value): Value {
  vm.allowItems(slot + 1);
  charge(16);
  editItems(vm, list).put(slot, item);
  return item;
}

export function append(vm: Machine, list: Typed, item: Value): Value {
  return put(vm, list, lengthOf(vm, list), item);
}

function removeAt(vm: Machine, list: Typed, position: number): Value {
  const length = lengthOf(vm, list);
  const slot = length === 0 ? fail('cannot remove from an empty list') : slotAt(position, length);
  const items = editItems(vm, list);
  const item = items.view()[slot];
  charge(length - slot);
  if (position === length) items.put(slot, undefined);
  else items.own().splice(slot, 1);
  return item;
}

/** Nil deletes the entry. */
export function setEntry(vm: Machine, collection: Typed, key: Value, stored: Value): void {
  const entries = editEntries(vm, collection);
  charge(ALLOCATION_COST);
  entries.set(new Pair(asKey(key), stored));
  vm.allowItems(entries.size);
}

export const collections = {
  '()(l::list, i::number)'({ vm }, list: Typed, index: number) {
    const items = itemsOf(list, vm.branch);
    return items[slotOfIndex(index, items.length)];
  },
  '()(l::list, i::number) := v': ({ vm }, list: Typed, index: number, item: Value) =>
    put(vm, list, slotOfIndex(index, lengthOf(vm, list), 1), item),
  'len(l::list)': ({ vm }, list: Typed) => lengthOf(vm, list),
  'insert(l::list, v)'({ vm, given }, list: Typed, item: Value) {
    append(vm, list, item);
    return given[0];
  },
  'insert(l::list, i::number, v)'({ vm, given }, list: Typed, position: number, item: Value) {
    const length = lengthOf(vm, list);
    const slot = slotAt(position, length, 1);
    vm.allowItems(length + 1);
    charge(16 + length - slot);
    editItems(vm, list).own().splice(slot, 0, item);
    return given[0];
  },
  'remove(l::list)': ({ vm }, list: Typed) => removeAt(vm, list, lengthOf(vm, list)),
  'remove(l::list, i::number)': ({ vm }, list: Typed, position: number) => removeAt(vm, list, position),
  'find(l::list, v)'({ vm }, list: Typed, wanted: Value) {
    charge(4 * lengthOf(vm, list));
    return itemsOf(list, vm.branch).findIndex((item) => equal(item, wanted)) + 1;
  },
  'concat(l::list, separator=""::string)'({ vm }, list: Typed, separator: string = '') {
    let length = -separator.length;
    const printed = itemsOf(list, vm.branch).map((item) => {
      const words = print(vm, item);
      vm.allowString((length += separator.length + words.length));
      charge(16 + separator.length + words.length);
      return words;
    });
    return printed.join(separator);
  },

  '()(l::map, k)': ({ vm }, map: Typed, key: Value) =>
    fromStored(entriesOf(map, vm.branch).get(keyOf(asKey(key)))?.value ?? null),
  '()(l::map, k) := v'({ vm }, map: Typed, key: Value, value: Value) {
    setEntry(vm, map, key, toStored(value));
    return value;
  },
  '()(l::map, k) := v::nil'({ vm }, map: Typed, key: Value) {
    setEntry(vm, map, key, null);
    return null;
  },
} satisfies Topic;
