/** `👁️`, `🔖` and `🏁`. Scripts may assign them anything, but they have no constraint and no code, so using one never pauses. */
import { fail } from '../../vm/base/errors.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import type { Value } from '../../vm/values/values.ts';
import type { VariableDefinition } from '../names/definitions.ts';
import { describe } from './print.ts';
import { cellOf, isSaved, loadCell, store, storeCell } from './storage.ts';
import { unannotated } from './values.ts';
import { getVariable } from './variables.ts';

export function readCounter(vm: Machine, counter: VariableDefinition, activation: Value): Value {
  if (counter.scope) return getVariable(vm, counter, activation) as Value;
  const cell = cellOf(vm, counter);
  const value = loadCell(vm, cell);
  return value === undefined ? storeCell(vm, cell, counter.literal!) : value;
}

/** Leaves no trace of a counter that was never set, as the bookmark of most functions is, unless the read must be pinned. */
export function peekCounter(vm: Machine, counter: VariableDefinition, activation: Value): Value {
  const { branch } = vm;
  const isUnset = isSaved(counter) && !branch.policy?.repeatableRead && !branch.findKey(counter.name);
  return isUnset ? counter.literal! : readCounter(vm, counter, activation);
}

export function asCount(name: string, value: Value): number {
  const count = unannotated(value);
  return typeof count === 'number' ? count : fail(`"${name}" must be a number, and is of type ${describe(value)}`);
}

export function counterAfter(name: string, before: Value): number {
  return asCount(name, before) + 1;
}

export function increment(vm: Machine, counter: VariableDefinition, activation: Value): void {
  store(vm, counter, activation, counterAfter(counter.name, readCounter(vm, counter, activation)));
}
