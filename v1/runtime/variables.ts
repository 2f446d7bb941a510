/** Reading and assigning variables, which are lazy and may be constant or constrained. */
import { fail } from '../../vm/base/errors.ts';
import { charge } from '../../vm/base/limits.ts';
import { continuation } from '../../vm/exec/continuation.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import type { Outcome } from '../../vm/values/functions.ts';
import type { Value } from '../../vm/values/values.ts';
import { constraintOf, initialiserOf, type VariableDefinition, VariableKind } from '../names/definitions.ts';
import { activationFor } from './activations.ts';
import { distanceTo } from './equality.ts';
import { freeze } from './freeze.ts';
import { getHostVariable, setHostVariable } from './host.ts';
import { describe, print } from './print.ts';
import { keepFirstValue, load, store } from './storage.ts';
import { closureOf, definitionsOf, enter } from './story.ts';

export function getVariable(vm: Machine, variable: VariableDefinition, activation: Value): Outcome {
  const { name, kind, scope, literal } = variable;
  if (kind === VariableKind.Host) return getHostVariable(vm, name);
  const value = load(vm, variable, activation);
  if (value !== undefined) return value;
  if (literal !== undefined) return guardedStore(vm, variable, activation, literal);

  const own = scope ? activationFor(scope, activation) : activation;
  if (isBeingEvaluated(vm, name, scope ? own : undefined)) fail(`the value of "${name}" depends on itself`);
  vm.pushContinuation(initialise, name, own);
  return enter(vm, closureOf(vm, initialiserOf(name)), [own]);
}

function isBeingEvaluated({ frames, top }: Machine, name: string, activation: Outcome): boolean {
  charge(top);
  return frames.some(
    ({ continuation, saved }, i) =>
      i <= top &&
      continuation?.name === initialise.name &&
      saved![0] === name &&
      (!activation || saved![1] === activation),
  );
}

const initialise = continuation('anselme 1 first value', (vm, value, name: string, activation: Value): Outcome => {
  const variable = definitionsOf(vm).variable(name);
  keepFirstValue(vm, variable, value);
  return guardedStore(vm, variable, activation, variable.kind === VariableKind.Constant ? freeze(vm, value) : value);
});

/** Gives the value. */
export function setVariable(vm: Machine, variable: VariableDefinition, activation: Value, value: Value): Outcome {
  if (variable.kind === VariableKind.Host) return setHostVariable(vm, variable.name, value);
  if (variable.kind === VariableKind.Constant) fail(`cannot assign to "${variable.name}": it is a constant`);
  return guardedStore(vm, variable, activation, value);
}

function guardedStore(vm: Machine, variable: VariableDefinition, activation: Value, value: Value): Outcome {
  if (!variable.isConstrained) return store(vm, variable, activation, value);
  vm.pushContinuation(storeIfItFits, variable.name, activation, value);
  return getVariable(vm, definitionsOf(vm).variable(constraintOf(variable.name)), activation);
}

const storeIfItFits = continuation(
  'anselme 1 constraint',
  (vm, constraint, name: string, activation: Value, value: Value) => {
    if (distanceTo(constraint, value) > 0) return store(vm, definitionsOf(vm).variable(name), activation, value);
    return fail(`cannot assign to "${name}": it takes ${print(vm, constraint)}, and got ${describe(value)}`);
  },
);
