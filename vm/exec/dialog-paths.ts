/** The instructions that make and write strings, texts, choices and tags. */
import { ALLOCATION_COST, charge } from '../base/limits.ts';
import { formatNumber } from '../base/numbers.ts';
import { Op, sizeOf } from '../code/instructions.ts';
import { Kind } from '../values/boxed.ts';
import { format } from '../values/format.ts';
import type { Outcome } from '../values/functions.ts';
import { partsOf, type Substitution, Tags, Text } from '../values/text.ts';
import { EMPTY_STRUCT, is, overlay, Struct, structOf, type Value } from '../values/values.ts';
import { attachedBlock } from './call-site.ts';
import { callOperator } from './calls.ts';
import { continuation, thenGive } from './continuation.ts';
import { flush, writeChoice, writeText } from './events.ts';
import { Guard } from './guards.ts';
import type { Frame, Machine } from './machine.ts';
import { findPhrase, noteConcatenation, pairOf } from './phrases.ts';
import { closeRecording, currentRecording, LITERAL, LOCALE, openRecording, record } from './recording.ts';
import type { SlowPath } from './slow-paths.ts';
import { endPhrase, findTranslation, originAt, runTranslation } from './translation.ts';

/** Converts a value to a string as `{…}` does, with the `format` that is defined at the call site. */
export function interpolate(vm: Machine, value: Value): Outcome {
  if ((vm.world.brokenGuards & Guard.Format) === 0) {
    if (typeof value === 'string') return value;
    if (typeof value === 'number') return formatNumber(value);
  }
  vm.pushContinuation(formatted);
  return callOperator(vm, 'format', [value]);
}

const formatted = continuation('format', (vm, result) => (typeof result === 'string' ? result : print(vm, result)));

/** Keeps a value beside the string that it shows as, for a translation that uses it in another way. */
const keepValue = continuation('shown', (vm, shown, value: Value) => pairOf(vm, value, shown));
keepValue.isTransient = true;

function substitutionOf(vm: Machine, value: Value): Outcome {
  if (is(value, Kind.Text)) return value;
  if (typeof value === 'string' && (vm.world.brokenGuards & Guard.Format) === 0)
    return findPhrase(vm, value) ? pairOf(vm, value, value) : value;
  vm.pushContinuation(keepValue, value);
  return interpolate(vm, value);
}

export function print(vm: Machine, value: Value): string {
  const printed = format(value, vm.branch, vm.limits.stringLength);
  charge(ALLOCATION_COST + 16 * printed.length);
  return printed;
}

/** The tags in force inside `value # …`. */
export function addTags(vm: Machine, outer: Tags, value: Value): Tags {
  return new Tags(overlay(outer.struct, entriesOfTags(vm, value)), outer);
}

function entriesOfTags(vm: Machine, value: Value): Struct {
  if (value === null) return EMPTY_STRUCT;
  if (is(value, Kind.Struct)) return value;
  if (is(value, Kind.Table)) {
    charge(40 * vm.branch.read(value).size);
    return new Struct(new Map(vm.branch.read(value)));
  }
  if (typeof value === 'string') return structOf([pairOf(vm, 1, value)]);
  return structOf(is(value, Kind.Tuple) && value.bare ? value.items : [value]);
}

function makeText(vm: Machine, frame: Frame, pc: number, substitutions: readonly Substitution[]): Text {
  let origin = originAt(vm, frame, pc, substitutions, vm.recording && closeRecording(vm, pc));
  // The language was switched while the script was in the braces, so these are not the words to show.
  if (vm.world.hasSwitched && substitutions.length > 0 && findTranslation(vm, origin.program, pc))
    origin = { ...origin, wording: undefined };
  const text = new Text(substitutions.some(isText) ? partsOf(origin) : undefined, origin);
  charge(3 * ALLOCATION_COST + 32 * text.partCount);
  vm.allowItems(text.partCount);
  return vm.recording ? record(vm, text, LITERAL) : text;
}

