/**
 * How JavaScript code waits for script code without holding the JavaScript stack: it pushes a named continuation with
 * the values it will need, then calls. All control state is thus data, which can be paused, copied and saved.
 *
 * Snapshots hold these names and the order of the saved values, so both are part of the save format.
 */
import type { Outcome } from '../values/functions.ts';
import type { Variable } from '../values/store.ts';
import type { Tags } from '../values/text.ts';
import type { Value } from '../values/values.ts';
import type { Frame, Machine } from './machine.ts';

/** A value that a continuation keeps. It must never be mutated, because copies of a machine share it. */
export type Saved = Value | undefined | Variable | Tags | readonly Saved[];

export interface Continuation<Args extends readonly Saved[] = readonly Saved[]> {
  readonly name: string;
  resume(vm: Machine, result: Value, ...saved: Args): Outcome;
  /** Called for each choice that the player picks while this continuation is waiting in `frame`. */
  onPick?(vm: Machine, frame: Frame): void;
  /** Called when a jump ends this continuation, which is waiting in the frame at `index`. */
  onUnwind?(vm: Machine, index: number): void;
  /** Whether it only takes note of a result on its way. A snapshot leaves such a frame out. */
  isTransient?: boolean;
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

/** Replaces a call's result with a saved value. Undefined drops the result, for an instruction that pushes nothing. */
export const thenGive = continuation('give', (_vm, _result, value: Outcome) => value);
