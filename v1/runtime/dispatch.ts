/** Chooses the variant that a call runs: the one whose constraints its arguments fit most closely, from the left. */
import { fail } from '../../vm/base/errors.ts';
import { charge } from '../../vm/base/limits.ts';
import { continuation } from '../../vm/exec/continuation.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import type { Outcome } from '../../vm/values/functions.ts';
import { Typed, type Value } from '../../vm/values/values.ts';
import type { VariableDefinition } from '../names/definitions.ts';
import type { CallForm } from '../names/operations.ts';
import { Arguments } from './arguments.ts';
import { type Callee, calleesOf, type Constraint, hostCalleesOf } from './callees.ts';
import { distanceTo } from './equality.ts';
import { run } from './functions.ts';
import { failUndefined } from './host.ts';
import { describe } from './print.ts';
import { load } from './storage.ts';
import { definitionsOf } from './story.ts';
import { activationOf, is, namesOf, unannotated } from './values.ts';
import { getVariable } from './variables.ts';

/** It is an array so that a continuation can keep it. `names` are the full names of the candidates. */
export type Call = readonly [
  form: CallForm,
  names: readonly string[],
  activation: Value,
  args: readonly Value[],
  assigned?: Value,
];

interface Match {
  readonly callee: Callee;
  readonly values: Outcome[];
  readonly distances: number[];
}

const MATCH_COST = 40;

export function dispatch(vm: Machine, call: Call): Outcome {
  const [form, names, , args, assigned] = call;
  // No overload can come between a reference and its functions.
  if ((form === 'index' || form === 'bang') && is(args[0], 'function reference')) {
    return callReference(vm, args[0], form === 'index' ? args.slice(1) : undefined, assigned);
  }
  const definitions = definitionsOf(vm);
  const calleesNamed = (name: string): readonly Callee[] =>
    vm.world.globals.extras?.has(name)
      ? [...calleesOf(definitions, name), ...hostCalleesOf(vm, name)]
      : calleesOf(definitions, name);
  return dispatchAmong(vm, names.length === 1 ? calleesNamed(names[0]) : names.flatMap(calleesNamed), call);
}

/** Without arguments, it is a call without parentheses, which may resume. */
export function callReference(vm: Machine, reference: Typed, args?: readonly Value[], assigned?: Value): Outcome {
  return dispatch(vm, [args ? 'call' : 'enter', namesOf(reference), activationOf(reference), args ?? [], assigned]);
}

/** For an instruction that stands for an operator of the library. */
export function callBuiltIn(vm: Machine, operator: string, operands: readonly Value[]): Outcome {
  return dispatchAmong(vm, calleesOf(definitionsOf(vm), operator), ['operate', [operator], null, operands]);
}

function dispatchAmong(vm: Machine, callees: readonly Callee[], call: Call): Outcome {
  const [form, names, activation, given, assigned] = call;
  const args = new Arguments(given, form === 'call' ? 0 : form === 'index' ? 1 : Infinity);
  charge(callees.length * (MATCH_COST + 4 * given.length));
  let best: Match[] = [];
  for (const callee of callees) {
    const values =
      (callee.definition.assigned === undefined) === (assigned === undefined) && args.bindTo(vm, callee.definition);
    if (!values) continue;
    if (assigned !== undefined) values.push(assigned);
    const distances = measure(vm, callee, values);
    if (!distances) continue;
    if (!Array.isArray(distances)) {
      vm.pushContinuation(dispatchAgain, call);
      return getVariable(vm, distances, activation);
    }
    const match = { callee, values, distances };
    const order = best.length > 0 ? compare(match, best[0]) : -1;
    if (order < 0) best = [match];
    else if (order === 0) best.push(match);
  }
  if (best.length === 1) return run(vm, best[0].callee, best[0].values, activation, form !== 'enter');
  return callees.length > 0 ? failToMatch(call, args, best, callees) : failUndefined(names.join(', '));
}

const dispatchAgain = continuation('anselme 1 call', (vm, _, call: Call): Outcome => dispatch(vm, call));

/** The distance of each value, or nothing if one does not fit, or else a constraint that has to be evaluated first. */
function measure(
  vm: Machine,
  { constraints }: Callee,
  values: readonly Outcome[],
): number[] | VariableDefinition | undefined {
  const distances: number[] = [];
  for (let i = 0; i < values.length; i++) {
    const [value, constraint] = [values[i], constraints[i]];
    const distance = value === undefined || constraint === undefined ? Infinity : distanceOf(vm, constraint, value);
    if (distance === undefined) return constraint as VariableDefinition;
    if (distance === 0) return undefined;
    distances.push(distance);
  }
  return distances;
}

function distanceOf(vm: Machine, constraint: Constraint, value: Value): number | undefined {
  if (typeof constraint === 'function') {
    const content = unannotated(value);
    return Number(constraint(content instanceof Typed ? content.value : content));
  }
  const wanted = typeof constraint === 'string' ? constraint : load(vm, constraint, null);
  return wanted === undefined ? undefined : distanceTo(wanted, value);
}

/** A parameter that one of them lacks is infinitely far. The assignment parameter comes after all others. */
function compare(a: Match, b: Match): number {
  const count = Math.max(a.callee.definition.parameters.length, b.callee.definition.parameters.length);
  const distanceAt = ({ callee: { definition }, distances }: Match, i: number): number => {
    const { length } = definition.parameters;
    return (i === count ? distances[length] : i < length ? distances[i] : undefined) ?? Infinity;
  };
  for (let i = 0; i <= count; i++)
    if (distanceAt(a, i) !== distanceAt(b, i)) return distanceAt(a, i) - distanceAt(b, i);
  return 0;
}

function failToMatch(
  [, names, , , assigned]: Call,
  args: Arguments,
  tied: readonly Match[],
  callees: readonly Callee[],
): never {
  const name = /(?:_\._|[^.]*)$/.exec(names[0])![0];
  const subject = `"${name}" with (${args.describe()})${assigned === undefined ? '' : ` := ${describe(assigned)}`}`;
  const list = (some: readonly Callee[]): string[] => some.map(({ definition }) => definition.namespace);
  if (tied.length > 0)
    fail(`calling ${subject} is ambiguous between ${list(tied.map(({ callee }) => callee)).join(' and ')}`);
  return fail(`cannot call ${subject}; its variants are ${list(callees).join(' and ')}`);
}
