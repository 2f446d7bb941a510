/** Turns the row of a line into a tree by precedence climbing, with the levels of operators.ts. */
import type { FunctionNode, Node, Parameter, Position, Statement, SymbolNode } from '../tree.ts';
import { argumentsOf, callNode, elementsOf, infix, nameAsString, nameNode, nilNode, prefix } from './desugar.ts';
import type { FlatParameter, Head, Item, Row } from './flat.ts';
import { MAX_NESTING, tooDeep } from './limits.ts';
import { operatorLevel, LEVEL, prefixLevel } from './operators.ts';
import type { Token } from './tokens.ts';

/** The parser also recurses for each right operand, which a writer does not see as nesting, so it has its own limit. */
const MAX_RECURSION = 3 * MAX_NESTING;

/** `nesting` is the number of blocks around the line. */
export function groupLine(row: Row, tokens: readonly Token[], nesting: number): Node {
  return new Grouper(row, tokens, nesting).expression(0);
}

class Grouper {
  private row: Row;
  private next = 0;
  private nesting: number;
  private recursion = 0;
  private readonly tokens: readonly Token[];

  constructor(row: Row, tokens: readonly Token[], nesting: number) {
    this.row = row;
    this.tokens = tokens;
    this.nesting = nesting;
  }

  /** Parses an operand, and then every operator whose level is above `minLevel`. */
  expression(minLevel: number): Node {
    const first = this.peek();
    if (++this.recursion > MAX_RECURSION || this.nesting > MAX_NESTING) throw tooDeep(first);
    let left = this.operand();
    while (this.next < this.row.length) {
      const operator = this.peek();
      const level = operatorLevel(operator.value);
      if (level <= minLevel) break;
      if (operator.value === ',') left = this.tuple(left, operator);
      else if (operator.value === ';') left = this.sequence(left, operator);
      else if (operator.type !== 'infix') left = this.suffix(left, operator);
      else {
        this.next++;
        const isIndexName = operator.value === '.' && this.peek().type === 'name';
        let right = this.expression(level);
        if (isIndexName && right.kind === 'name') right = nameAsString(right);
        if (operator.value === ':' && first.type === 'name' && left.kind === 'name') left = nameAsString(left);
        left = infix(operator.value, left, right, operator);
      }
    }
    this.recursion--;
    return left;
  }

  /** The first token of the next item. */
  private peek(): Token {
    return this.tokens[this.row[this.next].token];
  }

  private takeOperator(text: string): Token | undefined {
    if (this.next === this.row.length || this.peek().value !== text) return undefined;
    return this.tokens[this.row[this.next++].token];
  }

  private tuple(first: Node, { line, column }: Position): Node {
    const items = [first];
    while (this.takeOperator(',')) items.push(this.expression(LEVEL.list));
    return { kind: 'tuple', line, column, items, bare: true };
  }

  private sequence(first: Node, { line, column }: Position): Node {
    const statements: Statement[] = [{ expression: first }];
    for (let semicolon = this.takeOperator(';'); semicolon; semicolon = this.takeOperator(';')) {
      statements.push({
        expression: semicolon.type === 'infix' ? this.expression(LEVEL.sequence) : nilNode(semicolon),
      });
    }
    return { kind: 'sequence', line, column, statements };
  }

  private suffix(left: Node, token: Token): Node {
    const item = this.row[this.next++];
    if (token.type === 'factor') return infix('*', left, nameNode(token.value, token), token);
    if (item.kind !== 'group') return callNode(left, [], token);
    const args = token.value === '(' ? argumentsOf(this.optional(item.content)) : [{ value: this.atom(item, token) }];
    return callNode(left, args, token);
  }

  private operand(): Node {
    const token = this.peek();
    const item = this.row[this.next++];
    if (item.kind === 'head') return this.function(item, token);
    if (token.type === 'prefix') return prefix(token.value, this.nested(prefixLevel(token.value)), token);
    return this.atom(item, token);
  }

  private atom(item: Exclude<Item, Head>, token: Token): Node {
    const { line, column, value } = token;
    switch (item.kind) {
      case 'single':
        if (token.type === 'name') return nameNode(value, token);
        if (token.type === 'number') return { kind: 'number', line, column, value: Number(value) };
        return token.type === 'flush' ? { kind: 'flush', line, column } : callNode(nameNode('_', token), [], token);
      case 'named': {
        const name = this.tokens[item.token + 1].value;
        if (token.type === 'anchor') return { kind: 'anchor', line, column, name };
        return item.check ? { ...symbol(token, name), check: this.inner(item.check) } : symbol(token, name);
      }
      case 'literal': {
        const pieces = item.pieces.map((each) =>
          typeof each === 'number' ? this.tokens[each].value : this.inner(each),
        );
        return { kind: value === '"' ? 'string' : 'text', line, column, pieces };
      }
      case 'group': {
        const content = this.optional(item.content);
        if (value === '(') return content ?? nilNode(token);
        const items = elementsOf(content);
        return value === '['
          ? { kind: 'tuple', line, column, items, bare: false }
          : { kind: 'struct', line, column, items };
      }
    }
  }

  private function(head: Head, token: Token): Node {
    const literal: FunctionNode = {
      kind: 'function',
      line: token.line,
      column: token.column,
      parameters: head.parameters?.map((parameter) => this.parameter(parameter)) ?? [],
      ...(head.assigned && { assigned: this.parameter(head.assigned) }),
      body: this.nested(LEVEL.function),
    };
    if (head.defines === undefined) return literal;

    const { type, value } = this.tokens[head.defines];
    const operands = head.parameters?.map((parameter) => parameter.token) ?? [];
    const side = (isThere: boolean): string => (type === 'operator' && isThere ? '_' : '');
    const name = side(operands[0] < head.defines) + value + side(operands[operands.length - 1] > head.defines);
    return infix('=', symbol(token, name), literal, token);
  }

  private parameter(parameter: FlatParameter): Parameter {
    const { line, column, value } = this.tokens[parameter.token];
    return {
      line,
      column,
      name: value,
      ...(parameter.check && { check: this.inner(parameter.check) }),
      ...(parameter.default && { default: this.inner(parameter.default) }),
    };
  }

  /** Parses an expression that counts as one more level of nesting. */
  private nested(minLevel: number): Node {
    this.nesting++;
    const node = this.expression(minLevel);
    this.nesting--;
    return node;
  }

  /** Parses a row that is nested in an item, such as the content of a bracket, and returns to the current row. */
  private inner(inner: Row): Node {
    const { row, next } = this;
    this.row = inner;
    this.next = 0;
    const node = this.nested(0);
    this.row = row;
    this.next = next;
    return node;
  }

  private optional(row: Row | null): Node | undefined {
    return row ? this.inner(row) : undefined;
  }
}

function symbol({ line, column, value: flags }: Token, name: string): SymbolNode {
  return { kind: 'symbol', line, column, name, alias: flags.includes('&'), exported: flags.includes('@') };
}
