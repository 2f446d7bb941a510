/** Scans strings and texts into their pieces. */
import type { Cursor } from './cursor.ts';
import type { Lexeme, LexerState } from './lexer.ts';
import { scanBracketContent } from './scanner.ts';
import type { Token } from './tokens.ts';
import { unclosedString } from './wording.ts';

const ESCAPES: Readonly<Record<string, string | undefined>> = { '\\n': '\n', '\\t': '\t' };

const isBlank = (character: string | undefined): boolean => character === ' ' || character === '\t';

export function scanString(cursor: Cursor, quote: Lexeme): void {
  const opener = cursor.take('literal', quote);
  if (!scanPieces(cursor, 'string', opener)) throw unclosedString(cursor.text, opener);
  cursor.emit('end');
}

export function scanText(cursor: Cursor, bar: Lexeme): void {
  const opener = cursor.take('literal', bar);
  if (isBlank(cursor.text[cursor.offset])) cursor.offset++;
  const closer = cursor.bracket?.closer;
  scanPieces(cursor, closer ? `text${closer}` : 'text', opener);

  const last = cursor.tokens[cursor.tokens.length - 1];
  if (last.type === 'piece' && isBlank(last.value.at(-1))) {
    cursor.tokens[cursor.tokens.length - 1] = { ...last, value: last.value.slice(0, -1) };
  }
  cursor.emit('end');
}

/** Scans the runs, escapes and interpolations of a literal. Tells whether it ended with its closing character. */
function scanPieces(cursor: Cursor, state: LexerState, opener: Token): boolean {
  for (;;) {
    let next = cursor.peekRaw(state);
    if (next.type === 'run') {
      if (state === 'string' && next.text.includes('\n')) cursor.multilineString ??= opener;
      cursor.take('piece', next);
      next = cursor.peekRaw(state);
    } else if (next.type !== 'end') {
      // Runs alternate with escapes and interpolations, and scripts can observe those parts. So an empty run is emitted
      // wherever one is missing, except before a closing character.
      cursor.emit('piece');
    }

    if (next.type === 'escape') cursor.take('piece', next, ESCAPES[next.text] ?? next.text.slice(1));
    else if (next.type === 'interpolation') {
      cursor.open(next, state === 'string' ? 'string' : 'text');
      scanBracketContent(cursor);
    } else {
      if (next.type === 'end') cursor.offset++;
      return next.type === 'end';
    }
  }
}
