/**
 * The fast paths for an alias that only stands for a persistent variable, such as `:&gold => persist("gold", 0)` or a
 * script's `run`. They use that variable instead of calling the alias. What they decline, the call handles.
 */
import { Overload, type Outcome } from '../values/functions.ts';
import type { Variable } from '../values/store.ts';
import { Return, type Value } from '../values/values.ts';
import type { Machine } from './machine.ts';

function targetOf(vm: Machine, variable: Variable | undefined): Variable | undefined {
  // The negative stamp means that `current` is this branch's version, and is missing or an alias.
  if (variable?.reader !== -vm.branch.stamp) return undefined;
  const { value, symbol } = variable.current;
  const target = value instanceof Overload ? value.findTarget?.(vm) : undefined;
  // The interpreter uses it from now on, and would not run a check.
  if (symbol?.check === undefined) variable.target = target;
  return target;
}

export function readAlias(vm: Machine, variable: Variable | undefined): Outcome {
  const target = targetOf(vm, variable);
  const value = target && vm.branch.read(target);
  // The call would give an absent key its default, and unwrap a return value.
  return value instanceof Return ? undefined : value;
}

/** Returns whether it has written. Nil deletes a key, and a check or a watcher would have to run. */
export function writeAlias(vm: Machine, variable: Variable | undefined, value: Value): boolean {
  const target = targetOf(vm, variable);
  if (!target || value === null || variable!.current.symbol!.check !== undefined || vm.world.onAssign) return false;
  vm.branch.edit(target);
  target.current.value = value;
  return true;
}
