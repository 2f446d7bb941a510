/** The lines of a file as they were typed, for tools that need what the tree leaves out. */
import { Cursor } from './cursor.ts';
import { scanLine } from './scanner.ts';
import { indentationAt } from './spacing.ts';
import type { Token } from './tokens.ts';

/** One line of code or comments, which brackets, strings and comments may carry over line breaks. */
export interface LogicalLine {
  readonly start: number;
  /** The offset of the line break that ends it. */
  readonly end: number;
  readonly indentation: string;
  readonly tokens: readonly Token[];
}

/** Takes a text that parses. */
export function* logicalLines(text: string): Generator<LogicalLine> {
  const cursor = new Cursor(`${text}\n`);
  for (let start = 0; start < text.length; start = cursor.offset + 1) {
    cursor.startLine(start);
    scanLine(cursor);
    yield { start, end: cursor.offset, indentation: indentationAt(text, start), tokens: cursor.tokens };
  }
}

/** Whether a line is blank or a comment. A lone `;` counts as a comment, and scans as a prefix before an implicit `_`. */
export function hasNoCode(tokens: readonly Token[]): boolean {
  if (tokens.length !== 2) return tokens.length === 0;
  return tokens[0].value === ';' && tokens[1].type === 'block' && tokens[1].value === '';
}
