/** One physical line, and the positions of its characters. */
import type { Position } from './tree.ts';

export class SourceLine {
  private offset = 0;
  private column = 1;

  constructor(
    readonly text: string,
    readonly number: number,
  ) {}

  /** Columns count code points. Going on from the last offset keeps a long line linear. */
  at(offset: number): Position {
    if (offset < this.offset) [this.offset, this.column] = [0, 1];
    for (; this.offset < offset; this.offset++) if (!isSecondHalf(this.text.charCodeAt(this.offset))) this.column++;
    return { line: this.number, column: this.column };
  }
}

const isSecondHalf = (unit: number): boolean => unit >= 0xdc00 && unit <= 0xdfff;
