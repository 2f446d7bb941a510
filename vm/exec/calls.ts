/** Calling any value with any arguments. The interpreter handles the commonest calls itself. */
import { fail } from '../base/errors.ts';
import { charge } from '../base/limits.ts';
import { ASSIGNED, RoutineKind } from '../code/instructions.ts';
import type { Routine } from '../code/program.ts';
import { argumentFor, type ArgumentNames, assigningNames, isAssigning, type Plan } from '../code/signature.ts';
import { Kind } from '../values/boxed.ts';
import {
  describeSignature,
  findPlan,
  hasBuiltinLabel,
  makePlan,
  type Progress,
  score,
  type Scores,
  START,
  winners,
} from '../values/dispatch.ts';
import { describe } from '../values/format.ts';
import {
  type Callable,
  Closure,
  isCallable,
  type Outcome,
  type Quote,
  type Variant,
  variantsOf,
} from '../values/functions.ts';
import { EMPTY_LAYOUT, Scope } from '../values/scope.ts';
import type { Tags } from '../values/text.ts';
import { is, isTruthy, type Value } from '../values/values.ts';
import { continuation } from './continuation.ts';
import type { Machine } from './machine.ts';
import { readName } from './variables.ts';

const NO_ARGUMENTS: readonly Value[] = [];

/** Calls a value. With `probe`, it runs only the parameter checks, and returns whether exactly one variant matches. */
export function call(vm: Machine, callee: Value, args = NO_ARGUMENTS, names?: ArgumentNames, probe = false): Outcome {
  if (callee instanceof Closure && !names && callee.routine.directArity === args.length)
    return probe || vm.enter(callee, args);
  if (names && is(callee, Kind.Native) && callee.body.withNames) return probe || callee.body.withNames(vm, args, names);
  if (isCallable(callee)) {
    const plan = findPlan(callee, args, 0, args.length, names);
    return plan ? probe || invoke(vm, callee, plan, args) : match(vm, [callee, args, names, probe], START);
  }
  if (is(callee, Kind.Quote)) {
    if (probe) return args.length === 0;
    return args.length === 0 ? runQuote(vm, callee) : fail('quoted code is called without arguments');
  }
  vm.world.callOperator ??= vm.world.original('_!') as Callable;
  const shifted = isAssigning(names) ? assigningNames(args.length + 1) : names && ['', ...names];
  return callOperator(vm, '_!', [callee, ...args], shifted, probe);
}

/** Calls an operator, or `format`, as it is defined at the call site. */
export function callOperator(
  vm: Machine,
  name: string,
  args: readonly Value[],
  names?: ArgumentNames,
  probe = false,
): Outcome {
  if (!vm.world.rebound.has(name)) return call(vm, vm.world.original(name)!, args, names, probe);
  vm.pushContinuation(callResult, args, names, probe);
  return readName(vm, vm.scope, name);
}

const callResult = continuation('call', (vm, callee, args: readonly Value[], names: ArgumentNames, probe: boolean) => {
  // A `_!` that is not a function calls itself with one more argument each time, so the cost must grow with them.
  charge(args.length * 100);
  return call(vm, callee, args, names, probe);
});

/** Runs a block or quote in an existing scope. Return values pass through. */
export function runInPlace(vm: Machine, routine: Routine, scope: Scope, tags: Tags): Outcome {
  return vm.enter(new Closure(routine, scope, tags, true));
}

export function runQuote(vm: Machine, quote: Quote): Outcome {
  return runInPlace(vm, quote.routine, quote.scope, quote.tags);
}

/** Starts the variant that a plan names. */
function invoke(vm: Machine, callee: Callable, plan: Plan, given: readonly Value[]): Outcome {
  const variant = callee.kind === Kind.Overload ? callee.variants[plan.variant] : callee;
  const args = plan.order?.map((index): Outcome => given[index]) ?? given;
  if (variant.kind === Kind.Native) return variant.body(vm, ...(args as never[]));
  if (variant.routine.kind !== RoutineKind.Quote) return vm.enter(variant, args);
  return vm.enter(variant, args, new Scope(variant.definitionScope, EMPTY_LAYOUT, vm.generation, vm.definitionCount));
}

type Request = readonly [callee: Callable, args: readonly Value[], names: ArgumentNames, probe: boolean];

/** Finds the variant for a call and starts it. A check that is script code suspends this, and `afterCheck` goes on. */
function match(vm: Machine, request: Request, progress: Progress): Outcome {
  const [callee, args, names] = request;
  const variants = variantsOf(callee);
  const [scores, parameter, priority] = score(variants, args, names, progress);
  if (scores.length === variants.length) return conclude(vm, request, winners(variants, scores), progress === START);
  const { signature, checks } = variants[scores.length];
  vm.pushContinuation(afterCheck, request, scores, parameter, priority);
  return call(vm, checks[parameter]!, [args[argumentFor(signature, parameter, args.length, names)]]);
}

const afterCheck = continuation(
  'check',
  (vm, result, request: Request, scores: Scores, index: number, priority: number): Outcome => {
    if (!isTruthy(result)) return match(vm, request, [[...scores, null], 0, 0]);
    return match(vm, request, [scores, index + 1, priority + (typeof result === 'number' ? result || 0 : 1)]);
  },
);

function conclude(vm: Machine, request: Request, best: readonly Variant[], isByType: boolean): Outcome {
  const [callee, args, names, probe] = request;
  if (probe) return best.length === 1;
  if (best.length !== 1) return fail(explainFailure(request, best));
  const [variant] = best;
  if (variant.kind === Kind.Native) {
    // `type(x, "number")` passes the check `is number`, but a native relies on getting a JavaScript number.
    variant.checks.forEach((check, i) => {
      const arg = args[argumentFor(variant.signature, i, args.length, names)];
      if (hasBuiltinLabel(arg) && is(check, Kind.Native) && !check.test?.(true)) {
        fail(`"${variant.name}" needs a real ${describe(arg)}, not a value labelled as one`);
      }
    });
  }
  return invoke(vm, callee, makePlan(callee, variant, args, names, isByType), args);
}

function explainFailure([callee, args, names]: Request, best: readonly Variant[]): string {
  const variants = variantsOf(callee);
  const [first] = variants as (Variant | undefined)[];
  const name = first?.kind === Kind.Native ? first.name : first?.routine.name;
  const given = args.map(
    (arg, i) => (names?.[i] ? `${names[i]}${names[i] === ASSIGNED ? ' ' : '='}` : '') + describe(arg),
  );
  if (name === '_!' && best.length === 0) {
    return `a value of type ${given[0]} cannot be called with (${given.slice(1).join(', ')})`;
  }
  const subject = `${name ? `"${name}"` : 'this function'} with (${given.join(', ')})`;
  if (best.length > 0) return `calling ${subject} is ambiguous between ${best.map(describeSignature).join(' and ')}`;
  return `cannot call ${subject}; it takes ${variants.map(describeSignature).join(' or ') || 'nothing'}`;
}
