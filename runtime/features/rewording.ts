/**
 * Shows a text in the present language. A switch of language changes no value and no machine. A text is reworded each
 * time that it is shown, so it makes no difference where it has waited: in a buffer, a variable, a timer or the history.
 */
import { isStackOverflow } from '../../vm/base/errors.ts';
import { Op } from '../../vm/code/instructions.ts';
import type { Choice } from '../../vm/exec/events.ts';
import type { RunContext } from '../../vm/exec/switching.ts';
import { findTranslation } from '../../vm/exec/translation.ts';
import { Kind } from '../../vm/values/boxed.ts';
import { Entries } from '../../vm/values/entries.ts';
import { JoinedText, type Origin, type Part, partsOf, PhrasePair, Text } from '../../vm/values/text.ts';
import { is, overlay, Pair, Struct, Tuple, type Value } from '../../vm/values/values.ts';
import { wordsOf } from './facts.ts';
import { evaluateAgain } from './reevaluation.ts';

/** A text with all of it in the present language: its own words, the texts and strings in it, and its tags. */
export function inPresentLanguage(context: RunContext, text: Text): Text {
  const done = new Map<Value, Value>();

  function visit<T extends Value>(value: T): T {
    if (typeof value !== 'object' || value === null) return value;
    if (!done.has(value)) {
      const converted = convert(value);
      done.set(value, converted).set(converted, converted);
    }
    return done.get(value) as T;
  }

  function convert(value: Value): Value {
    if (is(value, Kind.Text)) {
      const parts = partsNow(value).map(({ text, tags }) => ({ text, tags: visit(tags) }));
      return new Text(parts, value.origin);
    }
    if (is(value, Kind.Pair)) {
      const now = value instanceof PhrasePair ? wordsOf(visit(value.phrase)) : visit(value.value);
      return now === value.value ? value : new Pair(value.name, now);
    }
    if (is(value, Kind.Tuple)) return new Tuple(value.items.map(visit), value.bare);
    if (!is(value, Kind.Struct) || value.entries.values().every((entry) => visit(entry) === entry)) return value;
    return new Struct(new Entries(value.entries.values().map(visit)));
  }

  function partsNow(old: Text): readonly Part[] {
    const now = (old.origin && old.origin.wording !== context.world.wording && reword(context, old.origin)) || old;
    if (now instanceof JoinedText) {
      const parts = now.pieces.flatMap((piece) => visit(piece).parts);
      return parts.map(({ text, tags }) => ({ text, tags: overlay(tags, now.added) }));
    }
    const { origin } = now;
    return origin?.substitutions ? partsOf({ ...origin, substitutions: origin.substitutions.map(visit) }) : now.parts;
  }

  try {
    return visit(text);
  } catch (error) {
    // Texts that are nested too deeply for the JavaScript stack keep their words.
    if (isStackOverflow(error)) return text;
    throw error;
  }
}

/** A literal's own words, with the values that its interpolations had. */
export function refill(origin: Origin): Text {
  return new Text(partsOf(origin), origin);
}

/** One literal as it reads in the present language, or undefined if its code fails. The texts in it stay as they are. */
export function reword(context: RunContext, origin: Origin): Text | undefined {
  const { program, pc } = origin;
  const replacement = findTranslation(context, program, pc);
  const op = program.image.code[pc];
  if (replacement || op === Op.StartText || op === Op.Translate)
    return evaluateAgain(context, origin, replacement, (phrase) => inPresentLanguage(context, phrase));
  return refill({ ...origin, substitutions: [], wording: context.world.wording, recording: undefined });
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
  if (name !== 'groups') return [...saved];
  return [(first as Text[][]).map((group) => by.lines(group)).filter((group) => group.length > 0)];
}
