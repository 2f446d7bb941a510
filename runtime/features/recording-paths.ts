/** The instructions that make strings and texts, in versions that keep what a switch of language needs. */
import { Op, sizeOf } from '../../vm/code/instructions.ts';
import type { Routine } from '../../vm/code/program.ts';
import { Internal } from '../../vm/code/steps.ts';
import { continuation } from '../../vm/exec/continuation.ts';
import { interpolate, makeText } from '../../vm/exec/dialog-paths.ts';
import { Guard } from '../../vm/exec/guards.ts';
import type { Frame, Machine } from '../../vm/exec/machine.ts';
import { type SlowPath, slowPaths } from '../../vm/exec/slow-paths.ts';
import { findTranslation, originAt } from '../../vm/exec/translation.ts';
import type { Outcome } from '../../vm/values/functions.ts';
import { type Origin, type Substitution, Text } from '../../vm/values/text.ts';
import type { Value } from '../../vm/values/values.ts';
import { limitNesting } from './nesting.ts';
import { findPhrase, isPhrase, noteConcatenation, notePhrase, pairOf, phraseOf } from './phrases.ts';
import {
  closeRecording,
  currentRecording,
  LITERAL,
  noteLocale,
  openRecording,
  PHRASE_RESULT,
  record,
} from './recording.ts';

const PLAIN_PATHS = slowPaths();

export const RECORDING_PATHS: readonly SlowPath[] = Object.assign([...PLAIN_PATHS], {
  [Internal.Recorded](vm, frame, a, b, pc) {
    const op: Op = frame.callee.routine.program.image.code[pc];
    if (op !== Op.StartText) vm.pushContinuation(recordResult);
    const { top } = vm;
    const outcome = PLAIN_PATHS[op](vm, frame, a, b, pc);
    // A translation that runs in place of the text has opened its own recording.
    if (op === Op.StartText && vm.top === top) openRecording(vm, frame, pc, b);
    return outcome;
  },
  [Op.Translate]: beginPhrase,
  [Op.Concat](vm, frame, count, b, pc) {
    const pieces = vm.world.phrases && (vm.stack.slice(vm.sp - count, vm.sp) as string[]);
    const joined = PLAIN_PATHS[Op.Concat](vm, frame, count, b, pc) as string;
    // A recording that ends here is that of a `%"string"` with braces.
    const open = currentRecording(vm);
    if (open?.end === frame.pc && open.top === vm.top) return endPhrase(vm, joined, originAt(vm, frame, open.pc));
    if (pieces) noteConcatenation(vm, joined, pieces);
    return joined;
  },
  [Op.FormatPart](vm) {
    const value = vm.pop();
    if (value instanceof Text) return limitNesting(value);
    if (typeof value === 'string' && (vm.world.brokenGuards & Guard.Format) === 0)
      return findPhrase(vm, value) ? pairOf(vm, value, value) : value;
    vm.pushContinuation(keepValue, value);
    return interpolate(vm, value);
  },
  [Op.Text](vm, frame, count, pc) {
    const origin = originAt(vm, frame, pc, vm.popMany(count) as Substitution[], closeRecording(vm, pc));
    // If the language was switched while the script was in the braces, these are not the words to show.
    const isOutdated = vm.world.hasSwitched && findTranslation(vm, origin.program, pc);
    return record(vm, makeText(vm, isOutdated ? { ...origin, wording: undefined } : origin), LITERAL);
  },
} satisfies Record<number, SlowPath>);

/** Records the result of a read or a call. That of a translatable string comes after its phrase. */
const recordResult = continuation('result', (vm, result) => {
  const phrase = typeof result === 'string' && findPhrase(vm, result);
  if (phrase) record(vm, phrase, PHRASE_RESULT);
  record(vm, result instanceof Text ? limitNesting(result) : result);
  return result;
});
recordResult.isTransient = true;

/** Keeps a value beside the string that it shows as, for a translation that uses it in another way. */
const keepValue = continuation('shown', (vm, shown, value: Value) => pairOf(vm, value, shown));
keepValue.isTransient = true;

export function beginTranslation(vm: Machine, frame: Frame, pc: number, replacement: Routine): void {
  const origin = originAt(vm, frame, pc);
  openRecording(vm, frame, pc, frame.pc, replacement);
  if (isPhrase(origin)) vm.pushContinuation(keepPhrase, new Text([], origin));
}

const keepPhrase = continuation('phrase', (vm, result, { origin }: Text) => endPhrase(vm, result, origin!));
keepPhrase.isTransient = true;

/** Starts the evaluation of a `%e`. Only a string literal becomes a phrase, unless it has a translation. */
function beginPhrase(vm: Machine, frame: Frame, key: number, end: number, pc: number): Outcome {
  const { top } = vm;
  const outcome = PLAIN_PATHS[Op.Translate](vm, frame, key, end, pc);
  if (vm.top !== top) return outcome;
  const { program } = frame.callee.routine;
  const { code } = program.image;
  const start = frame.pc;
  if (code[start] === Op.String && start + sizeOf(Op.String) === end) {
    frame.pc = end;
    return endPhrase(vm, program.string(code[start + 1]), originAt(vm, frame, pc));
  }
  if (code[end - sizeOf(Op.Concat)] === Op.Concat) openRecording(vm, frame, pc, end);
  else noteLocale(vm);
  return undefined;
}

/** Ends the evaluation of a `%e`, and returns its value. */
function endPhrase(vm: Machine, value: Value, origin: Origin): Value {
  const recording = closeRecording(vm, origin.pc);
  if (typeof value === 'string') notePhrase(vm, value, phraseOf(value, { ...origin, recording }));
  else noteLocale(vm);
  return value;
}
