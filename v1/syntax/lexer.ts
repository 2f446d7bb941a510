/** The tokens of a line. What a character means depends on the mode, which scanner.ts chooses for each token. */
import moo from 'moo';
import { BLANK, NAME } from '../names/spelling.ts';
import { INFIX_LEVELS } from './operators.ts';

/** In code, the scanner expects either an operand or an operator. */
export type Mode = 'operand' | 'operator' | 'string' | 'text';

const blank = new RegExp(`${BLANK}+`);
const name = new RegExp(NAME);
const number = /[0-9]*\.[0-9]+|[0-9]+/;
const escape = /\\[nt\\"{}[\]~#$(>%§@:]/;
const close = [')', ']', '}'];
const other = { match: /[^]/, lineBreaks: true };

/** moo tries the rules in order, and the longest of the signs in one rule. */
export const lexer = moo.states({
  operand: { blank, number, name, prefix: ['-', '!', '&'], quote: '"', open: ['(', '[', '{'], close, other },
  operator: { blank, bang: /!(?===)/, infix: [...INFIX_LEVELS.keys()], name, open: '(', close, other },
  string: { escape, hole: '{', quote: '"', characters: /[^\\{"\n]+|\\/, other },
  text: { escape, hole: '{', subtext: '[', close: ']', tail: ['~?', '~', '#'], characters: /[^\\{[\]~#\n]+|\\/, other },
} satisfies Record<Mode, moo.Rules>);
