/** The lexemes of the language. Each moo state is a context that the scanner can be in, such as before an operand. */
import moo from 'moo';
import { COMPOUND_OPERATORS, INFIX_LEVELS, OPERATOR_NAMES, PREFIX_LEVELS } from './operators.ts';

/** The character that closes the innermost bracket. It also ends a text or a `//` comment. */
export type Closer = '' | ')' | ']' | '}';

export type LexerState = 'operand' | 'operator' | 'parameters' | 'string' | `text${Closer}`;

export interface Lexeme {
  readonly type: string;
  readonly text: string;
  readonly offset: number;
}

const RESERVED = '-+*/%^=<>[\\]{}()|\\\\_.,`!?;:~"@&$#\\n';

/** A name runs to the next reserved character, less any trailing blanks. */
const PLAIN_NAME = new RegExp(`[^${RESERVED}0-9' \\t\\v\\f\\r](?:[^${RESERVED}]*[^${RESERVED} \\t])?`);

/** Invisible characters that start no name, since a blank, a digit or a reserved character follows them. */
export const LONE_INVISIBLE = new RegExp(`\\p{DI}+(?=[ \\t0-9]|[${RESERVED.replace('-', '\\-')}]|$)`, 'uy');

const ESCAPE = /\\(?:[\ud800-\udbff][\udc00-\udfff]|[^])/;

/** The last rule of every state matches any character, so that moo never throws and the scanner words the error. */
const other = { match: /[^]/, lineBreaks: true };

const name = [{ match: PLAIN_NAME }, { match: [...OPERATOR_NAMES] }];

const textState = (closer: Closer): moo.Rules => ({
  interpolation: '{',
  end: '|',
  run: new RegExp(`[^\\\\{|\\n${closer && `\\${closer}`}]+`),
  escape: ESCAPE,
  other,
});

// Single characters come first in each state, where moo finds them without running a regular expression.
const STATES: Record<LexerState, moo.Rules> = {
  operand: {
    text: '|',
    string: '"',
    open: ['(', '[', '{'],
    function: '$',
    anchor: '#',
    name,
    flush: '---',
    number: /[0-9]*\.[0-9]+|[0-9]+/,
    prefix: [...PREFIX_LEVELS.keys(), ';'],
    definition: /:&?@?\$/,
    symbol: /:&?@?/,
    block: '_',
    other,
  },
  operator: {
    open: ['(', '[', '{'],
    close: [')', ']', '}'],
    unclosedComment: '/*',
    operator: [...INFIX_LEVELS.keys(), ...COMPOUND_OPERATORS, ';', ',', '!'],
    factor: PLAIN_NAME,
    other,
  },
  parameters: { comma: ',', close: ')', default: '=', check: '::', name, other },
  string: { interpolation: '{', end: '"', run: { match: /[^\\{"]+/, lineBreaks: true }, escape: ESCAPE, other },
  text: textState(''),
  'text)': textState(')'),
  'text]': textState(']'),
  'text}': textState('}'),
};

/** moo keeps its place in `index`, which its typings leave out. */
type SeekableLexer = moo.Lexer & { index: number; clone(): SeekableLexer };

let compiled: SeekableLexer | undefined;

/** Gives a function that reads the lexeme at any offset of the text, in any state. */
export function createLexer(text: string): (state: LexerState, offset: number) => Lexeme {
  compiled ??= moo.states({ ...STATES }) as SeekableLexer;
  const lexer = compiled.clone().reset(text);
  return (state, offset) => {
    lexer.setState(state);
    lexer.index = offset;
    return (lexer.next() as Lexeme | undefined) ?? { type: 'other', text: '', offset };
  };
}
