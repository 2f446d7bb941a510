/** The library of Anselme 1. names/built-ins.ts lists its signatures, and each file here has the bodies of one topic. */
import { fail } from '../../vm/base/errors.ts';
import { once } from '../../vm/base/once.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import type { Outcome } from '../../vm/values/functions.ts';
import type { BuiltInSignature } from '../names/built-ins.ts';
import type { Callee } from '../runtime/callees.ts';
import { describe } from '../runtime/print.ts';
import { typeOf, unannotated } from '../runtime/values.ts';
import { anyValue } from './any-value.ts';
import type { Body } from './body.ts';
import { collections } from './collections.ts';
import { numbersAndStrings } from './numbers.ts';
import { references } from './references.ts';
import { sequences } from './sequences.ts';

const bodies = once((): Record<BuiltInSignature, Body> => ({
  ...numbersAndStrings,
  ...anyValue,
  ...collections,
  ...references,
  ...sequences,
}));

/** A parameter that takes a type looks through one annotation. */
export function runBuiltIn(vm: Machine, { definition, parameters }: Callee, given: readonly Outcome[]): Outcome {
  const args = given.map((value, i) => {
    const { type } = parameters[i];
    if (value === undefined || type === undefined || type === 'annotated') return value;
    const content = unannotated(value);
    return typeOf(content) === type
      ? content
      : fail(`"${definition.name}" needs a real ${type}, and got ${describe(value)}`);
  });
  return bodies()[definition.namespace as BuiltInSignature]({ vm, given }, ...(args as never[]));
}
