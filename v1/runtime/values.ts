/**
 * The values of Anselme 1. Nil, numbers and strings are the VM's own. Any other is a `Typed` whose label tells its type:
 *
 *     pair, annotated       a `Pair`
 *     list                  a `List`, or a `Tuple` if it is frozen
 *     map                   a `Table`, or a `Struct` if it is frozen
 *     object                a `Pair` of a reference to its class and of its attributes, held like a map's entries
 *     either reference      a `Tuple` of an activation, or nil, and of full names
 *
 * So the store, saves and snapshots need no new kind of value. A script never sees a boolean, which lets `false` stand for
 * nil in tables and variables, where the VM takes nil for absence.
 */
import { fail } from '../../vm/base/errors.ts';
import { ALLOCATION_COST, charge } from '../../vm/base/limits.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import { Entries } from '../../vm/values/entries.ts';
import type { Slots } from '../../vm/values/slots.ts';
import type { Branch, Versioned } from '../../vm/values/store.ts';
import { List, Pair, Struct, Table, Tuple, Typed, type Value } from '../../vm/values/values.ts';
import { TYPE_NAMES, type TypeName } from '../names/built-ins.ts';

export type BoxedType = Exclude<TypeName, 'nil' | 'number' | 'string'>;

export const LABELS = new Map(TYPE_NAMES.slice(3).map((type) => [type as BoxedType, `Anselme 1 ${type}`]));
const TYPES = new Map<Value, BoxedType>(Array.from(LABELS, ([type, label]) => [label, type]));

export function box(type: BoxedType, content: Value): Typed {
  charge(ALLOCATION_COST);
  return new Typed(content, LABELS.get(type)!);
}

/** A `foreign` value is one that the host has brought from Anselme 2. */
export function typeOf(value: Value): TypeName | 'foreign' {
  if (typeof value === 'number') return 'number';
  if (typeof value === 'string') return 'string';
  return value === null ? 'nil' : (value instanceof Typed && TYPES.get(value.label)) || 'foreign';
}

export function is(value: Value | undefined, type: BoxedType): value is Typed {
  return value instanceof Typed && TYPES.get(value.label) === type;
}

export function isReference(value: Value | undefined): boolean {
  return value instanceof Typed && (is(value, 'function reference') || is(value, 'variable reference'));
}

export const isTrue = (value: Value): boolean => value !== null && value !== 0;

export const toStored = (value: Value): Value => value ?? false;
export const fromStored = <Absent>(stored: Value | Absent): Value | Absent => (stored === false ? null : stored);

export const pairOf = (name: Value, value: Value): Typed => box('pair', new Pair(name, value));
export const annotate = (value: Value, annotation: Value): Typed => box('annotated', new Pair(value, annotation));

/** The two sides of a pair, an annotated value or an object. */
export const sidesOf = (value: Typed): Pair => value.value as Pair;

export const unannotated = (value: Value): Value => (is(value, 'annotated') ? sidesOf(value).name : value);

export function listOf(vm: Machine, items: Value[]): Typed {
  vm.allowItems(items.length);
  charge(8 * items.length);
  return box('list', new List(items, vm.generation));
}

export function newTable(vm: Machine, entries: readonly Pair[] = []): Table {
  charge(ALLOCATION_COST * (entries.length + 1));
  return new Table(new Entries(entries), vm.generation);
}

function isFrozen(collection: Typed): boolean {
  const content = contentOf(collection);
  return content instanceof Tuple || content instanceof Struct;
}

/** What holds the items of a list, the entries of a map or the attributes of an object. */
export function contentOf(collection: Typed): Value {
  return collection.value instanceof Pair ? collection.value.value : collection.value;
}

/** They are valid until another version of the list is used. Without a branch, this is the version last used. */
export function itemsOf({ value }: Typed, branch: Branch | undefined): readonly Value[] {
  return value instanceof Tuple ? value.items : read(value as List, branch).view();
}

export function entriesOf(collection: Typed, branch: Branch | undefined): Entries {
  const content = contentOf(collection);
  return content instanceof Struct ? content.entries : read(content as Table, branch);
}

function read<T>(versioned: Versioned<T>, branch: Branch | undefined): T {
  return branch ? branch.read(versioned) : versioned.current.value;
}

export const editItems = (vm: Machine, list: Typed): Slots<Value> => vm.branch.edit(changeable(list) as List);
export const editEntries = (vm: Machine, collection: Typed): Entries => vm.branch.edit(changeable(collection) as Table);

function changeable(collection: Typed): Value {
  return isFrozen(collection)
    ? fail(`this ${typeOf(collection)} is constant, and cannot be changed`)
    : contentOf(collection);
}

export function referenceTo(
  type: `${'function' | 'variable'} reference`,
  names: readonly string[],
  activation: Value,
): Typed {
  return box(type, new Tuple([activation, ...names]));
}

export const namesOf = (reference: Typed): string[] => (reference.value as Tuple).items.slice(1) as string[];
export const activationOf = (reference: Typed): Value => (reference.value as Tuple).items[0];

/** The reference to an object's class. */
export const classOf = (object: Typed): Typed => sidesOf(object).name as Typed;
