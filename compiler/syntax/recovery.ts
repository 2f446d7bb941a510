/**
 * Error recovery: after the scanner has thrown, decides which mistake to report and where to resume. A missing closing
 * bracket or quote is noticed only lines later, and a bad logical line may span several. Neither should cause further
 * errors.
 */
import { CLOSERS, type Cursor } from './cursor.ts';
import { MAX_NESTING } from './limits.ts';
import { lineEnd, lineStart } from './locator.ts';
import type { Mistake } from './mistake.ts';
import { unclosedBracket, unclosedString } from './wording.ts';

export interface Recovery {
  readonly mistake: Mistake;
  /** The offset of the line break after which reading goes on. */
  readonly end: number;
}

/** How many characters are searched for closers, so that many bad lines do not take quadratic time. */
const MAX_SEARCH_LENGTH = 250_000;

export function recover(cursor: Cursor, mistake: Mistake): Recovery {
  const { text, offset, multilineString } = cursor;
  if (mistake.code === 'unclosed-comment') return { mistake, end: text.length };

  let from = offset;
  if (multilineString) {
    const firstBreak = lineEnd(text, multilineString.offset);
    const closingQuote = plausibleClosingQuote(text, firstBreak);
    if (closingQuote === undefined) return { mistake: unclosedString(text, multilineString), end: firstBreak };
    from = Math.max(from, closingQuote + 1);
  }

  const end = endOfBrackets(cursor, from);
  if (end !== undefined) return { mistake, end };
  // With this many unclosed brackets there is no good place to resume, so the rest of the file is skipped.
  if (cursor.brackets.length > MAX_NESTING && cursor.brackets[0].opener.line < mistake.at.line) {
    return { mistake, end: text.length };
  }
  const bracket = cursor.brackets.at(0);
  if (bracket && lineEnd(text, bracket.opener.offset) < offset) {
    return { mistake: unclosedBracket(bracket), end: lineEnd(text, bracket.opener.offset) };
  }
  return { mistake, end: lineEnd(text, from) };
}

/** The offset of the next quote, if its line has an odd number of them. With an even number it opens another string. */
function plausibleClosingQuote(text: string, from: number): number | undefined {
  const quotes = /(?<!\\)"/g;
  quotes.lastIndex = from;
  const first = quotes.exec(text)?.index;
  if (first === undefined) return undefined;
  const count = text.slice(first, lineEnd(text, first)).match(quotes)?.length ?? 0;
  return count % 2 === 1 ? first : undefined;
}

/** The end of the first line on which every open bracket is closed, by a rough count that ignores the grammar. */
function endOfBrackets(cursor: Cursor, from: number): number | undefined {
  const expectedClosers: string[] = cursor.brackets.map((bracket) => bracket.closer);
  const start = lineStart(cursor.text, from);
  const interpolation = cursor.brackets.findIndex(({ literal, opener }) => literal && opener.offset >= start);
  // An interpolation is taken to end with its line, as that of a text must, unless the next line plainly closes it.
  const nextLine = lineEnd(cursor.text, from) + 1;
  const closesOnNextLine = /^[^{|]*\}/.test(cursor.text.slice(nextLine, lineEnd(cursor.text, nextLine)));
  let keptAfterLine = interpolation < 0 || closesOnNextLine ? Infinity : interpolation;

  const marks = /\\.|"(?:[^"\\\n]|\\.)*"|[()[\]{}\n]/g;
  for (const { 0: mark, index } of cursor.text.slice(from, from + MAX_SEARCH_LENGTH).matchAll(marks)) {
    const closer = CLOSERS[mark];
    if (mark === '\n') {
      expectedClosers.length = Math.min(expectedClosers.length, keptAfterLine);
      keptAfterLine = Infinity;
      if (expectedClosers.length === 0) return from + index;
    } else if (closer) expectedClosers.push(closer);
    else if (mark.length === 1) {
      // A closer of the wrong kind closes the outer bracket that it matches. If there is none, it is taken as a typo
      // and closes the innermost.
      expectedClosers.splice(expectedClosers.lastIndexOf(mark));
    }
  }
  return undefined;
}
