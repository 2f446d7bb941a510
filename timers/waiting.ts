/** Holding a script: `wait`, `wait until`, and menus with a time limit. */
import type { LiveState } from '../runtime/core/state.ts';
import { orBlock } from '../stdlib/control.ts';
import { BLOCK, factory, type Topic } from '../stdlib/natives.ts';
import { Kind } from '../vm/values/boxed.ts';
import { call } from '../vm/exec/calls.ts';
import { type Continuation, continuation } from '../vm/exec/continuation.ts';
import { fail } from '../vm/base/errors.ts';
import { type Choice, flush, flushAll, pick, shownChoices } from '../vm/exec/events.ts';
import type { Outcome } from '../vm/values/functions.ts';
import type { Frame, Machine, Stop } from '../vm/exec/machine.ts';
import type { Text } from '../vm/values/text.ts';
import { is, isTruthy, type Value } from '../vm/values/values.ts';
import { asCondition, asSeconds, isHandle, shown } from './arguments.ts';
import { contextOf, contextToChange } from './context.ts';
import { start } from './controls.ts';
import type { Fields, Timer } from './timer.ts';

/** Suspends a timer's block. The runner starts a timer with the fields of `alarm`, which resumes it. */
function sleep(vm: Machine, alarm: Partial<Fields>): Outcome {
  contextOf(vm).block!.alarm = alarm;
  return vm.raise({ type: 'pause' });
}

function raiseWait(vm: Machine, seconds: number): Outcome {
  return vm.raise({ type: 'custom', name: 'wait', data: seconds < Infinity ? seconds : null });
}

/** Raising the same event again keeps a long wait to one entry of the history. */
function raiseAgain(vm: Machine): Outcome {
  const { current } = contextOf(vm).state;
  return current?.type === 'custom' && current.name === 'wait' ? vm.raise(current as Stop) : raiseWait(vm, Infinity);
}

const isOver = factory('is over', '()', (handle: Value) => (vm) => !contextOf(vm).timetable.timerOf(handle));

const waitFlushed = continuation('wait', (vm, _, awaited: Value) => {
  const { timetable, state, block } = contextToChange(vm);
  const seconds = typeof awaited === 'number' ? awaited : undefined;
  if (seconds === undefined && !timetable.timerOf(awaited)) return null;
  if (block) return sleep(vm, seconds === undefined ? { kind: 'when', condition: isOver(awaited) } : { seconds });
  const timer = timetable.timerOf(awaited) ?? start(timetable, state, { kind: 'wait', seconds });
  vm.pushContinuation(waiting, timer.handle);
  return raiseWait(vm, seconds ?? timer.remaining(timetable.now));
});

const waiting: Continuation<[Value]> = continuation('waiting', (vm, _, handle: Value) => {
  if (!contextOf(vm).timetable.timerOf(handle)) return null;
  vm.pushContinuation(waiting, handle);
  return raiseAgain(vm);
});

function test(vm: Machine, condition: Value, isFirst: boolean): Outcome {
  vm.pushContinuation(tested, condition, isFirst);
  return call(vm, condition);
}

const untilFlushed = continuation('wait until', (vm, _, condition: Value) => test(vm, condition, true));
const waitingUntil = continuation('waiting until', (vm, _, condition: Value) => test(vm, condition, false));

const tested: Continuation<[Value, boolean]> = continuation('wait test', (vm, holds, condition, isFirst) => {
  if (isTruthy(holds)) return null;
  if (contextOf(vm).block) return sleep(vm, { kind: 'when', condition });
  vm.pushContinuation(waitingUntil, condition);
  return isFirst ? raiseWait(vm, Infinity) : raiseAgain(vm);
});

type Limit = [seconds: number, fallback: number];

const writeMenu = continuation('time limit', (vm, _, body: Value, ...limit: Limit) => {
  vm.pushContinuation(showMenu, ...limit);
  return call(vm, body);
});

/**
 * The choices that come from the same place in the script as a text. A menu's default is known by its text and its rank
 * among these, since its index would be another choice's after an edit.
 */
function sameOriginAs({ origin }: Text, choices: readonly Choice[]): Choice[] {
  return choices.filter(([text]) => text.origin?.program === origin?.program && text.origin?.pc === origin?.pc);
}

const showMenu = continuation('timed menu', (vm, result, ...[seconds, fallback]: Limit) => {
  const choices = shownChoices(vm.choices);
  const count = choices.length;
  if (count === 0) return vm.choices.length > 0 ? flush(vm) : result;
  const index = fallback < 0 ? count + fallback : fallback - 1;
  if (!(index in choices)) fail(`the default is choice ${fallback}, and this menu has ${count}`);
  const { timetable, state } = contextToChange(vm);
  const [target] = choices[index];
  const runs = sameOriginAs(target, choices).indexOf(choices[index]);
  const { handle } = start(timetable, state, { kind: 'menu', seconds, target, runs });
  flush(vm);
  vm.pushContinuation(answered, handle);
  return undefined;
});

/** Passes the pick on to the flush. */
const answered = continuation('timed answer', (vm, picked, handle: Value) => {
  const { timetable } = contextOf(vm);
  const timer = timetable.timerOf(handle);
  if (timer) timetable.remove(timer);
  return picked;
});

function topFrame({ machine }: LiveState): Frame | undefined {
  return machine?.frames[machine.top];
}

export function isHeld(state: LiveState): boolean {
  const then = topFrame(state)?.continuation;
  return then === waiting || then === waitingUntil;
}

/** The handle of the timer that a state's script is waiting for, or that limits its menu. */
export function awaitedBy(state: LiveState): Value | undefined {
  const frame = topFrame(state);
  return frame?.continuation === waiting || frame?.continuation === answered ? (frame.saved![0] as Value) : undefined;
}

/** Picks the default of a timer's menu and gives its index, unless either is gone or the player has just picked. */
export function answerForPlayer(state: LiveState, { handle, target, runs }: Timer): number | undefined {
  const vm = state.machine;
  if (awaitedBy(state) !== handle || vm?.stop?.type !== 'choice' || vm.incoming !== null) return undefined;
  const choice = is(target, Kind.Text) ? sameOriginAs(target, vm.stop.choices).at(runs) : undefined;
  if (!choice) return undefined;
  pick(vm, choice);
  return vm.stop.choices.indexOf(choice);
}

export const waits: Topic = {
  'wait(seconds)'(vm, awaited: Value) {
    vm.pushContinuation(waitFlushed, isHandle(awaited) ? awaited : asSeconds('a wait', awaited));
    return flushAll(vm, null);
  },
  'wait until(condition)'(vm, condition: Value) {
    vm.pushContinuation(untilFlushed, asCondition(condition));
    return flushAll(vm, null);
  },
  [`time limit(seconds, default=-1, do=${BLOCK})`](vm, seconds: Value, fallback: Value = -1, body: Outcome) {
    if (!Number.isInteger(fallback)) fail(`default must be the number of a choice, not ${shown(fallback)}`);
    vm.pushContinuation(writeMenu, orBlock(vm, body), asSeconds('a time limit', seconds), fallback as number);
    return flushAll(vm, null);
  },
};
