/** The persistent store: the variables that a save keeps. */
import { fail } from '../vm/base/errors.ts';
import { ALLOCATION_COST, charge, chargeReading, chargeUnchecked } from '../vm/base/limits.ts';
import { Stored } from '../vm/code/stored-names.ts';
import type { Machine } from '../vm/exec/machine.ts';
import { keyOf } from '../vm/values/equality.ts';
import { format } from '../vm/values/format.ts';
import { type Branch, SHARED_OWNER, Variable } from '../vm/values/store.ts';
import { Pair, type Value } from '../vm/values/values.ts';
import type { Topic } from './natives.ts';

/**
 * The variable behind a key. It is created if need be, even for a read, so that a repeatable read can pin its absence.
 */
export function persistentVariable(branch: Branch, key: Value): Variable {
  let variable = branch.persistent(keyOf(key));
  if (!variable) (branch.keys ??= new Map()).set(keyOf(key), (variable = new Variable(key, SHARED_OWNER, 0)));
  return variable;
}

/**
 * Whether a variable that was once found behind a key is certain to be there still. It is if the branch has written it
 * since its last merge or event, for a branch's own version comes before any other.
 */
export function isCurrent({ branch }: Machine, variable: Variable | undefined): variable is Variable {
  return variable !== undefined && variable.writer === branch.stamp;
}

/** `persistentVariable` for a script, whose keys count against its limits. */
export function variableFor(vm: Machine, key: Value): Variable {
  const { lastPersistent: last } = vm;
  charge(ALLOCATION_COST / 2);
  // Updating a key reads it and then writes it.
  if (isCurrent(vm, last) && typeof key === 'string' && chargeReading(key) === last.name) return last;
  return (vm.lastPersistent = findVariable(vm, key));
}

function findVariable(vm: Machine, key: Value): Variable {
  const { branch } = vm;
  const hashed = keyOf(key);
  const known = branch.keys?.get(hashed);
  // Otherwise another variable can be behind the key only if an ancestor has one.
  if (known && (isCurrent(vm, known) || (branch.parent?.findKey(hashed) ?? known) === known)) return known;
  // Only a new key needs room. At the limit, a sweep for every use would make each cost as much as all the keys.
  if (!known) branch.sweepKeys(vm.limits.collectionSize);
  const variable = persistentVariable(branch, key);
  vm.allowItems(branch.keys!.size);
  return variable;
}

export function writePersistent(vm: Machine, variable: Variable, value: Value): Value {
  vm.branch.edit(variable);
  variable.current.value = value ?? undefined;
  charge(ALLOCATION_COST);
  vm.world.onAssign?.();
  return null;
}

export function setPersistent(vm: Machine, key: Value, value: Value): Value {
  return writePersistent(vm, variableFor(vm, key), value);
}

/** Reads a key. An absent one is first set to the fallback. */
export function getPersistent(vm: Machine, key: Value, fallback?: Value): Value {
  const stored = vm.branch.read(variableFor(vm, key));
  if (stored !== undefined) return stored;
  if (fallback === undefined)
    return fail(`nothing is persisted under ${format(key, vm.branch)}, and no default is given`);
  if (fallback !== null) setPersistent(vm, key, fallback);
  return fallback;
}

const read = (vm: Machine, key: Value, fallback?: Value): Value =>
  getPersistent(vm, vm.world.storedNames.of(Stored.Key, key), fallback);

const write = (vm: Machine, key: Value, value: Value): Value =>
  setPersistent(vm, vm.world.storedNames.of(Stored.Key, key), value);

export const persistence: Topic = {
  'persist(key)': read,
  'persist(key, default)': read,
  'persist(key) = value': write,
  'persist(key, default) = value': (vm, key: Value, _: Value, value: Value) => write(vm, key, value),
};

/** Every persistent key that exists for a branch, with its value. */
export function persistedEntries(branch: Branch): Pair[] {
  return [...branch.persistentVariables().values()].flatMap((variable) => {
    chargeUnchecked(ALLOCATION_COST);
    const value = branch.peek(variable);
    return value === undefined ? [] : new Pair(variable.name, value);
  });
}
