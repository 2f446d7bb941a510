/** Tuples, lists, structs and tables. */
import { fail } from '../vm/base/errors.ts';
import { ALLOCATION_COST, charge } from '../vm/base/limits.ts';
import { entriesOf, itemsOf } from '../vm/exec/loops.ts';
import type { Machine } from '../vm/exec/machine.ts';
import type { Entries } from '../vm/values/entries.ts';
import { equal, keyOf } from '../vm/values/equality.ts';
import { format } from '../vm/values/format.ts';
import { List, Pair, Struct, Table, Tuple, type Value } from '../vm/values/values.ts';
import type { Topic } from './natives.ts';

export type Sequence = Tuple | List;
export type Mapping = Struct | Table;

/** Converts a script's index (from 1, or negative from the end) to an offset. `extra` allows the place past the end. */
function offsetOf(index: number, length: number, extra = 0): number {
  const position = index < 0 ? length + 1 + index : index;
  if (Number.isInteger(position) && position >= 1 && position <= length + extra) return position - 1;
  return fail(`${format(index)} is not an index of a sequence of ${length}`);
}

function copyItems(vm: Machine, sequence: Sequence): Value[] {
  const items = itemsOf(vm, sequence);
  charge(2 * ALLOCATION_COST + 8 * items.length);
  return items.slice();
}

function copyEntries(vm: Machine, map: Mapping): Entries {
  const copy = entriesOf(vm, map).copy();
  charge(3 * ALLOCATION_COST);
  // The two are different values, which may be in use at the same time.
  copy.own();
  return copy;
}

function getItem(vm: Machine, sequence: Sequence, index: number): Value {
  const items = itemsOf(vm, sequence);
  return items[offsetOf(index, items.length)];
}

function find(vm: Machine, sequence: Sequence, value: Value): Value {
  const items = itemsOf(vm, sequence);
  const index = items.findIndex((item) => equal(item, value));
  charge(index < 0 ? items.length : index);
  return index < 0 ? null : index + 1;
}

function append(vm: Machine, list: List, value: Value): Value {
  const content = vm.branch.edit(list);
  const { length } = content.view();
  charge(8);
  vm.allowItems(length + 1);
  content.put(length, value);
  return null;
}

function getEntry(vm: Machine, map: Mapping, key: Value, fallback?: Value): Value {
  const value = entriesOf(vm, map).get(keyOf(key))?.value ?? fallback;
  return value === undefined ? fail(`there is no key ${format(key, vm.branch)} here`) : value;
}

export function putEntry(vm: Machine, table: Table, key: Value, value: Value): Value {
  const entries = vm.branch.edit(table);
  const isNew = value !== null && entries.size >= vm.limits.collectionSize && !entries.get(keyOf(key));
  charge(ALLOCATION_COST / 2);
  if (isNew) vm.allowItems(entries.size + 1);
  entries.set(new Pair(key, value));
  return null;
}

const length = (vm: Machine, sequence: Sequence): Value => itemsOf(vm, sequence).length;
const has = (vm: Machine, map: Mapping, key: Value): Value => entriesOf(vm, map).find(keyOf(key)) >= 0;

export const collections: Topic = {
  '*_(t::is tuple)': (vm, tuple: Tuple) => new List(copyItems(vm, tuple), vm.generation),
  'to tuple(l::is list)': (vm, list: List) => new Tuple(copyItems(vm, list)),
  '_!(l::is tuple, i::is number)': getItem,
  '_!(l::is list, i::is number)': getItem,
  '_!(l::is list, i::is number) = value'(vm, list: List, index: number, value: Value) {
    const { length } = itemsOf(vm, list);
    const offset = offsetOf(index, length, 1);
    if (offset === length) return append(vm, list, value);
    vm.branch.edit(list).put(offset, value);
    return null;
  },
  'len(l::is tuple)': length,
  'len(l::is list)': length,
  'find(l::is tuple, value)': find,
  'find(l::is list, value)': find,
  'insert(l::is list, value)': append,
  'insert(l::is list, i::is number, value)'(vm, list: List, index: number, value: Value) {
    const { length } = itemsOf(vm, list);
    const offset = offsetOf(index, length, 1);
    charge(8 + ((length - offset) >> 2));
    vm.allowItems(length + 1);
    vm.branch.edit(list).own().splice(offset, 0, value);
    return null;
  },
  'remove(l::is list)'(vm, list: List) {
    const { length } = itemsOf(vm, list);
    if (length > 0) vm.branch.edit(list).put(length - 1, undefined);
    return null;
  },
  'remove(l::is list, i::is number)'(vm, list: List, index: number) {
    const { length } = itemsOf(vm, list);
    const offset = offsetOf(index, length);
    charge((length - offset) >> 2);
    vm.branch.edit(list).own().splice(offset, 1);
    return null;
  },

  '*_(s::is struct)': (vm, struct: Struct) => new Table(copyEntries(vm, struct), vm.generation),
  'to struct(t::is table)': (vm, table: Table) => new Struct(copyEntries(vm, table)),
  '_!(s::is struct, key)': getEntry,
  '_!(t::is table, key)': getEntry,
  '_!(s::is struct, key, default)': getEntry,
  '_!(t::is table, key, default)': getEntry,
  '_!(t::is table, key) = value': putEntry,
  '_!(t::is table, key, default) = value': (vm, table: Table, key: Value, _: Value, value: Value) =>
    putEntry(vm, table, key, value),
  'has(s::is struct, key)': has,
  'has(t::is table, key)': has,
};
