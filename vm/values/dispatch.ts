/** Overload resolution: chooses which variant (one function of an overload) a call runs. */
import { charge } from '../base/limits.ts';
import { fail } from '../base/errors.ts';
import {
  argumentFor,
  type ArgumentNames,
  fitsCount,
  type Plan,
  printSignature,
  usesEveryArgument,
} from '../code/signature.ts';
import { Kind } from './boxed.ts';
import { equal } from './equality.ts';
import { type Callable, NO_CHECKS, type Outcome, Overload, type Variant, variantsOf } from './functions.ts';
import type { Scope } from './scope.ts';
import { is, isTypeName, kindOf, SHAPE_COUNT, type Typed, type Value } from './values.ts';

/** The priority of each variant so far, or null where it does not match. */
export type Scores = readonly (number | null)[];

const MOST_PLANS = 32;
/** As many as fit in a small integer. */
const MOST_SHAPES = 3;

/** The variants of the highest priority, and of those the most deeply nested. More than one is an ambiguity. */
export function winners(variants: readonly Variant[], scores: Scores): Variant[] {
  const best = Math.max(...scores.map((score) => score ?? -Infinity));
  const tied = variants.filter((_, i) => scores[i] === best);
  if (tied.length < 2) return tied;
  const deepest = Math.max(...tied.map(nesting));
  return tied.filter((variant) => nesting(variant) === deepest);
}

function nesting(variant: Variant): number {
  if (variant.kind === Kind.Native) return Number(variant.fromHost);
  let depth = 0;
  for (let scope: Scope | undefined = variant.definitionScope; scope; scope = scope.parent) depth++;
  return depth;
}

/** Where scoring resumes: the scores of the finished variants, and the next one's parameter and priority so far. */
export type Progress = readonly [scores: Scores, parameter: number, priority: number];

export const START: Progress = [[], 0, 0];

/**
 * Scores variants in turn, going on from `progress`. It stops early at a check that is script code, which only a machine
 * can run: the result then has fewer scores than there are variants, and points at that check's parameter.
 */
export function score(
  variants: readonly Variant[],
  args: readonly Value[],
  names: ArgumentNames,
  [before, from, priority]: Progress,
): Progress {
  charge(before.length);
  const scores = [...before];
  for (; scores.length < variants.length; from = priority = 0) {
    const { signature, checks } = variants[scores.length];
    charge(16 + (names ? names.length * (signature.parameters.length + 4) : 0));
    let fits = fitsCount(signature, args.length, names);
    for (let i = from; fits && i < signature.parameters.length; i++) {
      const index = argumentFor(signature, i, args.length, names);
      const check = checks[i];
      if (index < 0) fits = signature.parameters[i].default !== undefined;
      else if (check === undefined) continue;
      else if (is(check, Kind.Native) && check.test) {
        fits = check.test(args[index]);
        priority++;
      } else return [scores, i, priority];
    }
    scores.push(fits && usesEveryArgument(signature, args.length, names) ? priority : null);
  }
  return [scores, 0, 0];
}

/** The one variant that takes these arguments, if their types alone decide and no script code need run. */
export function selectByType(callee: Callable, args: readonly Value[], names?: ArgumentNames): Variant | undefined {
  const variants = variantsOf(callee);
  const [scores] = score(variants, args, names, START);
  const best = scores.length === variants.length ? winners(variants, scores) : [];
  return best.length === 1 ? best[0] : undefined;
}

function plansOf(callee: Callable): Plan[] {
  const holder = callee.kind === Kind.Closure && callee.checks === NO_CHECKS ? callee.routine : callee;
  return (callee.plans = holder.plans ??= []);
}

/** The plan for the `count` arguments at `start`, if a call like this one has been made. */
export function findPlan(
  callee: Callable,
  values: readonly Outcome[],
  start: number,
  count: number,
  names: ArgumentNames,
): Plan | undefined {
  const plans = callee.plans ?? plansOf(callee);
  let shapes = -1;
  for (let at = 0; at < plans.length; at++) {
    const plan = plans[at];
    if (plan.count !== count || plan.names !== names) continue;
    // Plans with the same names check the same arguments.
    if (shapes < 0) shapes = shapesOf(values, start, plan.checked);
    if (plan.shapes === shapes) return plan;
  }
  return undefined;
}

