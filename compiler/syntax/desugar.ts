/** What each operator and each form of call becomes in the core tree. */
import { calleeName } from '../tree.ts';
import type { Argument, CallNode, NameNode, Node, Position, QuoteNode, StringNode } from '../tree.ts';
import { Mistake } from './mistake.ts';
import { COMPOUND_OPERATORS, INFIX_LEVELS } from './operators.ts';

/** The variable that each infix operator calls. The strings are shared, since the compiler often looks them up. */
const INFIX_NAMES = new Map([...INFIX_LEVELS.keys()].map((operator) => [operator, `_${operator}_`]));

export function nilNode({ line, column }: Position): Node {
  return { kind: 'nil', line, column };
}

export function nameNode(name: string, { line, column }: Position): NameNode {
  return { kind: 'name', line, column, name };
}

export function callNode(callee: Node, args: readonly Argument[], { line, column }: Position): CallNode {
  return { kind: 'call', line, column, callee, args };
}

/** The string that a name stands for in `name: v` and `a.name`. */
export function nameAsString({ line, column, name }: NameNode): StringNode {
  return { kind: 'string', line, column, pieces: [name] };
}

function quote(body: Node): QuoteNode {
  return { kind: 'quote', line: body.line, column: body.column, body };
}

export function prefix(operator: string, operand: Node, at: Position): Node {
  if (operator === ';') return operand;
  if (operator === '%') return { kind: 'translatable', line: at.line, column: at.column, body: operand };
  return callNode(nameNode(`${operator}_`, at), [{ value: operator === '>' ? quote(operand) : operand }], at);
}

/** Any infix operator but `,` and `;`, which take more than two operands. */
export function infix(operator: string, left: Node, right: Node, at: Position): Node {
  switch (operator) {
    case '=':
      return assignment(left, right, at);
    case '!':
      return right.kind === 'call'
        ? callNode(right.callee, [{ value: left }, ...right.args], at)
        : callNode(right, [{ value: left }], at);
    case '&':
    case '|':
    case '#':
      return operatorCall(operator, left, quote(right), at);
    case '->':
      return operatorCall(operator, quote(left), quote(right), at);
    default:
      return COMPOUND_OPERATORS.has(operator)
        ? assignment(left, infix(operator.slice(0, -1), left, right, at), at)
        : operatorCall(operator, left, right, at);
  }
}

function operatorCall(operator: string, left: Node, right: Node, at: Position): CallNode {
  return callNode(nameNode(INFIX_NAMES.get(operator) ?? operator, at), [{ value: left }, { value: right }], at);
}

function assignment(target: Node, value: Node, at: Position): CallNode {
  if (target.kind !== 'call') return operatorCall('=', quote(target), value, at);
  if (target.assigned) {
    const message = 'This call is already given a value with =. Write each assignment on a line of its own.';
    throw new Mistake('double-assignment', message, at);
  }
  return { ...callNode(target.callee, target.args, at), assigned: value };
}

/** The elements that the content of a bracket stands for. */
export function elementsOf(content: Node | undefined): readonly Node[] {
  if (!content) return [];
  return content.kind === 'tuple' && content.bare ? content.items : [content];
}

/** The arguments that the content of `f(…)` stands for. */
export function argumentsOf(content: Node | undefined): Argument[] {
  let names: Set<string> | undefined;
  return elementsOf(content).map((element) => {
    const target = assignmentTarget(element);
    if (target?.kind !== 'name' || element.kind !== 'call') return { value: element };
    if (names?.has(target.name)) {
      const message = `The argument "${target.name}" is given twice in this call. Remove one of them.`;
      throw new Mistake('duplicate-argument', message, target);
    }
    (names ??= new Set()).add(target.name);
    return { name: target.name, value: element.args[1].value };
  });
}

/** The `t` of a node that was written `t = v`. */
export function assignmentTarget(node: Node): Node | undefined {
  if (node.kind !== 'call' || calleeName(node) !== '_=_' || node.assigned) return undefined;
  const target = node.args.at(0)?.value;
  return target?.kind === 'quote' ? target.body : undefined;
}
