/** What is known of the moment when a text was made, in a form that the code of any of its translations can use. */
import { Boxed, Kind } from '../../vm/values/boxed.ts';
import { isCallable } from '../../vm/values/functions.ts';
import { type Origin, PhrasePair, shownAs, Text } from '../../vm/values/text.ts';
import { is, type Value } from '../../vm/values/values.ts';
import { type Expression, expressionsIn } from './expressions.ts';
import { LITERAL, LOCALE, observationsOf, PHRASE, PHRASE_RESULT } from './recording.ts';

/** The value of an expression, by its key, or the result of a host call or a random draw, by its effect. */
export interface Fact {
  readonly key: number | string;
  readonly value: Value;
  /** For an effect, the key of the call in the braces that led to it, or `ADDED` or `FAILED`. */
  cause?: number;
  /** For an expression whose value is a translatable string, its phrase. */
  readonly phrase?: Text;
}

/** The cause of an effect that only a translation has, and of a host call after which that translation failed. */
export const ADDED = -1;
export const FAILED = -2;

/** The facts of the texts that were restored or reworded. Each rewording adds what its translation evaluated. */
export const FACTS = new WeakMap<Origin, readonly Fact[]>();

export function factsOf(origin: Origin): readonly Fact[] {
  return FACTS.get(origin) ?? (origin.recording || origin.substitutions?.length ? gather(origin) : []);
}

export function wordsOf({ parts }: Text): string {
  return parts.map(({ text }) => text).join('');
}

/** Leaves out each value that depends on the language, so that a translation works it out again. */
function gather(origin: Origin): Fact[] {
  const { pc, recording } = origin;
  const code = recording ?? { program: origin.program, start: pc, end: origin.program.code[pc + 2] };
  const expressions = expressionsIn(code.program, code);
  const facts: Fact[] = [];
  /** Where the code used the locale, and where it used a translatable string, itself or through a call. */
  const usesLocale: number[] = [];
  const usesPhrase: number[] = [];
  /** What has happened since the last read or call of the code itself, and so belongs to the next. */
  let effects: Fact[] = [];
  let hasCalledPhrase = false;
  const phrases = new Map<Value, Text>();
  /** The phrases of the reads and calls that gave a translatable string, by where they end. */
  const results = new Map<number, Text>();

  function add({ start, end, key, literal }: Expression, value: Value): void {
    const isInside = (at: number): boolean => start < at && at <= end;
    if (usesLocale.some(isInside) || isCallable(value) || is(value, Kind.Quote)) return;
    // A call that is only passed a translatable string keeps its result: it may have used the string as a key.
    const hasWords = usesPhrase.some(isInside) || (literal !== undefined && [...results.keys()].some(isInside));
    const phrase = results.get(end) ?? (hasWords && literal === undefined ? phrases.get(value) : undefined);
    if (phrase || !hasWords || !mayHoldWords(value)) facts.push({ key, value, phrase });
  }

  function addBraces(literal: Origin): void {
    const braces = expressions.filter((expression) => expression.literal === literal.pc);
    braces.forEach((brace, i) => {
      const shown = literal.substitutions![i] ?? '';
      add(brace, shown instanceof PhrasePair ? shown : shownAs(shown));
      // A `{…}` that holds only a name is not recorded, and gives that variable's value here.
      const read = !literal.recording && expressions.find(({ start }) => start === brace.start);
      if (!read || read === brace || read.end + 1 !== brace.end) return;
      if (shown instanceof PhrasePair && shown.name === shown.value) results.set(read.end, shown.phrase);
      add(read, is(shown, Kind.Pair) ? shown.name : shown);
    });
  }

  for (const { program, end, effect, value } of observationsOf(recording)) {
    const isOwn = program === code.program && code.start < end && end <= code.end;
    if (effect === PHRASE) {
      phrases.set(wordsOf(value as Text), value as Text);
      if (isOwn) usesPhrase.push(end);
      else hasCalledPhrase = true;
    } else if (effect === PHRASE_RESULT) {
      if (isOwn) results.set(end, value as Text);
    } else if (effect === LOCALE) {
      if (isOwn) usesLocale.push(end);
    } else if (effect === LITERAL) {
      if (isOwn) addBraces((value as Text).origin!);
    } else if (effect) {
      const fact = { key: effect, value };
      facts.push(fact);
      effects.push(fact);
    } else {
      const expression = isOwn && expressions.find((known) => known.end === end);
      if (!expression) continue;
      if (hasCalledPhrase) usesPhrase.push(end);
      for (const fact of effects) fact.cause = expression.key;
      effects = [];
      hasCalledPhrase = false;
      add(expression, value);
    }
  }
  if (origin.substitutions) addBraces(origin);
  return facts;
}

/** Whether a value may have words in it that cannot be reworded by themselves, as those of a text can. */
function mayHoldWords(value: Value): boolean {
  return (
    typeof value === 'string' || (value instanceof Boxed && !(value instanceof Text || value instanceof PhrasePair))
  );
}
