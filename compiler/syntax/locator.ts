import type { Position } from '../tree.ts';

const LINE_FEED = 10;

/** Turns offsets into lines and columns. It moves from one offset to the next, so a file costs one pass. */
export class Locator implements Position {
  line = 1;
  column = 1;
  private offset = 0;
  private readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  moveTo(target: number): void {
    if (target < this.offset) this.backToLineOf(target);
    const { text } = this;
    let { line, column } = this;
    for (let offset = this.offset; offset < target; offset++) {
      const unit = text.charCodeAt(offset);
      if (unit === LINE_FEED) {
        line++;
        column = 1;
      } else if (!isLowSurrogate(unit)) column++;
    }
    this.line = line;
    this.column = column;
    this.offset = target;
  }

  positionOf(offset: number): Position {
    this.moveTo(offset);
    return { line: this.line, column: this.column };
  }

  private backToLineOf(target: number): void {
    const start = lineStart(this.text, target);
    while (this.offset > start) if (this.text.charCodeAt(--this.offset) === LINE_FEED) this.line--;
    this.column = 1;
  }
}

/** A low surrogate ends a pair, so it takes no column of its own. */
function isLowSurrogate(unit: number): boolean {
  return (unit & 0xfc00) === 0xdc00;
}

export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
}

/** The offset of the line break that ends a physical line, or the end of the text. */
export function lineEnd(text: string, offset: number): number {
  const found = text.indexOf('\n', offset);
  return found < 0 ? text.length : found;
}
