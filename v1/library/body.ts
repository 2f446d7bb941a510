import { fail } from '../../vm/base/errors.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import type { Outcome } from '../../vm/values/functions.ts';
import type { Value } from '../../vm/values/values.ts';
import type { BuiltInSignature } from '../names/built-ins.ts';
import { describe } from '../runtime/print.ts';
import { is, itemsOf, unannotated } from '../runtime/values.ts';

export interface LibraryCall {
  readonly vm: Machine;
  /** The arguments with their annotations, for a function that hands one back. */
  readonly given: readonly Outcome[];
}

/** The signature guarantees the types that a body declares. A parameter that takes its default is undefined. */
export type Body = (call: LibraryCall, ...args: never[]) => Outcome;

export type Topic = Partial<Record<BuiltInSignature, Body>>;

/** The arguments that a variable parameter has taken. One that is given by name need not be a list. */
export function restOf({ branch }: Machine, given: Value): Value[] {
  const list = unannotated(given);
  return is(list, 'list') ? [...itemsOf(list, branch)] : fail(`"l" must be a list, and is of type ${describe(given)}`);
}
