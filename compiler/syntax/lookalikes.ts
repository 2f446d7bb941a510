/** Characters that look like syntax, but are letters of a name to the language. */
import type { Mistake } from './mistake.ts';
import type { Token } from './tokens.ts';
import { curlyQuotes, noBreakIndentation } from './wording.ts';

const FALSE_BLANK = /^[\u00a0\u2000-\u200a\u202f\u3000]/;
const CURLY_QUOTE = /^[“”„‘’«]|[“„]/;

/** The name that a line starts with, if that name starts with what looks like indentation. */
export function falseIndentation(tokens: readonly Token[]): Token | undefined {
  const first = tokens.at(0);
  return first?.type === 'name' && FALSE_BLANK.test(first.value) ? first : undefined;
}

/** The likely cause of a mistake, when the line holds a lookalike. */
export function blameLookalike(mistake: Mistake, tokens: readonly Token[]): Mistake {
  const indentation = falseIndentation(tokens);
  if (indentation) return noBreakIndentation(indentation);
  const quoted = tokens.find(({ type, value }) => (type === 'name' || type === 'factor') && CURLY_QUOTE.test(value));
  return quoted?.line === mistake.at.line ? curlyQuotes(quoted) : mistake;
}
