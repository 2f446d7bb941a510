/**
 * An *activation* holds the variables of one call of a scoped function. It is a value, so that references and choices
 * can keep it: a tuple of the function's namespace, a table by full name, and the activation of the function around it.
 */
import { fail } from '../../vm/base/errors.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import { type Pair, type Table, Tuple, type Value } from '../../vm/values/values.ts';
import { newTable } from './values.ts';

export function newActivation(vm: Machine, namespace: string, variables: readonly Pair[], outer: Value): Tuple {
  return new Tuple([namespace, newTable(vm, variables), outer]);
}

/** The activation of the function `scope`, among one and those around it. Outside all scoped functions it is nil. */
export function activationFor(scope: string, innermost: Value): Tuple | null {
  if (scope === '') return null;
  for (let at = innermost; at instanceof Tuple; at = at.items[2]) if (at.items[0] === scope) return at;
  return fail(`what "${scope}" defines exists only during a call of it`);
}

export function tableFor(scope: string, innermost: Value): Table {
  return activationFor(scope, innermost)!.items[1] as Table;
}
