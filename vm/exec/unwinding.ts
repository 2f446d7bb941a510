/** Ending calls before they have returned, as a jump does. */
import type { Machine } from './machine.ts';

/** Ends all frames but the first `kept`. Only a continuation may do so, since the interpreter holds on to its frame. */
export function unwind(vm: Machine, kept: number): void {
  const ended = vm.frames.slice(kept, vm.top + 1);
  ended.forEach((frame, i) => frame.continuation?.onUnwind?.(vm, kept + i));
  for (const frame of ended.reverse()) {
    if (frame.continuation) vm.waiting--;
    else vm.sp = frame.base - 1;
    frame.continuation = frame.saved = undefined;
  }
  vm.top = kept - 1;
  vm.lowestRun = Math.min(vm.lowestRun, Math.max(vm.top, 0));
}
