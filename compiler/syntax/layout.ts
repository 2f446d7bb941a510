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

  /** The number of attached blocks around the present line. */
  get depth(): number {
    return this.open.length - 1;
  }

  /** Finds the block of the next code line. A line that fits none gets its own, so that those after it do fit. */
  enter(indentation: number, at: Position): Mistake | undefined {
    const { open } = this;
    let closed: OpenBlock | undefined;
    while (open.length > 0 && open[open.length - 1].indentation > indentation) closed = open.pop();
    const around = open.at(-1);
    if (around?.indentation === indentation) return undefined;

    const lines = around ? [] : this.top;
    const owner = around?.lines.at(-1);
    if (owner) owner.block = lines;
    open.push({ indentation, lines });
    if (closed) return misaligned(indentation, around, closed, at);
    return this.depth === MAX_NESTING + 1 ? tooDeep(at) : undefined;
  }

  add(expression: Node): void {
    this.open[this.open.length - 1].lines.push({ expression });
  }

  /** A comment indented under a line gives it an empty block, which any code line there then replaces. */
  addComment(indentation: number): void {
    const around = this.open.at(-1);
    const owner = around && indentation > around.indentation ? around.lines.at(-1) : undefined;
    if (owner && owner.expression.kind !== 'text') owner.block ??= [];
  }
}

function misaligned(indentation: number, around: OpenBlock | undefined, closed: OpenBlock, at: Position): Mistake {
  const choices = around
    ? `${around.indentation} or ${closed.indentation}`
    : `${closed.indentation}, like the first line`;
  const message =
    `This line does not line up with any block above it: it is indented by ${indentation}, where a tab and a space ` +
    `each count as 1. Indent it by ${choices}.`;
  return new Mistake('bad-indentation', message, at);
}
