/** Runs the variant that a call has chosen. */
import { isCurrent } from '../../stdlib/persistence.ts';
import { fail } from '../../vm/base/errors.ts';
import { continuation } from '../../vm/exec/continuation.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import type { Outcome } from '../../vm/values/functions.ts';
import { Pair, type Value } from '../../vm/values/values.ts';
import { runBuiltIn } from '../library/index.ts';
import { FunctionKind } from '../names/definitions.ts';
import { activationFor, newActivation } from './activations.ts';
import type { Callee } from './callees.ts';
import { callCheckpoint } from './checkpoints.ts';
import { counterAfter, peekCounter, readCounter } from './counters.ts';
import { callReference } from './dispatch.ts';
import { callHostFunction, hostValue } from './host.ts';
import { describe } from './print.ts';
import { store, storeCell } from './storage.ts';
import { closureOf, definitionsOf, enter } from './story.ts';
import { annotate, box, is, itemsOf, namesOf, newTable, referenceTo, toStored } from './values.ts';

/** `values` has undefined for a parameter that takes its default. `caller` is the activation at the call. */
export function run(vm: Machine, callee: Callee, values: Outcome[], caller: Value, hasParentheses: boolean): Outcome {
  const { definition } = callee;
  const activation = activationFor(definition.scope, caller);
  switch (definition.kind) {
    case FunctionKind.BuiltIn:
      return runBuiltIn(vm, callee, values);
    case FunctionKind.Host: {
      const rest = definition.isVariadic ? values.pop() : undefined;
      return callHostFunction(vm, callee.native!, is(rest, 'list') ? [...values, ...itemsOf(rest, vm.branch)] : values);
    }
    case FunctionKind.Plain:
      return enter(vm, closureOf(vm, definition.namespace), values as Value[]);
    case FunctionKind.Scoped:
      return runScoped(vm, callee, values, activation);
    case FunctionKind.Checkpoint:
      return callCheckpoint(vm, definition.name, activation, hasParentheses);
    default:
      return runScene(vm, callee, activation, hasParentheses);
  }
}

function runScoped(
  vm: Machine,
  { definition, variables, counters }: Callee,
  values: readonly Outcome[],
  outer: Value,
): Outcome {
  const given = values.flatMap((value, i) => (value === undefined ? [] : new Pair(variables[i], toStored(value))));
  const activation = newActivation(vm, definition.namespace, given, outer);
  vm.pushContinuation(count, counters[0].name, activation, 0);
  return enter(vm, closureOf(vm, definition.namespace), [activation]);
}

function runScene(
  vm: Machine,
  { definition, counters: [seen, bookmark] }: Callee,
  activation: Value,
  hasParentheses: boolean,
): Outcome {
  const { name, kind } = definition;
  if (kind === FunctionKind.Class) vm.pushContinuation(instantiate, name, activation);
  vm.pushContinuation(count, seen.name, activation, readCounter(vm, seen, activation));
  const checkpoint = hasParentheses ? null : peekCounter(vm, bookmark, activation);
  if (checkpoint === null || isGone(vm, checkpoint)) return enter(vm, closureOf(vm, name), [activation]);
  if (is(checkpoint, 'function reference')) return callReference(vm, checkpoint);
  return fail(
    `"${name}" cannot resume: its 🔖 must be nil or a function reference, and is of type ${describe(checkpoint)}`,
  );
}

/** A save may hold the bookmark of a checkpoint that a patch has since renamed or deleted. */
function isGone(vm: Machine, bookmark: Value): boolean {
  const exists = (name: string): boolean =>
    definitionsOf(vm).names.functions.has(name) || hostValue(vm, name) !== undefined;
  return is(bookmark, 'function reference') && !namesOf(bookmark).some(exists);
}

/** It starts from the count before the call, so the recursive calls made meanwhile are forgotten. */
const count = continuation('anselme 1 count', (vm, result, seen: string, activation: Value, before: Value) => {
  const after = counterAfter(seen, before);
  // The call has mostly stored the count as it began, which saves looking up its definition.
  const cell = activation === null ? vm.branch.keys?.get(seen) : undefined;
  if (isCurrent(vm, cell)) storeCell(vm, cell, after);
  else store(vm, definitionsOf(vm).variable(seen), activation, after);
  return result;
});

const instantiate = continuation('anselme 1 object', (vm, result, name: string, activation: Value) => {
  if (result !== null) return result;
  const reference = referenceTo('function reference', [name], activation);
  return annotate(box('object', new Pair(reference, newTable(vm))), reference);
});
