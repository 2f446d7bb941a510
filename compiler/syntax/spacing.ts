/** Blanks and comments. Comments nest, which no regular expression of the lexer could follow. */
import type { Closer } from './lexer.ts';

/** The offset of the next token. An unclosed `/*` is not skipped, so that the scanner comes upon it. */
export function skipSpacing(text: string, start: number, closer: Closer, lineBreaks: boolean): number {
  let offset = start;
  for (;;) {
    const character = text[offset];
    if (character === ' ' || character === '\t' || (character === '\n' && lineBreaks)) offset++;
    else if (character !== '/') return offset;
    else if (text[offset + 1] === '/') offset = skipLineComment(text, offset, closer);
    else {
      const end = text[offset + 1] === '*' ? blockCommentEnd(text, offset) : undefined;
      if (end === undefined) return offset;
      offset = end;
    }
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
