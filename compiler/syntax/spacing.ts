/** Skips what stands between tokens: blanks, invisible characters and comments. The lexer cannot, since comments nest. */
import { type Closer, LONE_INVISIBLE } from './lexer.ts';

/** The offset of the next token. An unclosed `/*` is not skipped, so that the scanner comes upon it. */
export function skipSpacing(text: string, start: number, closer: Closer, lineBreaks: boolean): number {
  let offset = start;
  for (;;) {
    const character = text[offset];
    if (character === ' ' || character === '\t' || (character === '\n' && lineBreaks)) offset++;
    else if (character > '~') {
      const end = skipInvisible(text, offset);
      if (end === offset) return offset;
      offset = end;
    } else if (character !== '/') return offset;
    else if (text[offset + 1] === '/') offset = skipLineComment(text, offset, closer);
    else {
      const end = text[offset + 1] === '*' ? blockCommentEnd(text, offset) : undefined;
      if (end === undefined) return offset;
      offset = end;
    }
  }
}

function skipInvisible(text: string, offset: number): number {
  LONE_INVISIBLE.lastIndex = offset;
  return LONE_INVISIBLE.test(text) ? LONE_INVISIBLE.lastIndex : offset;
}

/** The tabs and spaces that start the line at an offset. Invisible characters among them take no room. */
export function indentationAt(text: string, start: number): string {
  let indentation = '';
  for (let offset = start; ; offset++) {
    if (text[offset] > '~') offset = skipInvisible(text, offset);
    if (text[offset] !== '\t' && text[offset] !== ' ') return indentation;
    indentation += text[offset];
  }
}

function skipLineComment(text: string, start: number, closer: Closer): number {
  let offset = start + 2;
  while (offset < text.length && text[offset] !== '\n' && text[offset] !== closer) {
    if (text[offset] !== '/') offset++;
    else if (text[offset + 1] === '/') return offset + 2;
    else if (text[offset + 1] !== '*') offset++;
    else {
      const end = blockCommentEnd(text, offset);
      if (end === undefined) return offset;
      offset = end;
    }
  }
  return offset;
}

function blockCommentEnd(text: string, start: number): number | undefined {
  const delimiters = /\/\*|\*\//g;
  delimiters.lastIndex = start;
  let depth = 0;
  for (let found = delimiters.exec(text); found; found = delimiters.exec(text)) {
    depth += found[0] === '/*' ? 1 : -1;
    if (depth === 0) return delimiters.lastIndex;
  }
  return undefined;
}
