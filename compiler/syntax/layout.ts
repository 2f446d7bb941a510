/** Arranges lines into blocks by their indentation. */
import type { Block, Node, Position } from '../tree.ts';
import { MAX_NESTING, tooDeep } from './limits.ts';
import { Mistake } from './mistake.ts';

interface Line {
  readonly expression: Node;
  block?: Line[];
}

interface OpenBlock {
  readonly indentation: number;
  readonly lines: Line[];
}

export class Layout {
  private readonly top: Line[] = [];
  /** Outermost first. */
  private readonly open: OpenBlock[] = [];

  get block(): Block {
    return this.top;
  }

  /** The number of attached blocks enclosing the present line. */
  get depth(): number {
    return this.open.length - 1;
  }

  /**
   * Opens or closes blocks for the next line of code. A misaligned line opens a block of its own, so that the lines
   * level with it cause no further errors.
   */
  enter(indentation: number, at: Position): Mistake | undefined {
    const { open } = this;
    let closed: OpenBlock | undefined;
    while (open.length > 0 && open[open.length - 1].indentation > indentation) closed = open.pop();
    const enclosing = open.at(-1);
    if (enclosing?.indentation === indentation) return undefined;

    const lines = enclosing ? [] : this.top;
    const parentLine = enclosing?.lines.at(-1);
    if (parentLine) parentLine.block = lines;
    open.push({ indentation, lines });
    if (closed) return misaligned(indentation, enclosing, closed, at);
    return this.depth === MAX_NESTING + 1 ? tooDeep(at) : undefined;
  }

  add(expression: Node): void {
    this.open[this.open.length - 1].lines.push({ expression });
  }

  /** A comment indented under a line gives it an empty block, which any code line there then replaces. */
  addComment(indentation: number): void {
    const enclosing = this.open.at(-1);
    const parentLine = enclosing && indentation > enclosing.indentation ? enclosing.lines.at(-1) : undefined;
    if (parentLine && parentLine.expression.kind !== 'text') parentLine.block ??= [];
  }
}

function misaligned(indentation: number, enclosing: OpenBlock | undefined, closed: OpenBlock, at: Position): Mistake {
  const choices = enclosing
    ? `${enclosing.indentation} or ${closed.indentation}`
    : `${closed.indentation}, like the first line`;
  const message =
    `This line does not line up with any block above it: it is indented by ${indentation}, where a tab and a space ` +
    `each count as 1. Indent it by ${choices}.`;
  return new Mistake('bad-indentation', message, at);
}
