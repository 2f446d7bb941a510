/**
 * Resolves the free names of a routine. Each is linked to a variable of the VM, so that the interpreter reads and writes
 * it by itself from then on, for as long as the branch's version of it stays cached.
 */
import { cached } from '../../vm/base/cached.ts';
import type { Frame, Machine } from '../../vm/exec/machine.ts';
import type { Outcome } from '../../vm/values/functions.ts';
import { SHARED_OWNER, Variable } from '../../vm/values/store.ts';
import type { Value } from '../../vm/values/values.ts';
import { type VariableDefinition, VariableKind } from '../names/definitions.ts';
import { TAGS_SIGN, VARIABLE_SIGN } from '../names/operations.ts';
import { operationNamed } from './operations.ts';
import { callIfReference, readAndCall } from './references.ts';
import { cellOf, loadCell, storeCell } from './storage.ts';
import { definitionsOf } from './story.ts';
import { fixedTags } from './tags.ts';
import { getVariable } from './variables.ts';

/** An operation or some tags. */
export function getConstant(vm: Machine, { callee }: Frame, index: number, name: string): Value {
  const link = cached(definitionsOf(vm).constants, name, () => {
    const value = name[0] === TAGS_SIGN ? fixedTags(name.slice(1)) : operationNamed(name);
    return Object.assign(new Variable('', SHARED_OWNER, 0), { value });
  });
  link.reader = vm.branch.stamp;
  callee.ownLinks()[index] = link;
  return link.value!;
}

export function getLinked(vm: Machine, { callee }: Frame, index: number, name: string): Outcome {
  const variable = variableLinkedAs(vm, name);
  const calls = name[0] === VARIABLE_SIGN;
  // The game's variables are not linked, since their values have to be converted.
  const value =
    variable.kind === VariableKind.Host ? undefined : loadCell(vm, (callee.ownLinks()[index] = cellOf(vm, variable)));
  if (value === undefined) return (calls ? readAndCall : getVariable)(vm, variable, null);
  return calls ? callIfReference(vm, value) : value;
}

/** The compiler uses the instruction only for an ordinary variable without a constraint. */
export function setLinked(vm: Machine, { callee }: Frame, index: number, name: string): Outcome {
  return void storeCell(vm, (callee.ownLinks()[index] = cellOf(vm, variableLinkedAs(vm, name))), vm.pop());
}

function variableLinkedAs(vm: Machine, name: string): VariableDefinition {
  const definitions = definitionsOf(vm);
  return cached(definitions.linkedVariables, name, () => definitions.variable(name.slice(1)));
}
