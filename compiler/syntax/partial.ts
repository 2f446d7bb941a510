/**
 * Reads a script that is still being typed, for an editor. A line that does not parse is cut at its mistake, and what it
 * has left open is closed. So every line has a statement, its block stays under it, and no token moves.
 */
import { findLast } from '../../vm/base/search.ts';
import type { Block, Node } from '../tree.ts';
import { Cursor } from './cursor.ts';
import { nilNode } from './desugar.ts';
import { groupLine } from './group.ts';
import { Layout } from './layout.ts';
import { checkTreeSize, MAX_NESTING, MAX_NODES_PER_TOKEN } from './limits.ts';
import { LineParser } from './line-parser.ts';
import { lineEnd } from './locator.ts';
import { hasNoCode, type LogicalLine } from './logical-lines.ts';
import { asMistake, Mistake } from './mistake.ts';
import { scanLine } from './scanner.ts';
import { indentationAt } from './spacing.ts';
import type { Token } from './tokens.ts';

export interface PartialLine extends LogicalLine {
  /** Absent for a comment. */
  readonly expression?: Node;
  /** For a line that does not parse, the offset from which it was not read. */
  readonly cut?: number;
}

export interface PartialTree {
  readonly tree: Block;
  /** Every line that is not blank. */
  readonly lines: readonly PartialLine[];
}

/** These bound the work on a file that is no script at all. */
const MOST_REPAIRS = 500;
const MOST_ATTEMPTS = 24;
const LONGEST_REPAIRED = 2000;

/** Takes text that `decodeSource` gave, and never throws. A script that parses gets the tree that `parse` gives. */
export function parsePartial(text: string): PartialTree {
  return new PartialReader(text).read();
}

export function parses(text: string): boolean {
  return parsePartial(text).lines.every(({ cut }) => cut === undefined);
}

class PartialReader {
  private readonly layout = new Layout();
  private readonly lineParser = new LineParser();
  private readonly cursor: Cursor;
  /** The indentations of the open blocks, outermost first. */
  private readonly levels: number[] = [];
  private repairs = 0;

  constructor(private readonly text: string) {
    this.cursor = new Cursor(`${text}\n`);
  }

  read(): PartialTree {
    const { text, layout } = this;
    const lines: PartialLine[] = [];
    for (let start = 0; start < text.length && this.repairs < MOST_REPAIRS;) {
      const line = this.readLine(start);
      if (line.expression) {
        layout.enter(this.aligned(line.indentation.length), line.expression);
        layout.add(line.expression);
      } else if (line.end > start + line.indentation.length) layout.addComment(line.indentation.length);
      if (line.end > start + line.indentation.length) lines.push(line);
      start = line.end + 1;
    }
    return { tree: layout.block, lines };
  }

  /** A line that lines up with no block, or is nested too deeply, joins the nearest block. */
  private aligned(indentation: number): number {
    const { levels } = this;
    while (levels.length > 1 && levels[levels.length - 2] >= indentation) levels.pop();
    if (indentation > (levels.at(-1) ?? -1) && levels.length <= MAX_NESTING) levels.push(indentation);
    return levels[levels.length - 1];
  }

  private readLine(start: number): PartialLine {
    const { text, cursor } = this;
    const indentation = indentationAt(text, start);
    const result = this.attempt(cursor, start);
    if (!(result instanceof Mistake)) {
      return { start, end: cursor.offset, indentation, tokens: cursor.tokens, expression: result };
    }
    this.repairs++;
    const end = lineEnd(text, start);
    const { line } = cursor.locator.positionOf(start);
    const { tokens, expression, cut } = this.repair(text.slice(start, Math.min(end, start + LONGEST_REPAIRED)), line);
    return {
      start,
      end: result.code === 'unclosed-comment' ? text.length : end,
      indentation,
      tokens: tokens.map((token) => ({ ...token, offset: start + token.offset })),
      expression: expression ?? nilNode({ line, column: indentation.length + 1 }),
      cut: start + cut,
    };
  }

  /** Closes what is open at the end of a physical line. Where that does not help, it cuts the line shorter. */
  private repair(source: string, line: number): { tokens: Token[]; expression?: Node; cut: number } {
    let [cut, ending] = [source.length, ''];
    for (let attempts = 0; attempts < MOST_ATTEMPTS && cut > 0; attempts++) {
      const cursor = new Cursor(source.slice(0, cut) + ending);
      cursor.locator.line = line;
      const result = this.attempt(cursor, 0);
      const tokens = cursor.tokens.filter(({ offset, value }) => offset < cut || (offset === cut && value === ''));
      if (!(result instanceof Mistake)) return { tokens, expression: result, cut };

      const needed = cursor.atLineEnd() ? endingFor(result, cursor) : undefined;
      if (needed) ending += needed;
      else if (cursor.offset < cut) [cut, ending] = [cursor.offset, ''];
      else [cut, ending] = [findLast(tokens, ({ offset }) => offset < cut)?.offset ?? 0, ''];
    }
    return { tokens: [], cut: 0 };
  }

  /** Gives undefined for a line without code. */
  private attempt(cursor: Cursor, start: number): Node | Mistake | undefined {
    cursor.startLine(start);
    try {
      scanLine(cursor);
      const { tokens } = cursor;
      if (hasNoCode(tokens)) return undefined;
      const expression = groupLine(this.lineParser.parse(tokens), tokens, 0);
      checkTreeSize(expression, this.levels.length, tokens.length * MAX_NODES_PER_TOKEN);
      return expression;
    } catch (thrown) {
      return asMistake(thrown);
    }
  }
}

/** What a line that has ended too soon needs next. */
function endingFor({ code }: Mistake, { bracket, tokens }: Cursor): string | undefined {
  if (code === 'unclosed-string') return '"';
  if (!bracket || (tokens.at(-1)?.type === 'close' && code === 'invalid-parameter')) return undefined;
  const last = tokens.at(-1)!;
  const needsOperand = ['infix', 'prefix', 'defaulted', 'check'].includes(last.type);
  const isEmptyInterpolation = bracket.literal !== undefined && last === bracket.opener;
  return needsOperand || isEmptyInterpolation ? '()' : bracket.closer;
}
