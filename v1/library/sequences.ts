/** The functions that call one of several others. They keep no state, and go by the `👁️` of each. */
import { fail } from '../../vm/base/errors.ts';
import { thenGive } from '../../vm/exec/continuation.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import type { Outcome } from '../../vm/values/functions.ts';
import type { Typed, Value } from '../../vm/values/values.ts';
import { SEEN } from '../names/definitions.ts';
import { asCount, readCounter } from '../runtime/counters.ts';
import { callReference } from '../runtime/dispatch.ts';
import { describe } from '../runtime/print.ts';
import { findVariable } from '../runtime/references.ts';
import { activationOf, is, unannotated } from '../runtime/values.ts';
import { restOf, type Topic } from './body.ts';
import { draw } from './numbers.ts';

function asReference(value: Value): Typed {
  const reference = unannotated(value);
  return is(reference, 'function reference')
    ? reference
    : fail(`expected a function reference, such as &name, and got ${describe(value)}`);
}

function timesSeen(vm: Machine, value: Value): number {
  const reference = asReference(value);
  const seen = findVariable(vm, reference, SEEN);
  return asCount(seen.name, readCounter(vm, seen, activationOf(reference)));
}

/** Calls the one at the index that `pick` gives, and gives nil. */
function callOne(vm: Machine, rest: Value, pick: (options: readonly Value[]) => number): Outcome {
  const options = restOf(vm, rest);
  if (options.length === 0) fail('there is no function to choose from');
  const chosen = asReference(options[pick(options)]);
  vm.pushContinuation(thenGive, null);
  return callReference(vm, chosen);
}

export const sequences = {
  'next(l...)': ({ vm }, rest: Value) =>
    callOne(vm, rest, (options) =>
      options.findIndex((option, i) => i === options.length - 1 || timesSeen(vm, option) === 0),
    ),
  'cycle(l...)': ({ vm }, rest: Value) =>
    callOne(
      vm,
      rest,
      ([first, ...others]) => others.findIndex((other) => timesSeen(vm, other) < timesSeen(vm, first)) + 1,
    ),
  'random(l...)': ({ vm }, rest: Value) => callOne(vm, rest, ({ length }) => draw(vm, 1, length) - 1),
} satisfies Topic;
