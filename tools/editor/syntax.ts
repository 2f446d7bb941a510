/** A script's lines and tokens, which give its tree the ranges that the compiler has no use for. */
import { type PartialLine, parsePartial } from '../../compiler/syntax/partial.ts';
import type { Token } from '../../compiler/syntax/tokens.ts';
import { eachNode } from '../../compiler/tree-utils.ts';
import type { Block, Node, Position, Statement } from '../../compiler/tree.ts';
import { lastAtMost } from '../../vm/base/search.ts';
import type { SourceText, Span } from './text.ts';

const NAMES = new Set<Token['type']>(['name', 'declared', 'factor']);

export const isName = (token: Token | undefined): token is Token => token !== undefined && NAMES.has(token.type);

/** The span of a name, a number or an operator. */
export function spanOf({ offset, value }: Token): Span {
  return { start: offset, end: offset + value.length };
}

export class Syntax {
  readonly tree: Block;
  readonly lines: readonly PartialLine[];
  readonly tokens: readonly Token[];
  private readonly indexes = new Map<Token, number>();

  constructor(private readonly text: SourceText) {
    ({ tree: this.tree, lines: this.lines } = parsePartial(text.content));
    this.tokens = this.lines.flatMap(({ tokens }) => tokens);
    this.tokens.forEach((token, i) => this.indexes.set(token, i));
  }

  /** The text without the lines that do not parse. The others keep their numbers. */
  get soundText(): string {
    const broken = this.lines.filter(({ cut }) => cut !== undefined);
    const blanks = broken.map((line) => ({ ...line, text: this.text.slice(line).replace(/[^\n]+/g, '') }));
    return this.text.edited([...blanks, { start: this.lines.at(-1)?.end ?? 0, end: Infinity, text: '' }]);
  }

  indexOf(token: Token): number {
    return this.indexes.get(token)!;
  }

  /** The token that many places further, or back if the count is negative. */
  after(token: Token, count = 1): Token | undefined {
    return this.tokens[this.indexOf(token) + count];
  }

  /** The last token that starts at or before an offset. */
  tokenBefore(offset: number): Token | undefined {
    return lastAtMost(this.tokens, (token) => token.offset, offset);
  }

  /** The token at which a node is positioned. */
  tokenOf(position: Position): Token | undefined {
    const offset = this.text.offsetOf(position);
    const token = this.tokenBefore(offset);
    return token?.offset === offset ? token : undefined;
  }

  /** The token that spells the name of a node, which follows the sign of a symbol or an anchor. */
  nameOf(position: Position): Token | undefined {
    const first = this.tokenOf(position);
    const token = first && ['symbol', 'definition', 'anchor'].includes(first.type) ? this.after(first) : first;
    return isName(token) ? token : undefined;
  }

  lineAt(offset: number): PartialLine | undefined {
    const line = lastAtMost(this.lines, ({ start }) => start, offset);
    return line && offset <= line.end ? line : undefined;
  }

  /** The code of a line, without its indentation or a comment at its end. */
  codeOf({ start, end, indentation, tokens, cut }: PartialLine): Span {
    const last = tokens.at(-1);
    const code = { start: start + indentation.length, end: last && cut === undefined ? spanOf(last).end : end };
    return { start: code.start, end: code.start + this.text.slice(code).trimEnd().length };
  }

  /** A statement with its block. */
  extentOf(statement: Statement): Span {
    let last = statement;
    while (last.block?.length) last = last.block[last.block.length - 1];
    const [first, final] = [statement, last].map(({ expression }) => this.lineAt(this.text.offsetOf(expression))!);
    return { start: this.codeOf(first).start, end: final.end };
  }

  /** An expression with all its operands and brackets. */
  spanOfNode(root: Node): Span | undefined {
    let [first, last] = [Infinity, -1];
    eachNode(root, (node) => {
      const token = this.tokenOf(node);
      if (!token) return;
      first = Math.min(first, this.indexOf(token));
      last = Math.max(last, this.indexOf(this.lastOf(token)));
    });
    if (last < 0) return undefined;
    // Parentheses that group, and those of `a!f()`, have no node.
    const bracketed = this.tokens.slice(first, last + 1);
    let depth = bracketed.reduce((sum, { type }) => sum + Number(type === 'open') - Number(type === 'close'), 0);
    for (; depth > 0 && this.tokens[last + 1]?.type === 'close'; depth--) last++;
    for (; depth < 0 && this.tokens[first - 1]?.type === 'open'; depth++) first--;
    return { start: this.tokens[first].offset, end: spanOf(this.tokens[last]).end };
  }

  /** The end of what a token starts: a bracket, a literal, a symbol or an anchor. If it is left open, its line's end. */
  lastOf(token: Token): Token {
    if (token.type !== 'open' && token.type !== 'literal') return this.nameOf(token) ?? token;
    const last = this.lineAt(token.offset)!.tokens.at(-1)!;
    let depth = 0;
    for (let each = token; each !== last; each = this.after(each)!) {
      depth += Number(each.type === 'open') - Number(each.type === 'close');
      if (depth === 0 && each.type === (token.type === 'open' ? 'close' : 'end')) return each;
    }
    return last;
  }

  /** The tokens of each argument in the bracket that a token opens. */
  argumentsIn(open: Token): Token[][] {
    const inside = this.tokens.slice(this.indexOf(open) + 1, this.indexOf(this.lastOf(open)) + 1);
    const args: Token[][] = [[]];
    let depth = 0;
    for (const token of inside) {
      depth += Number(token.type === 'open') - Number(token.type === 'close');
      if (depth === 0 && token.type === 'infix' && token.value === ',') args.push([]);
      else if (depth >= 0) args[args.length - 1].push(token);
    }
    return args;
  }
}
