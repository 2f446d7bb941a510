/** The messages of syntax errors. Each says what is wrong and what a writer can do about it. */
import { codePointOf, withoutLookalikes } from '../../vm/base/characters.ts';
import type { Bracket, Cursor } from './cursor.ts';
import type { Lexeme } from './lexer.ts';
import { lineEnd } from './locator.ts';
import { Mistake } from './mistake.ts';
import type { Token } from './tokens.ts';

const DIALOG_HINT = 'If this is a line of dialog, start it with |.';

export const PARAMETER_ADVICE =
  'Parameters are names separated by commas, as in (who, mood::is string, times=1). ' +
  'If the brackets are the body of the function, write $() before them.';

const INVALID_CHARACTERS: Readonly<Record<string, string | undefined>> = {
  '?': `A ? means nothing in code. ${DIALOG_HINT} For a condition, write if(…).`,
  '~': `A ~ means nothing in code. For a condition, write if(…), and for "not equal", !=.`,
  '\\': 'A \\ only escapes a character in a text or a string. To continue code on the next line, put it in brackets.',
  '`': 'A ` means nothing in code. Write a string in straight double quotes: "like this".',
  "'": `A name cannot start with '. Write a string in straight double quotes: "like this". ${DIALOG_HINT}`,
  '@': 'An @ only marks a definition as exported, as in :@name = 1 or :&@name = ….',
  '\v': 'There is an invisible vertical tab here. Delete it.',
  '\f': 'There is an invisible page break here. Delete it.',
  '\r': 'There is an invisible carriage return here. Delete it.',
};

export function missingValue(cursor: Cursor): Mistake {
  const previous = cursor.tokens.at(-1);
  const found = cursor.peek('operator').text;
  let message = `A value is missing before this ${found}.`;
  if (!previous) message = `A line cannot start with ${found}. ${DIALOG_HINT}`;
  else if (previous.type === 'open' && cursor.bracket?.literal && found === '}') {
    message = 'There is nothing between { and }. Put a value there, or write \\{ to show the brace itself.';
  } else if (previous.value === ',') message += ' Add one, or remove the comma before it.';
  else if (previous.type === 'infix' || previous.type === 'prefix') {
    message = `A value is missing between ${previous.value} and ${found}.`;
    if (previous.value === '.') message += ` ${DIALOG_HINT}`;
  }
  return lexicalMistake(cursor) ?? cursor.mistake('missing-value', message);
}

export function missingOperator(cursor: Cursor): Mistake {
  const found = cursor.text[cursor.offset];
  const { bracket } = cursor;
  if (found === '"' && bracket?.literal === 'string') return unclosedBracket(bracket);
  let advice = bracket ? 'Put an operator or a comma before it.' : `Put an operator before it. ${DIALOG_HINT}`;
  if (found === '_') advice = 'A name cannot contain _, but it can contain spaces, as in: player name.';
  if (found === '"') advice += ' Inside a string, write \\" for a quote.';
  const message = `This ${found} comes right after a complete value. ${advice}`;
  return lexicalMistake(cursor) ?? cursor.mistake('missing-operator', message);
}

export function missingName(cursor: Cursor, marker: Lexeme): Mistake {
  const advice =
    marker.type === 'anchor'
      ? 'as in #start. To tag a line, put the tag before the #. A comment starts with //.'
      : 'as in :score = 0. A name cannot start with a digit or _, and flags go in the order :&@.';
  return cursor.mistake('missing-name', `A name must follow ${marker.text}, ${advice}`);
}

export function invalidParameter(cursor: Cursor): Mistake {
  const message = `A parameter list cannot have ${cursor.peek('operator').text} here. ${PARAMETER_ADVICE}`;
  return lexicalMistake(cursor) ?? cursor.mistake('invalid-parameter', message);
}

export function invalidSignature(cursor: Cursor): Mistake {
  const message =
    'After :$, write the name of the function and its parameters, as in :$greet(who), or an operator with its ' +
    'operands, as in :$a + b or :$(a::is string)!.';
  return lexicalMistake(cursor) ?? cursor.mistake('invalid-signature', message);
}

export function unclosedBracket({ opener, closer, literal }: Bracket): Mistake {
  const advice = literal
    ? `Add } after the value, on the same line, or write \\{ to show the brace itself.`
    : `Add the missing ${closer}.`;
  const fixes = literal && [{ old: '{', code: '\\{' }];
  return new Mistake('unclosed-bracket', `This ${opener.value} is never closed. ${advice}`, opener, fixes);
}

export function unclosedString(text: string, quote: Token): Mistake {
  const [curly] = /[“”]/.exec(text.slice(quote.offset, lineEnd(text, quote.offset))) ?? [];
  const advice = curly ? 'A curly quote cannot close it: use a straight one (").' : 'Add a " at its end.';
  const fixes = curly ? [{ old: curly, code: '"' }] : undefined;
  return new Mistake('unclosed-string', `This string is never closed. ${advice}`, quote, fixes);
}

export function curlyQuotes(name: Token): Mistake {
  const message =
    'Curly quotes do not make a string. Use straight quotes ("like this"), and turn off smart quotes in your ' +
    `editor. ${DIALOG_HINT}`;
  return new Mistake('curly-quotes', message, name);
}

/** The same mistake, with a note on a character of its line that may have been meant as syntax. */
export function falseOperator({ code, message, at }: Mistake, character: string): Mistake {
  const note = `The ${character} (${codePointOf(character)}) in this line only looks like ${withoutLookalikes(character)}.`;
  return new Mistake(code, `${message} ${note}`, at);
}

export function terminalCode(name: Token): Mistake {
  const message = 'There is a colour code of a terminal here (U+001B). Copy the text again without its colours.';
  return new Mistake('invalid-character', message, name);
}

export function noBreakIndentation(name: Token): Mistake {
  const message =
    `This line is indented with no-break spaces or the like (${codePointOf(name.value)}), which often come with pasted text and are ` +
    'read as part of a name. Indent it with tabs or ordinary spaces.';
  return new Mistake('no-break-space', message, name);
}

/** A mistake at the cursor that does not depend on what was expected there, such as a stray bracket or character. */
function lexicalMistake(cursor: Cursor): Mistake | undefined {
  const { bracket } = cursor;
  if (cursor.atLineEnd()) return bracket && unclosedBracket(bracket);

  const { type, text } = cursor.peek('operator');
  if (type === 'unclosedComment') {
    return cursor.mistake('unclosed-comment', 'This comment is never closed. Comments nest: each /* needs its own */.');
  }
  if (type === 'close' && text !== bracket?.closer) {
    const message = bracket
      ? `This ${text} cannot close the ${bracket.opener.value} of line ${bracket.opener.line}. Write ${bracket.closer} first.`
      : `This ${text} closes nothing. Remove it, or add the opening bracket. In a text that stands in brackets, write \\${text}.`;
    return cursor.mistake('unexpected-bracket', message);
  }
  const invalid = type === 'other' ? INVALID_CHARACTERS[text] : undefined;
  return invalid === undefined ? undefined : cursor.mistake('invalid-character', invalid);
}
