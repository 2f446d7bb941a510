/** Groups a row of operands and operators by their levels. */
import { type LinkedList, toArray } from '../../compiler/syntax/flat.ts';
import { MAX_NESTING, tooDeep } from '../../compiler/syntax/limits.ts';
import { INFIX_LEVELS, LEVEL, PREFIX_LEVELS } from './operators.ts';
import type { Expression, ExpressionOf, Position } from './tree.ts';

interface Operator extends Position {
  readonly kind?: undefined;
  readonly type: 'prefix' | 'infix' | 'suffix' | 'product' | 'arguments';
  readonly value: string;
  /** What is between the parentheses of a call. */
  readonly content?: Row;
}

export type Row = LinkedList<Expression | Operator>;

export function group(row: Row): Expression {
  return new Grouper(toArray(row)).expression(0, 0);
}

/** The items that the content of a bracket stands for. */
export function itemsOf(content: Expression | undefined): readonly Expression[] {
  if (!content) return [];
  return content.kind === 'series' ? content.items : [content];
}

function levelOf({ type, value }: Operator): number {
  return type === 'product' ? LEVEL.implicitProduct : type === 'arguments' ? LEVEL.call : INFIX_LEVELS.get(value)!;
}

/** The string that a name stands for in `name=v` and `e.name`. */
function asString({ parts, line, column }: ExpressionOf<'name'>): Expression {
  return { kind: 'string', pieces: [parts.join('.')], line, column };
}

class Grouper {
  private next = 0;

  constructor(private readonly row: readonly (Expression | Operator)[]) {}

  /** An operand, with the operators after it whose level is above `least`. */
  expression(least: number, depth: number): Expression {
    let left = this.operand(least, depth);
    for (let operator; (operator = this.peek()) && levelOf(operator) > least;) {
      this.next++;
      left = this.apply(operator, left, depth);
    }
    return left;
  }

  private operand(least: number, depth: number): Expression {
    const item = this.row[this.next++];
    if (item.kind === 'name' && least < LEVEL.pair && this.peek()?.value === '=') return asString(item);
    if (item.kind) return item;
    const { value: operator, line, column } = item;
    if (depth >= MAX_NESTING) throw tooDeep(item);
    return {
      kind: 'prefix',
      operator,
      operand: this.expression(PREFIX_LEVELS.get(operator)!, depth + 1),
      line,
      column,
    };
  }

  private apply(sign: Operator, left: Expression, depth: number): Expression {
    const { type, value: operator, line, column } = sign;
    if (type === 'suffix') return { kind: 'suffix', operator, operand: left, line, column };
    if (type === 'arguments') return { kind: 'call', callee: left, args: argumentsOf(sign), line, column };
    if (operator === ',') return this.series(left, levelOf(sign), depth);

    const right = this.expression(levelOf(sign), depth);
    if (right.kind === 'name' && operator === '!') {
      const args = this.peek()?.type === 'arguments' ? argumentsOf(this.row[this.next++] as Operator) : [];
      return { kind: 'method', parts: right.parts, args: [left, ...args], line, column: right.column };
    }
    const isMember = right.kind === 'name' && operator === '.';
    return { kind: 'infix', operator, left, right: isMember ? asString(right) : right, line, column };
  }

  private series(first: Expression, level: number, depth: number): Expression {
    const items = [first, this.expression(level, depth)];
    for (; this.peek()?.value === ','; items.push(this.expression(level, depth))) this.next++;
    return { kind: 'series', items, line: first.line, column: first.column };
  }

  /** What follows an operand is always an operator. */
  private peek(): Operator | undefined {
    return this.row[this.next] as Operator | undefined;
  }
}

function argumentsOf({ content }: Operator): readonly Expression[] {
  return itemsOf(content ? group(content) : undefined);
}
