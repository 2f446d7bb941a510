/** The clock's part of the inspection module (see runtime/inspect.ts): all that a tool may use beyond `createClock`. */
import type { State, Value } from '../runtime/core/api.ts';
import type { LiveState } from '../runtime/core/state.ts';
import { describeNames, type Language, type LibraryName } from '../runtime/inspect/library.ts';
import { existing } from '../vm/values/scope.ts';
import type { Value as VmValue } from '../vm/values/values.ts';
import type { Clock } from './api.ts';
import { isHandle } from './arguments.ts';
import type { LiveClock } from './clock.ts';
import { CLOCKS } from './context.ts';
import { CLOCK_LIBRARIES } from './names.ts';
import { SCHEDULES } from './register.ts';

export { endlessWait, FRAME, rebase, skipWait } from './skip-wait.ts';

/** The names that `createClock` gives scripts. */
export function clockNames(language: Language): Map<string, LibraryName> {
  return describeNames(CLOCK_LIBRARIES[language], 'clock');
}

/** The clock of a state's root, if it has one. */
export function clockOf(state: State): Clock | undefined {
  return CLOCKS.get((state as LiveState).world) as LiveClock | undefined;
}

/** Whether a timer has ever been set, as far as this state can see, or else in any branch or fork of its root. */
export function hasSetTimers(state: State, where: 'here' | 'anywhere' = 'here'): boolean {
  const { world, store } = state as LiveState;
  return existing(world.globals, SCHEDULES, where === 'here' ? store : undefined) !== undefined;
}

/** Whether a value is what `after`, `every` and the like give. */
export function isTimerHandle(value: Value): boolean {
  return isHandle(value as VmValue);
}
