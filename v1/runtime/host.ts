/** The variables and functions that the game defines, which are the world's globals. */
import { fail } from '../../vm/base/errors.ts';
import { continuation } from '../../vm/exec/continuation.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import { declare } from '../../vm/exec/variables.ts';
import { isCallable, Native, type Outcome, variantsOf } from '../../vm/values/functions.ts';
import type { Value } from '../../vm/values/values.ts';
import { importValue } from './host-values.ts';
import { referenceTo } from './values.ts';

export function hostValue({ world, branch }: Machine, name: string): Outcome {
  const variable = world.globals.own(name);
  return variable && branch.read(variable);
}

export function failUndefined(name: string): never {
  return fail(`"${name}" is not defined: the game must define it, or declare the story that has it`);
}

export function getHostVariable(vm: Machine, name: string): Value {
  const given = hostValue(vm, name);
  if (given === undefined) failUndefined(name);
  if (isCallable(given)) return referenceTo('function reference', [name], null);
  const value = importValue(vm, given);
  // A list or a map has to be the same one at the next read.
  return value !== given && typeof value === 'object' ? setHostVariable(vm, name, value) : value;
}

export function setHostVariable(vm: Machine, name: string, value: Value): Value {
  if (hostValue(vm, name) === undefined) failUndefined(name);
  declare(vm, vm.world.globals, name, value);
  return value;
}

/** A function that the game defines also gets the variants of Anselme 2's library, which are left out here. */
export function hostFunctionsNamed(vm: Machine, name: string): Native[] {
  const value = hostValue(vm, name);
  return isCallable(value)
    ? variantsOf(value).filter((variant): variant is Native => variant instanceof Native && variant.fromHost)
    : [];
}

export function callHostFunction(vm: Machine, native: Native, args: readonly Outcome[]): Outcome {
  vm.pushContinuation(importResult);
  return native.body(vm, ...(args as never[]));
}

const importResult = continuation('anselme 1 host result', (vm, result) => importValue(vm, result));
