/** Explains errors that come from characters which look like syntax, but which the language reads as part of a name. */
import { falseOperatorIn } from '../../vm/base/characters.ts';
import type { Mistake } from './mistake.ts';
import type { Token } from './tokens.ts';
import { curlyQuotes, falseOperator, noBreakIndentation, terminalCode } from './wording.ts';

const FALSE_BLANK = /^[\u00a0\u2000-\u200a\u202f\u3000]/;
const CURLY_QUOTE = /^[“”„‘’«]|[“„]/;

/** The name that a line starts with, if that name starts with what looks like indentation. */
export function falseIndentation(tokens: readonly Token[]): Token | undefined {
  const first = tokens.at(0);
  return first?.type === 'name' && FALSE_BLANK.test(first.value) ? first : undefined;
}

/** A more helpful mistake if the line holds a look-alike character, and otherwise the same one. */
export function explainByLookalike(mistake: Mistake, tokens: readonly Token[]): Mistake {
  const indentation = falseIndentation(tokens);
  if (indentation) return noBreakIndentation(indentation);
  const colourCode = tokens.find(({ type, value }) => (type === 'name' || type === 'factor') && value.endsWith('\x1b'));
  if (colourCode) return terminalCode(colourCode);
  const names = tokens.filter(({ type, line }) => /^(name|factor|declared)$/.test(type) && line === mistake.at.line);
  const quoted = names.find(({ type, value }) => type !== 'declared' && CURLY_QUOTE.test(value));
  if (quoted) return curlyQuotes(quoted);
  for (const name of names) {
    const character = falseOperatorIn(name.value);
    if (character) return falseOperator(mistake, character);
  }
  return mistake;
}
