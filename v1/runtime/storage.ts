/**
 * Where the value of a variable is kept. A scoped one is in an activation. Any other is a persistent key, which is what a
 * save holds, or else a hidden global. A variable without a value there has not been evaluated yet.
 */
import { isCurrent, persistentVariable } from '../../stdlib/persistence.ts';
import { charge } from '../../vm/base/limits.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import type { World } from '../../vm/exec/world.ts';
import type { Outcome } from '../../vm/values/functions.ts';
import { type Branch, forget, Variable } from '../../vm/values/store.ts';
import { Pair, type Value } from '../../vm/values/values.ts';
import { initialiserOf, type VariableDefinition, VariableKind } from '../names/definitions.ts';
import { tableFor } from './activations.ts';
import { fromStored, isReference, toStored } from './values.ts';

const UNSAVED_NAMESPACE = 'anselme.';
const ACCESS_COST = 30;

export function hiddenGlobal({ world: { globals } }: Pick<Machine, 'world'>, name: string): Variable {
  const hidden = `?${name}`;
  return globals.own(hidden) ?? globals.add(hidden, new Variable(hidden, globals.owner, 0));
}

export function isSaved({ name, kind, scope }: VariableDefinition): boolean {
  return kind === VariableKind.Ordinary && !scope && !name.startsWith(UNSAVED_NAMESPACE);
}

/** The variable of the VM behind one that is not scoped. */
export function cellOf(vm: Machine, variable: VariableDefinition): Variable {
  const { name, revision } = variable;
  if (!isSaved(variable)) return hiddenGlobal(vm, `${name}#${revision}`);
  const known = vm.branch.keys?.get(name);
  return isCurrent(vm, known) ? known : persistentVariable(vm.branch, name);
}

export function load(vm: Machine, variable: VariableDefinition, activation: Value): Outcome {
  charge(ACCESS_COST);
  if (variable.scope) return fromStored(vm.branch.read(tableFor(variable.scope, activation)).get(variable.name)?.value);
  return loadCell(vm, cellOf(vm, variable));
}

export function loadCell(vm: Machine, cell: Variable): Outcome {
  return keepFromInterpreter(cell, fromStored(vm.branch.read(cell)));
}

export function store(vm: Machine, variable: VariableDefinition, activation: Value, value: Value): Value {
  charge(ACCESS_COST);
  if (variable.scope) {
    vm.branch.edit(tableFor(variable.scope, activation)).set(new Pair(variable.name, toStored(value)));
    return value;
  }
  return storeCell(vm, cellOf(vm, variable), value);
}

export function storeCell(vm: Machine, cell: Variable, value: Value): Value {
  vm.branch.edit(cell);
  cell.current.value = toStored(value);
  return keepFromInterpreter(cell, value);
}

/** A conflict handler needs the value that a variable started from, and one that was computed is known nowhere else. */
export function keepFirstValue(vm: Machine, { name, scope }: VariableDefinition, value: Value): void {
  if (!scope && vm.branch.policy?.resolveConflict && typeof value !== 'object')
    vm.branch.write(hiddenGlobal(vm, initialiserOf(name)), value);
}

export function firstValueOf({ globals }: World, branch: Branch, variable: VariableDefinition | undefined): Outcome {
  const kept = variable && globals.own(`?${initialiserOf(variable.name)}`);
  return variable?.literal ?? (kept && branch.peek(kept));
}

/** The interpreter reads a cell by itself while its version is cached. It would not convert a nil or call a reference. */
function keepFromInterpreter<T extends Outcome>(cell: Variable, value: T): T {
  if (value === null || isReference(value)) forget(cell);
  return value;
}