const isText = (substitution: Substitution): boolean => substitution instanceof Text;

const NO_SUBSTITUTIONS: readonly Substitution[] = [];

/** Calls a value if it is a text, which normally writes it. Returns the result only if `keeps` is set. */
function autoCall(vm: Machine, value: Value, keeps: boolean): Outcome {
  if (!is(value, Kind.Text)) return keeps ? value : undefined;
  if ((vm.world.brokenGuards & Guard.Write) === 0) return writeText(vm, value, keeps ? null : undefined);
  if (!keeps) vm.pushContinuation(thenGive, undefined);
  return callOperator(vm, '_!', [value]);
}

const thenSay = continuation('say', (vm, value) => autoCall(vm, value, false));

/** Starts a `%e`, or a text with braces. */
function translate(vm: Machine, frame: Frame, _key: number, end: number, pc: number): Outcome {
  const { program } = frame.callee.routine;
  const { code, strings } = program.image;
  const replacement = findTranslation(vm, program, pc);
  if (replacement) {
    frame.pc = end;
    return runTranslation(vm, frame, pc, replacement);
  }
  if (code[pc] === Op.StartText) {
    if (program.code[pc] !== Op.StartText) openRecording(vm, frame, pc, end);
  } else if (code[frame.pc] === Op.String && frame.pc + sizeOf(Op.String) === end) {
    const words = strings[code[frame.pc + 1]];
    frame.pc = end;
    return endPhrase(vm, words, originAt(vm, frame, pc));
  } else if (code[end - sizeOf(Op.Concat)] === Op.Concat) openRecording(vm, frame, pc, end);
  else record(vm, null, LOCALE);
  return undefined;
}

export const DIALOG_PATHS: Partial<Record<Op, SlowPath>> = {
  [Op.Format]: (vm) => interpolate(vm, vm.pop()),
  [Op.FormatPart]: (vm) => substitutionOf(vm, vm.pop()),
  [Op.Concat](vm, frame, count) {
    const pieces = vm.popMany(count) as string[];
    let joined = '';
    for (const piece of pieces) {
      vm.allowString(joined.length + piece.length);
      joined += piece;
    }
    charge(16 * count);
    // A recording that ends here is that of a `%"string"` with braces.
    const open = currentRecording(vm);
    if (open?.end === frame.pc && open.top === vm.top) return endPhrase(vm, joined, originAt(vm, frame, open.pc));
    if (vm.world.phrases) noteConcatenation(vm, joined, pieces);
    return joined;
  },
  [Op.Translate]: translate,
  [Op.StartText]: translate,
  [Op.Text]: (vm, frame, count, start) => makeText(vm, frame, start, vm.popMany(count) as Substitution[]),
  [Op.PlainText](vm, frame, _template, _, pc) {
    const replacement = findTranslation(vm, frame.callee.routine.program, pc);
    return replacement ? runTranslation(vm, frame, pc, replacement) : makeText(vm, frame, pc, NO_SUBSTITUTIONS);
  },
  [Op.Line](vm, frame, _template, _, pc) {
    const replacement = findTranslation(vm, frame.callee.routine.program, pc);
    if (!replacement) return autoCall(vm, makeText(vm, frame, pc, NO_SUBSTITUTIONS), false);
    vm.pushContinuation(thenSay);
    return runTranslation(vm, frame, pc, replacement);
  },
  [Op.Say]: (vm) => autoCall(vm, vm.pop(), false),
  [Op.AutoCall]: (vm) => autoCall(vm, vm.pop(), true),
  [Op.Choice](vm, frame) {
    const value = vm.pop();
    if (!is(value, Kind.Text) || vm.world.brokenGuards & Guard.Choice) return callOperator(vm, '*_', [value]);
    return writeChoice(vm, value, attachedBlock(vm, true, frame));
  },
  [Op.Flush]: (vm) => flush(vm),
  [Op.PushTags]: (vm, frame) => void (frame.tags = addTags(vm, frame.tags, vm.pop())),
};
