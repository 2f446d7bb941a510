/** The texts and choices that wait to be shown. A snapshot holds where they come from, and not their words. */
import { ScriptError } from '../../vm/base/errors.ts';
import { hashString } from '../../vm/base/hash.ts';
import { Op } from '../../vm/code/instructions.ts';
import { placeholdersOf } from '../../vm/code/template.ts';
import { runInPlace } from '../../vm/exec/calls.ts';
import type { Choice } from '../../vm/exec/events.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import { findTranslation } from '../../vm/exec/translation.ts';
import { Kind } from '../../vm/values/boxed.ts';
import { type Origin, partsOf, Tags, Text } from '../../vm/values/text.ts';
import { is, type Value } from '../../vm/values/values.ts';
import { dryRun, finish } from '../core/running.ts';
import { runFragment } from './fragments.ts';

/** Identifies each interpolation of a literal by its code. */
export function placeholderHashes({ program, pc }: Pick<Origin, 'program' | 'pc'>): number[] {
  return placeholdersOf(program.templateAt(pc)).map((code) => hashString(code));
}

/** A literal's own words, with the values that its interpolations had. */
export function refill(origin: Origin): Text {
  return new Text(partsOf(origin), origin);
}

/** A literal as it reads now, in the present language, or undefined if it fails. What it changes is thrown away. */
export function reword(machine: Machine, origin: Origin): Text | undefined {
  const { program, pc, scope } = origin;
  const translation = findTranslation(machine, program, pc);
  if (!translation && origin.substitutions) return refill(origin);
  if (!translation && program.image.code[pc] !== Op.StartText) return refill({ ...origin, substitutions: [] });
  const tags = new Tags(origin.tags);
  try {
    const text = dryRun(machine, (vm) => {
      const site = { routine: program.routineAt(pc), scope, tags };
      if (!translation) return runFragment(vm, site, { start: pc, end: program.code[pc + 2] }).at(-1);
      runInPlace(vm, translation.routine, scope, tags);
      return finish(vm);
    });
    if (!is(text, Kind.Text)) return undefined;
    return translation ? new Text(text.parts, { ...origin, substitutions: undefined }) : text;
  } catch (error) {
    if (error instanceof ScriptError) return undefined;
    throw error;
  }
}

/** What waits in a machine, and how to replace it. Each list may be replaced by one of another length. */
export interface Rewording<Line = Text, Offer = Choice> {
  lines(lines: readonly Text[]): Line[];
  choices(choices: readonly Choice[]): Offer[];
}

/** The saved values of a continuation, with the texts that it has yet to write or show replaced. */
export function rewordSaved(name: string, saved: readonly unknown[], by: Rewording<unknown, unknown>): unknown[] {
  const [first, ...rest] = saved;
  if (name === 'write') return [by.lines([first as Text])[0], ...rest];
  if (name === 'offer') return [by.choices([first as Choice])[0]];
  return name === 'groups' ? [(first as Text[][]).map(by.lines).filter((group) => group.length > 0)] : [...saved];
}

/** Puts what a machine is showing, or is about to, in the present language. */
export function rewordPending(vm: Machine): void {
  const anew = (text: Text): Text => (text.origin && reword(vm, text.origin)) ?? text;
  const by: Rewording = {
    lines: (lines) => lines.map(anew),
    choices: (choices) => choices.map(([text, body]) => [anew(text), body]),
  };
  const { stop } = vm;
  if (stop?.type === 'text') vm.stop = { ...stop, lines: by.lines(stop.lines) };
  if (stop?.type === 'choice') vm.stop = { ...stop, choices: by.choices(stop.choices) };
  vm.lines = by.lines(vm.lines);
  vm.choices = by.choices(vm.choices);
  for (const frame of vm.frames) frame.saved &&= rewordSaved(frame.continuation!.name, frame.saved, by) as Value[];
}
