/** The names that a program in the root namespace does not define. They are looked up in the declared story as it runs. */
import { fail } from '../../vm/base/errors.ts';
import { ALLOCATION_COST, charge } from '../../vm/base/limits.ts';
import { findLast } from '../../vm/base/search.ts';
import { explainUndefined } from '../../vm/base/suggest.ts';
import { readHidden } from '../../vm/exec/call-site.ts';
import { continuation } from '../../vm/exec/continuation.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import { variableNamed } from '../../vm/exec/variables.ts';
import { isCallable, type Outcome } from '../../vm/values/functions.ts';
import type { Value } from '../../vm/values/values.ts';
import { type VariableDefinition, VariableKind } from '../names/definitions.ts';
import type { Meaning } from '../names/names.ts';
import { ACTIVATION, localName } from '../names/operations.ts';
import { manifestOf } from './definitions.ts';
import { dispatch } from './dispatch.ts';
import { hostValue } from './host.ts';
import { functionReference, madeAliases, referToVariable } from './references.ts';
import { definitionsOf } from './story.ts';
import { readReserved, Reserved } from './tags.ts';
import { getVariable, setVariable } from './variables.ts';

/** The namespace of the line at which a script is paused. */
export function namespaceAt(paused: Machine): string {
  const frame = paused.site();
  const program = frame?.callee.routine.program;
  if (!frame || !program?.image.anselme1 || frame.callee.routine === program.main) return '';
  const { line } = program.positionAt(frame.pc - 1);
  const around = findLast(
    manifestOf(program).functions,
    ({ firstLine, lastLine }) => firstLine <= line && line <= lastLine,
  );
  return around?.namespace ?? placeOf(paused);
}

const placeOf = (vm: Machine): string => (readReserved(vm.tags.struct, Reserved.Place) as string | undefined) ?? '';

/** That of the paused call in whose scope the program runs, if any. */
export const lateActivation = (vm: Machine): Value => readHidden(vm, ACTIVATION) ?? null;

export function findFunctions(vm: Machine, parts: readonly string[]): string[] {
  const names = definitionsOf(vm).names.findFunctions(placeOf(vm), parts, madeAliases(vm));
  const name = parts.join('.');
  charge(4 * ALLOCATION_COST);
  if (!names.includes(name) && isCallable(hostValue(vm, name))) names.push(name);
  return names.length > 0 ? names : fail(explainUndefined(name, definitionsOf(vm).names.visibleFrom(placeOf(vm))));
}

function resolve(vm: Machine, parts: readonly string[]): Meaning {
  const definitions = definitionsOf(vm);
  charge(4 * ALLOCATION_COST);
  const meaning = definitions.names.resolve(placeOf(vm), parts, madeAliases(vm));
  if (meaning?.variable) return meaning;
  const given = hostValue(vm, parts[0]);
  const isHostVariable = given !== undefined && !isCallable(given);
  return isHostVariable
    ? { variable: definitions.variable(parts[0]), rest: parts.slice(1) }
    : { functions: findFunctions(vm, parts) };
}

/** The value of a variable as it is. A function is called, or else given as a reference. */
export function findValue(vm: Machine, parts: readonly string[], callsFunction: boolean): Outcome {
  const meaning = resolve(vm, parts);
  if (meaning.variable) return get(vm, meaning.variable, meaning.rest);
  const activation = lateActivation(vm);
  return callsFunction
    ? dispatch(vm, ['enter', meaning.functions, activation, []])
    : functionReference(vm, meaning.functions, activation);
}

export function findReference(vm: Machine, parts: readonly string[]): Outcome {
  const meaning = resolve(vm, parts);
  if (!meaning.variable) return functionReference(vm, meaning.functions, lateActivation(vm));
  if (meaning.rest.length === 0) return referToVariable(vm, meaning.variable, lateActivation(vm));
  vm.pushContinuation(operate, '&_', [], undefined);
  return get(vm, meaning.variable, meaning.rest);
}

export function findAndSet(vm: Machine, parts: readonly string[], value: Value): Outcome {
  const meaning = resolve(vm, parts);
  if (!meaning.variable) return dispatch(vm, ['enter', meaning.functions, lateActivation(vm), [], value]);
  const { variable, rest } = meaning;
  if (rest.length > 0) return get(vm, variable, rest, value);
  if (variable.kind !== VariableKind.Local) return setVariable(vm, variable, lateActivation(vm), value);
  vm.branch.write(variableNamed(vm, vm.scope, localName(variable)), value);
  return value;
}

/** Reads a variable, and gives it to the `.` operator if parts of the name are left. */
function get(vm: Machine, variable: VariableDefinition, rest: readonly string[], assigned?: Value): Outcome {
  if (rest.length > 0) vm.pushContinuation(operate, '_._', [rest.join('.')], assigned);
  if (variable.kind !== VariableKind.Local) return getVariable(vm, variable, lateActivation(vm));
  return vm.branch.read(variableNamed(vm, vm.scope, localName(variable)));
}

const operate = continuation(
  'anselme 1 late operator',
  (vm, first, operator: string, others: readonly Value[], assigned: Outcome): Outcome =>
    dispatch(vm, ['operate', findFunctions(vm, [operator]), lateActivation(vm), [first, ...others], assigned]),
);
