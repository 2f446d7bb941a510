/**
 * Records what the code between a literal's braces reads and does. After a switch of language, the translation's code
 * takes its values from this record (reevaluation.ts), so that only the words change.
 *
 * A literal whose braces hold only names needs no record, since its substitutions say it all. In any other, loading
 * replaces the opcodes to record with `Internal.Recorded`, so the rest of a program pays nothing.
 */
import { ALLOCATION_COST, charge } from '../../vm/base/limits.ts';
import type { Random } from '../../vm/base/prng.ts';
import type { Routine } from '../../vm/code/program.ts';
import { continuation } from '../../vm/exec/continuation.ts';
import type { Frame, Machine } from '../../vm/exec/machine.ts';
import type { OpenRecording } from '../../vm/exec/switching.ts';
import type { Outcome } from '../../vm/values/functions.ts';
import type { Observation, Recording } from '../../vm/values/text.ts';
import type { Value } from '../../vm/values/values.ts';

/** The effect of evaluating a `%"string"`. Its value is the phrase. */
export const PHRASE = '%';
/** The effect of a read or a call that gives a translatable string. Its value is the phrase. */
export const PHRASE_RESULT = '%=';
/** The effect of code whose result depends on the language in another way, such as `plural`. */
export const LOCALE = 'locale';
/** The effect of making a text, which is its value. */
export const LITERAL = '|';
/** What the effect of a random draw starts with. No name of a host function can. */
export const DRAW = '?';
const FLOAT_DRAW = `${DRAW}float()`;

/** Starts recording for the translatable between `pc` and `end`, which is in the running call. */
export function openRecording(vm: Machine, frame: Frame, pc: number, end: number, replacement?: Routine): void {
  const outer = currentRecording(vm);
  if (!outer) vm.observed = undefined;
  const top = vm.frames.lastIndexOf(frame, vm.top);
  vm.recording = { outer, top, program: frame.callee.routine.program, pc, end, replacement, before: vm.observed };
}

/** Ends the recording for the translatable at `pc`, if it has one. */
export function closeRecording(vm: Machine, pc: number): Recording | undefined {
  const open = currentRecording(vm);
  if (open?.pc !== pc || vm.frames[open.top] !== vm.site()) return undefined;
  vm.recording = open.outer;
  const { program, end } = open.replacement ?? open;
  return { program, start: open.replacement?.entry ?? pc, end, before: open.before, last: vm.observed };
}

/** The innermost open recording. Those that a `return` or `break` in the braces has left are dropped here. */
export function currentRecording(vm: Machine): OpenRecording | undefined {
  for (; vm.recording; vm.recording = vm.recording.outer) {
    const { top, program, pc, end } = vm.recording;
    const frame = vm.frames[top];
    if (top > vm.top || frame.continuation || frame.callee.routine.program !== program) continue;
    // Just past the three words of its first instruction, the frame is starting the same translatable anew.
    if (frame.pc === end || (frame.pc > pc + 3 && frame.pc < end)) break;
  }
  return vm.recording;
}

/** Records the result of the running instruction, or an effect, if a recording is open. Returns the value. */
export function record<T extends Value>(vm: Machine, value: T, effect?: string): T {
  if (!currentRecording(vm)) return value;
  const { callee, pc } = vm.site()!;
  charge(ALLOCATION_COST);
  vm.observed = { previous: vm.observed, program: callee.routine.program, end: pc, effect, value };
  return value;
}

const thenRecord = continuation('record', (vm, result, effect: string) => record(vm, result, effect));
thenRecord.isTransient = true;

/** Records the result of the host call that follows, or gives the recorded one if a line is being reworded. */
export function beginHostCall(vm: Machine, name: string, args: readonly Outcome[]): Outcome {
  if (!vm.replay && !currentRecording(vm)) return undefined;
  const effect = `${name}(${args.map((arg) => (typeof arg === 'object' ? '' : arg))})`;
  vm.pushContinuation(thenRecord, effect);
  return vm.replay?.(effect);
}

/** A draw is recorded as a fraction, which fits any range. */
export function randomOf(vm: Machine): Random {
  const { replay, world } = vm;
  if (!replay && !currentRecording(vm)) return world.random;
  return {
    float: () => record(vm, replay ? Number(replay(FLOAT_DRAW)) : world.random.float(), FLOAT_DRAW),
    int(min, max) {
      const count = max - min + 1;
      const effect = `${DRAW}int(${count})`;
      const drawn = replay ? min + Math.floor(Number(replay(effect)) * count) : world.random.int(min, max);
      record(vm, (drawn - min + 0.5) / count, effect);
      return drawn;
    },
  };
}

export function noteLocale(vm: Machine): void {
  record(vm, null, LOCALE);
}

/** A loop in a called function may have any number of effects, which would make a snapshot as large. */
const MOST_REPEATS = 100;

/** What a recording holds, oldest first. */
export function observationsOf(recording: Recording | undefined): Observation[] {
  const all: Observation[] = [];
  for (let at = recording?.last; at && at !== recording!.before; at = at.previous) all.push(at);
  const counts = new Map<number, number>();
  return all.reverse().filter(({ end }) => counts.set(end, (counts.get(end) ?? 0) + 1).get(end)! <= MOST_REPEATS);
}
