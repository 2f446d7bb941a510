/**
 * How JavaScript code waits for script code without holding the JavaScript stack: it pushes a named continuation with
 * the values it will need, then calls. All control state is thus data, which can be paused, copied and saved.
 *
 * Snapshots hold these names and the order of the saved values, so both are part of the save format.
 */
import type { Outcome } from '../values/functions.ts';
import type { Frame, Machine } from './machine.ts';
import type { Tags } from '../values/text.ts';
import type { Variable } from '../values/store.ts';
import type { Value } from '../values/values.ts';

/** Nothing saved may be changed afterwards: copies of a machine share it. */
export type Saved = Value | undefined | Variable | Tags | readonly Saved[];

export interface Continuation<Args extends readonly Saved[] = readonly Saved[]> {
  readonly name: string;
  resume(vm: Machine, result: Value, ...saved: Args): Outcome;
  /** Hears of each choice that is picked while it waits in `frame`. */
  onPick?(frame: Frame): void;
}

export const CONTINUATIONS = new Map<string, Continuation>();

export function continuation<Args extends readonly Saved[]>(
  name: string,
  resume: (vm: Machine, result: Value, ...saved: Args) => Outcome,
): Continuation<Args> {
  const made = { name, resume };
  CONTINUATIONS.set(name, made as Continuation);
  return made;
}

/** Replaces the result. With undefined, an instruction that pushes nothing can wait for a call. */
export const thenGive = continuation('give', (_vm, _result, value: Outcome) => value);