/** Makes the plan of a call that `chosen` takes. It is kept only if the types of the arguments decided that. */
export function makePlan(
  callee: Callable,
  chosen: Variant,
  args: readonly Value[],
  names: ArgumentNames,
  isByType: boolean,
): Plan {
  const variants = variantsOf(callee);
  const bind = ({ signature }: Variant): number[] =>
    signature.parameters.map((_, i) => argumentFor(signature, i, args.length, names));
  const order = bind(chosen);
  if (chosen.signature.variadic) while (order.length < args.length) order.push(order.length);
  const isInOrder = order.every((index, i) => index === (i < args.length ? i : -1));
  const plan = {
    names,
    count: args.length,
    checked: 0,
    shapes: 0,
    variant: variants.indexOf(chosen),
    order: isInOrder ? undefined : order,
    builtIn: isInOrder && variants.every(isBuiltIn) ? callee : undefined,
    body: chosen.kind === Kind.Native ? chosen.body : undefined,
  };
  if (!isByType) return plan;
  for (const variant of variants.filter(({ signature }) => fitsCount(signature, args.length, names))) {
    for (const [i, index] of bind(variant).entries()) {
      if (index < 0 || variant.checks[i] === undefined) continue;
      // Labels without a shape of their own cannot be told apart.
      if (index >= MOST_SHAPES || shapeOf(args[index]) === Kind.Typed) return plan;
      plan.checked |= 1 << index;
    }
  }
  plan.shapes = shapesOf(args, 0, plan.checked);
  const plans = plansOf(callee);
  if (plans.unshift(plan) > MOST_PLANS) plans.pop();
  return plan;
}

/** Whether a function belongs to no state. */
function isBuiltIn(variant: Variant): boolean {
  return variant.kind === Kind.Native && !variant.fromHost && !variant.bound;
}

export function shapesOf(values: readonly Outcome[], start: number, checked: number): number {
  let shapes = 0;
  for (let i = start, left = checked; left !== 0; i++, left >>= 1) {
    if (left & 1) shapes = shapes * SHAPE_COUNT + shapeOf(values[i] as Value);
  }
  return shapes;
}

/** Whether the first two arguments have the shapes that a plan, which checks no other, was made for. */
export function fitsPlan({ checked, shapes }: Plan, first: Value, second: Value): boolean {
  const before = checked & 1 ? shapeOf(first) : 0;
  return shapes === (checked & 2 ? before * SHAPE_COUNT + shapeOf(second) : before);
}

function shapeOf(value: Value): number {
  if (typeof value === 'number') return Kind.Number;
  if (typeof value !== 'object' || value === null) return kindOf(value);
  const { kind } = value;
  return kind === Kind.Typed ? (value as Typed).shape : kind;
}

export function hasBuiltinLabel(value: Value | undefined): boolean {
  return is(value, Kind.Typed) && isTypeName(value.label);
}

export function describeSignature({ signature, checks }: Variant): string {
  return printSignature(signature, (i) => {
    const check = checks[i];
    return check === undefined ? check : is(check, Kind.Native) ? check.name : '…';
  });
}

/**
 * An overload of these variants, newest first. The first `newCount` are checked for duplicates; `what` names it then.
 */
export function overloadOf(variants: readonly Variant[], what: string, newCount = variants.length): Overload {
  for (let i = 0; i < newCount; i++) {
    charge(8 * (variants.length - i));
    if (variants.some((other, j) => j > i && sameSignature(variants[i], other))) {
      fail(`${what} already has a variant with the parameters ${describeSignature(variants[i])}`);
    }
  }
  return new Overload(variants);
}

export function sameSignature(a: Variant, b: Variant): boolean {
  const { parameters, assigns, variadic } = b.signature;
  if (a.signature.assigns !== assigns || !a.signature.variadic !== !variadic) return false;
  return (
    a.signature.parameters.length === parameters.length &&
    a.signature.parameters.every(
      ({ name, checked, default: code }, i) =>
        name === parameters[i].name &&
        code === parameters[i].default &&
        checked === parameters[i].checked &&
        equal(a.checks[i] ?? null, b.checks[i] ?? null),
    )
  );
}
