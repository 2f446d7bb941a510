/** The functions that act on a timer, given its handle or its key. A timer that is over is left alone. */
import type { Topic } from '../stdlib/natives.ts';
import type { Machine } from '../vm/exec/machine.ts';
import type { Value } from '../vm/values/values.ts';
import { asSeconds, isHandle } from './arguments.ts';
import { contextOf, contextToChange } from './context.ts';
import { cancel, change, moveAhead, setPaused, skip } from './controls.ts';
import type { Timer } from './timer.ts';
import type { Timetable } from './timetable.ts';

function find(vm: Machine, handleOrKey: Value): Timer | undefined {
  const { timetable, state } = contextOf(vm);
  return isHandle(handleOrKey) ? timetable.timerOf(handleOrKey) : timetable.keyed(state, handleOrKey);
}

function act(vm: Machine, which: Value, action: (timetable: Timetable, timer: Timer) => Timer[] | void): Value {
  const { timetable, state } = contextToChange(vm);
  const timer = find(vm, which);
  if (timer) change(timetable, state, timer, () => action(timetable, timer));
  return null;
}

export const handles: Topic = {
  'pause(timer)': (vm, which: Value) => act(vm, which, (timetable, timer) => setPaused(timetable, timer, true)),
  'resume(timer)': (vm, which: Value) => act(vm, which, (timetable, timer) => setPaused(timetable, timer, false)),
  'skip(timer)': (vm, which: Value) => act(vm, which, skip),
  'skip(timer, seconds)'(vm, which: Value, given: Value) {
    const seconds = asSeconds('seconds', given);
    return act(vm, which, seconds < Infinity ? (timetable, timer) => moveAhead(timetable, timer, seconds) : skip);
  },
  'cancel(timer)': (vm, which: Value) => act(vm, which, cancel),
  'cancel timers()'(vm) {
    const { timetable, state } = contextOf(vm);
    for (const at of state.lineage.reverse()) {
      const timers = timetable.timersOf(at).filter(({ group, timesScript }) => !group && !timesScript);
      for (const { handle } of timers) act(vm, handle, cancel);
    }
    return null;
  },
  'running(timer)': (vm, which: Value) => find(vm, which) !== undefined,
  'time left(timer)': (vm, which: Value) => find(vm, which)?.timeLeft(contextOf(vm).timetable.now) ?? 0,
  'frame time()': (vm) => contextOf(vm).block?.frameTime ?? 0,
};
