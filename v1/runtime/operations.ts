/** The native function behind each operation that bytecode can name. See names/operations.ts. */
import { factory } from '../../stdlib/natives.ts';
import { fail } from '../../vm/base/errors.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import type { NativeBody, Outcome } from '../../vm/values/functions.ts';
import type { Variable } from '../../vm/values/store.ts';
import type { Typed, Value } from '../../vm/values/values.ts';
import { append } from '../library/collections.ts';
import type { VariableDefinition } from '../names/definitions.ts';
import { type CallForm, LATE_SIGN, readOperationName, type Verb } from '../names/operations.ts';
import { type Callee, onlyCallee } from './callees.ts';
import { endHole, endSubtext, startCapture } from './capture.ts';
import {
  completeCheckpoint,
  hasResumedAt,
  isSeeking,
  reachCheckpoint,
  resumeChoice,
  resumedTags,
} from './checkpoints.ts';
import { dispatch } from './dispatch.ts';
import { entriesFor, equal } from './equality.ts';
import { run } from './functions.ts';
import { findAndSet, findFunctions, findReference, findValue, lateActivation } from './late-names.ts';
import { callIfReference, functionReference, readAndCall, referToVariable } from './references.ts';
import { cellOf, loadCell } from './storage.ts';
import { definitionsOf } from './story.ts';
import { tagsFor } from './tags.ts';
import { box, is, isTrue, listOf, newTable } from './values.ts';
import { getVariable, setVariable } from './variables.ts';
import { flush, say, startChoice, startLine } from './writing.ts';

/** Makes the body of an operation from its subjects. */
type Maker = (subjects: readonly string[]) => NativeBody;

const plain =
  (body: NativeBody): Maker =>
  () =>
    body;

function onVariable(
  act: (vm: Machine, variable: VariableDefinition, activation: Value, value: Value) => Outcome,
): Maker {
  return ([name]) => {
    let variable: VariableDefinition | undefined;
    return (vm, activation: Value, value: Value) =>
      act(vm, (variable ??= definitionsOf(vm).variable(name)), activation, value);
  };
}

/** Gives the value of a variable if it is a number or a string already, and else false. */
function peeking([name]: readonly string[]): NativeBody {
  let cell: Variable | undefined;
  return (vm) => {
    if (cell?.reader !== vm.branch.stamp) cell = cellOf(vm, definitionsOf(vm).variable(name));
    const value = loadCell(vm, cell);
    return (typeof value === 'string' || typeof value === 'number') && value;
  };
}

function calling(form: CallForm, assigns = false): Maker {
  return (subjects) => {
    let direct: Callee | null | undefined = (form === 'call' || form === 'enter') && !assigns ? undefined : null;
    return (vm, activation: Value, ...args: Value[]) => {
      if (direct === undefined) direct = onlyCallee(definitionsOf(vm), subjects);
      if (direct?.parameters.length === args.length && !args.some(isPair))
        return run(vm, direct, args, activation, form === 'call');
      const assigned = assigns ? args.pop() : undefined;
      if (subjects[0] !== LATE_SIGN) return dispatch(vm, [form, subjects, activation, args, assigned]);
      return dispatch(vm, [form, findFunctions(vm, subjects.slice(1)), lateActivation(vm), args, assigned]);
    };
  };
}

const isPair = (value: Value): boolean => is(value, 'pair');

const MAKERS = new Map<string, Maker>([
  ['read', onVariable(readAndCall)],
  ['get', onVariable(getVariable)],
  ['set', onVariable(setVariable)],
  ['refer', onVariable(referToVariable)],
  ['peek', peeking],

  ...(['call', 'enter', 'operate', 'index', 'bang'] as const).flatMap((form): [Verb, Maker][] => [
    [form, calling(form)],
    [`${form}=`, calling(form, true)],
  ]),
  ['reference', (names) => (vm, activation: Value) => functionReference(vm, names, activation)],
  ['called', plain(callIfReference)],

  ['find', (parts) => (vm) => findValue(vm, parts, false)],
  ['find value', (parts) => (vm) => findValue(vm, parts, true)],
  ['find reference', (parts) => (vm) => findReference(vm, parts)],
  ['find and set', (parts) => (vm, value: Value) => findAndSet(vm, parts, value)],

  ['true', plain((_, value: Value) => isTrue(value))],
  ['equal', plain((_, a: Value, b: Value) => equal(a, b))],
  ['list', plain((vm, ...items: Value[]) => listOf(vm, items))],
  ['append', plain((vm, list: Typed, item: Value) => append(vm, list, item))],
  ['map', plain((vm, ...items: Value[]) => box('map', newTable(vm, entriesFor(items))))],
  ['tags', plain((vm, ...items: Value[]) => tagsFor(vm, items))],

  ['line', plain(startLine)],
  ['say', plain(say)],
  ['offers', plain(startChoice)],
  ['capture', plain(startCapture)],
  ['hole', plain(endHole)],
  ['subtext', plain(endSubtext)],
  ['finish', plain(flush)],

  [
    'reach',
    ([name]) =>
      (vm, activation: Value) =>
        reachCheckpoint(vm, name, activation),
  ],
  [
    'complete',
    ([name]) =>
      (vm, activation: Value) =>
        completeCheckpoint(vm, name, activation),
  ],
  ['seeking', plain(isSeeking)],
  ['resumed', (checkpoints) => (vm) => hasResumedAt(vm, checkpoints)],
  ['resumed tags', plain(resumedTags)],
  ['resume choice', plain(resumeChoice)],
] satisfies [Verb, Maker][]);

/** A snapshot holds an operation by its name. */
export const operationNamed = factory('anselme 1', '(...)', (name: string) => {
  const [verb, subjects] = readOperationName(name);
  return MAKERS.get(verb)?.(subjects) ?? fail(`this program needs a newer release of anselme-vm, for "${verb}"`);
});
