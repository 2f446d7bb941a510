/** A file's text, with the three ways to name a place in it. */
import type { Position } from '../../compiler/tree.ts';
import { cached } from '../../vm/base/cached.ts';
import { lastAtMost, lastIndexAtMost } from '../../vm/base/search.ts';

/** Offsets count UTF-16 units from 0, in the text that the compiler reads. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A place as editors count: both from 0, and the characters in UTF-16 units. */
export interface Point {
  readonly line: number;
  readonly character: number;
}

export interface Edit extends Span {
  readonly text: string;
}

const SURROGATE_PAIR = /[\ud800-\udbff][\udc00-\udfff]/g;

export class SourceText {
  readonly lines: readonly string[];
  private readonly starts: { readonly line: number; readonly offset: number }[] = [];
  /** By line, the columns of the characters that take two units. */
  private readonly pairs = new Map<number, number[]>();

  /** `content` has no byte order mark, and its lines end in LF. `hasMark` tells that the editor's copy starts with one. */
  constructor(
    readonly content: string,
    private readonly hasMark = false,
  ) {
    this.lines = content.split('\n');
    let offset = 0;
    for (const [line, { length }] of this.lines.entries()) {
      this.starts.push({ line, offset });
      offset += length + 1;
    }
  }

  /** A point outside the text means the nearest one inside. */
  offsetAt({ line, character }: Point): number {
    if (line < 0) return 0;
    if (!(line in this.lines)) return this.content.length;
    const { start, end } = this.spanOfLine(line);
    return Math.max(start, Math.min(start + character - this.shiftOf(line), end));
  }

  pointAt(offset: number): Point {
    const { line, offset: start } = lastAtMost(this.starts, (each) => each.offset, offset)!;
    return { line, character: offset - start + this.shiftOf(line) };
  }

  /** The offset of a position of the compiler, which counts code points from 1. */
  offsetOf({ line, column }: Position): number {
    const index = Math.max(0, Math.min(line, this.lines.length) - 1);
    const { start, end } = this.spanOfLine(index);
    const pairs = cached(this.pairs, index, () =>
      Array.from(this.lines[index].matchAll(SURROGATE_PAIR), (pair, before) => pair.index - before + 1),
    );
    return Math.min(start + column + lastIndexAtMost(pairs, (each) => each, column - 1), end);
  }

  /** Without its line break. The line counts from 0. */
  spanOfLine(line: number): Span {
    const { offset } = this.starts[line];
    return { start: offset, end: offset + this.lines[line].length };
  }

  lineAround(offset: number): Span {
    return this.spanOfLine(this.pointAt(offset).line);
  }

  slice({ start, end }: Span): string {
    return this.content.slice(start, end);
  }

  /** The content after edits that do not overlap. */
  edited(edits: readonly Edit[]): string {
    let [result, offset] = ['', 0];
    for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start)) {
      result += this.content.slice(offset, start) + text;
      offset = end;
    }
    return result + this.content.slice(offset);
  }

  private shiftOf(line: number): number {
    return this.hasMark && line === 0 ? 1 : 0;
  }
}

/** A cursor at either end of a span is in it. */
export function touches({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}
