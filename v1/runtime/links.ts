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
import { operationNamed } from './operations.ts';
import { readAndCall } from './references.ts';
import { cellOf } from './storage.ts';
import { storyOf } from './story.ts';
import { setVariable } from './variables.ts';

export function getOperation(vm: Machine, { callee }: Frame, index: number, name: string): Value {
  const link = cached(storyOf(vm).links, name, () =>
    Object.assign(new Variable('', SHARED_OWNER, 0), { value: operationNamed(name) }),
  );
  link.reader = vm.branch.stamp;
  callee.ownLinks()[index] = link;
  return link.value!;
}

export function getLinked(vm: Machine, frame: Frame, index: number, name: string): Outcome {
  return readAndCall(vm, linkVariable(vm, frame, index, name), null);
}

/** The compiler uses the instruction only where the assignment runs no code. */
export function setLinked(vm: Machine, frame: Frame, index: number, name: string): Outcome {
  return void setVariable(vm, linkVariable(vm, frame, index, name), null, vm.pop());
}

/** The game's variables are not linked, since their values have to be converted. */
function linkVariable(vm: Machine, { callee }: Frame, index: number, name: string): VariableDefinition {
  const variable = storyOf(vm).variable(name.slice(1));
  if (variable.kind !== VariableKind.Host) callee.ownLinks()[index] = cellOf(vm, variable);
  return variable;
}
