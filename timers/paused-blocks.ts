/** A block that waits is kept as a value, in the timer that will resume it. */
import { factory } from '../stdlib/natives.ts';
import { Kind } from '../vm/values/boxed.ts';
import { Machine } from '../vm/exec/machine.ts';
import { is, type Value } from '../vm/values/values.ts';
import type { Timer } from './timer.ts';

const holder = factory('paused block', '()', (_machine: Value) => () => null);

/** Wraps a machine as a value. From now on only copies of it may run, so that a rewind finds it unchanged. */
export function pausedBlock(vm: Machine): Value {
  return holder(vm as unknown as Value);
}

export function machineIn(block: Value): Machine | undefined {
  const held: unknown = is(block, Kind.Native) && block.bound?.[0];
  return held instanceof Machine ? held : undefined;
}

/** The condition of a block that waits for a host function's promise. */
export const hasSettled = factory('has settled', '()', (block: Value) => () => !machineIn(block)?.promise);

/** The timer that a block belongs to, which is not the one that resumes it after a wait. */
export function ownerOf(timer: Timer): Timer {
  return (machineIn(timer.block) && timer.group) || timer;
}
