/**
 * Parses a file of Anselme 1. This file lays its lines out in blocks, and the others of the folder read one line.
 *
 * Invariants:
 * - A line is one physical line, so a mistake costs only its own line, and the rest of the file is still parsed.
 * - The parser resolves no name. It needs nothing but the text.
 * - No tree is deeper than the limits of compiler/syntax/limits.ts.
 */
import { MAX_ERRORS, MAX_NESTING, tooDeep } from '../../compiler/syntax/limits.ts';
import { asMistake, Mistake } from '../../compiler/syntax/mistake.ts';
import { afterBlanks, decorate, decoratorsOf, parseContent } from './lines.ts';
import { SourceLine } from './source-line.ts';
import type { Line, Position } from './tree.ts';

export interface Parsed {
  /** Without the lines that have a mistake. Their children are kept, under a condition. */
  readonly lines: Line[];
  readonly mistakes: Mistake[];
}

interface Block {
  readonly lines: Line[];
  /** How many blocks and decorators are around it. */
  readonly depth: number;
  /** Why its line cannot have children, if so. */
  readonly refusal?: string;
}

const REFUSALS: Partial<Record<Line['kind'], string>> = {
  text: 'A line of text cannot have lines under it, not even a comment. Remove the indentation.',
  definition: 'A definition cannot have lines under it, not even a comment. Remove the indentation.',
};

/** `text` is as `decodeSource` gives it. */
export function parse(text: string): Parsed {
  const layout = new Layout();
  for (const [index, content] of text.split('\n').entries()) {
    if (layout.mistakes.length >= MAX_ERRORS) break;
    layout.add(new SourceLine(content, index + 1));
  }
  return layout;
}

class Layout implements Parsed {
  readonly lines: Line[] = [];
  readonly mistakes: Mistake[] = [];
  private readonly open: (Block & { readonly indentation: number })[] = [
    { lines: this.lines, depth: 0, indentation: 0 },
  ];
  /** The block that a deeper line would open. */
  private under: Block = { lines: this.lines, depth: 0, refusal: 'The first line of a file cannot be indented.' };
  /** Lines that are indented further than this are left out, as part of a comment or of what is nested too deeply. */
  private skipsBeyond = Infinity;
  /** The first of the empty lines since the last line with content. */
  private flush: Position | undefined;

  add(line: SourceLine): void {
    const start = afterBlanks(line.text, 0);
    const { flush } = this;
    this.flush = start === line.text.length ? (flush ?? line.at(0)) : undefined;
    if (this.flush || start > this.skipsBeyond) return;

    const block = this.blockAt(start, line.at(start));
    if (flush) block.lines.push({ kind: 'flush', source: '', children: [], ...flush });
    this.skipsBeyond = line.text[start] === '(' ? start : Infinity;
    if (this.skipsBeyond > start) this.addContent(line, start, block);
  }

  private addContent(line: SourceLine, start: number, block: Block): void {
    const [decorators, end] = decoratorsOf(line, start);
    const depth = block.depth + decorators.length + 1;
    if (depth > MAX_NESTING) {
      this.skipsBeyond = start;
      return void this.mistakes.push(tooDeep(line.at(start)));
    }
    const common = { source: line.text.slice(start, end), children: [], ...line.at(start) };
    let parsed: Line;
    try {
      parsed = { ...parseContent(line, start, end), ...common };
    } catch (error) {
      this.mistakes.push(asMistake(error));
      parsed = { kind: 'condition', test: undefined, ...common };
    }
    block.lines.push(...decorators.reduceRight(decorate, [parsed]));
    this.under = { lines: parsed.children, depth, refusal: REFUSALS[parsed.kind] };
  }

  /** Opens or closes blocks, and gives the one that a line with this indentation is in. */
  private blockAt(indentation: number, at: Position): Block {
    const { open, under } = this;
    let refusal: string | undefined;
    if (indentation > open.at(-1)!.indentation) {
      open.push({ ...under, indentation });
      ({ refusal } = under);
    }
    while (indentation < open.at(-1)!.indentation) {
      const closed = open.pop()!;
      if (indentation <= open.at(-1)!.indentation) continue;
      open.push({ ...closed, indentation });
      refusal = 'This line is not aligned with any of the lines above it. A tab counts as one space.';
    }
    if (refusal) this.mistakes.push(new Mistake('bad-indentation', refusal, at));
    return open.at(-1)!;
  }
}
