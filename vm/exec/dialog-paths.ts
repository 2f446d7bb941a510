/** The instructions that make and write strings, texts, choices and tags. */
import { ALLOCATION_COST, charge } from '../base/limits.ts';
import { formatNumber } from '../base/numbers.ts';
import { Op } from '../code/instructions.ts';
import { Kind } from '../values/boxed.ts';
import { Entries } from '../values/entries.ts';
import { format } from '../values/format.ts';
import type { Outcome } from '../values/functions.ts';
import { type Origin, partsOf, type Substitution, Tags, Text } from '../values/text.ts';
import { EMPTY_STRUCT, is, overlay, Pair, Struct, structOf, type Value } from '../values/values.ts';
import { attachedBlock } from './call-site.ts';
import { callOperator } from './calls.ts';
import { continuation, thenGive } from './continuation.ts';
import { flush, flushChoices, writeChoice, writeText } from './events.ts';
import { Guard } from './guards.ts';
import type { Frame, Machine } from './machine.ts';
import type { SlowPath } from './slow-paths.ts';
import { findTranslation, originAt, runTranslation } from './translation.ts';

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

export function print(vm: Machine, value: Value): string {
  const printed = format(value, vm.branch, vm.limits.stringLength);
  charge(ALLOCATION_COST + 16 * printed.length);
  return printed;
}

/** The tags in force inside `value # …`. */
export function addTags(vm: Machine, outer: Tags, value: Value): Tags {
  return new Tags(overlay(outer.struct, entriesOfTags(vm, value)), outer);
}

export function pairOf(vm: Machine, name: Value, value: Value): Pair {
  return vm.world.switching?.pairOf(vm, name, value) ?? new Pair(name, value);
}

function entriesOfTags(vm: Machine, value: Value): Struct {
  if (value === null) return EMPTY_STRUCT;
  if (is(value, Kind.Struct)) return value;
  if (is(value, Kind.Table)) {
    charge(40 * vm.branch.read(value).size);
    return new Struct(new Entries(vm.branch.read(value).values()));
  }
  if (typeof value === 'string') return structOf([pairOf(vm, 1, value)]);
  return structOf(is(value, Kind.Tuple) && value.bare ? value.items : [value]);
}

const TEXT_COST = 3 * ALLOCATION_COST;
const PART_COST = 32;

export function makeText(vm: Machine, origin: Origin): Text {
  const text = new Text(origin.substitutions!.some(isText) ? partsOf(origin) : undefined, origin);
  charge(TEXT_COST + PART_COST * text.partCount);
  vm.allowItems(text.partCount);
  return text;
}

const isText = (substitution: Substitution): boolean => substitution instanceof Text;

const NO_SUBSTITUTIONS: readonly Substitution[] = [];

/** `makeText` for a literal without braces, which has one part. Most lines are such. */
export function plainText(vm: Machine, frame: Frame, pc: number): Text {
  charge(TEXT_COST + PART_COST);
  return new Text(undefined, originAt(vm, frame, pc, NO_SUBSTITUTIONS));
}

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
  const replacement = findTranslation(vm, frame.callee.routine.program, pc);
  if (!replacement) return undefined;
  frame.pc = end;
  return runTranslation(vm, frame, pc, replacement);
}

export const DIALOG_PATHS: Partial<Record<Op, SlowPath>> = {
  [Op.Format]: (vm) => interpolate(vm, vm.pop()),
  [Op.FormatPart](vm) {
    const value = vm.pop();
    return is(value, Kind.Text) ? value : interpolate(vm, value);
  },
  [Op.Concat](vm, _, count) {
    let joined = '';
    for (const piece of vm.popMany(count) as string[]) {
      vm.allowString(joined.length + piece.length);
      joined += piece;
    }
    charge(16 * count);
    return joined;
  },
  [Op.Translate]: translate,
  [Op.StartText]: translate,
  [Op.Text]: (vm, frame, count, start) => makeText(vm, originAt(vm, frame, start, vm.popMany(count) as Substitution[])),
  [Op.PlainText](vm, frame, _template, _, pc) {
    const replacement = findTranslation(vm, frame.callee.routine.program, pc);
    return replacement ? runTranslation(vm, frame, pc, replacement) : plainText(vm, frame, pc);
  },
  [Op.Line](vm, frame, _template, _, pc) {
    const replacement = findTranslation(vm, frame.callee.routine.program, pc);
    if (!replacement) return autoCall(vm, plainText(vm, frame, pc), false);
    vm.pushContinuation(thenSay);
    return runTranslation(vm, frame, pc, replacement);
  },
  [Op.Say]: (vm) => autoCall(vm, vm.pop(), false),
  [Op.AutoCall]: (vm) => autoCall(vm, vm.pop(), true),
  [Op.Choice](vm, frame) {
    const value = vm.pop();
    if (!is(value, Kind.Text) || vm.world.brokenGuards & Guard.Star) return callOperator(vm, '*_', [value]);
    return writeChoice(vm, value, attachedBlock(vm, true, frame));
  },
  [Op.Flush]: (vm) => flush(vm),
  [Op.FlushChoices]: (vm) => flushChoices(vm, undefined),
  [Op.CloseUp]: () => undefined,
  [Op.PushTags]: (vm, frame) => void (frame.tags = addTags(vm, frame.tags, vm.pop())),
};
