/** Builds the nodes of the core tree that Anselme 1 is lowered to. */
import { callNode, infix, nameNode, nilNode } from '../../compiler/syntax/desugar.ts';
import type { Block, CallNode, Node, Position, Statement } from '../../compiler/tree.ts';
import type { Literal } from '../names/definitions.ts';
import { operationName, type Verb } from '../names/operations.ts';

export function call(name: string, args: readonly Node[], at: Position): CallNode {
  const given = args.map((value) => ({ value }));
  return callNode(nameNode(name, at), given, at);
}

/** A call of the runtime. See names/operations.ts. */
export function operation(verb: Verb, args: readonly Node[], at: Position, subjects: readonly string[] = []): CallNode {
  return call(operationName(verb, ...subjects), args, at);
}

export function literal(value: Literal, { line, column }: Position): Node {
  if (value === null) return { kind: 'nil', line, column };
  return typeof value === 'number'
    ? { kind: 'number', value, line, column }
    : { kind: 'string', pieces: [value], line, column };
}

export const and = (left: Node, right: Node): Node => infix('&', left, right, left);
export const or = (left: Node, right: Node): Node => infix('|', left, right, left);
export const not = (test: Node): Node => call('!_', [test], test);

/** Turns the outcome of a test into 1 or 0. */
export function asNumber(test: Node): Node {
  return or(and(test, literal(1, test)), literal(0, test));
}

/** `value` if the test holds, and otherwise nil. */
export function onlyIf(test: Node, value: Node): Node {
  return or(and(test, value), nilNode(test));
}

export function withTags(tags: Node, body: Node): Node {
  return infix('#', tags, body, tags);
}

/** Runs the block of its statement. */
export function runBlock(at: Position): Node {
  return call('_', [], at);
}

export function lambda(parameters: readonly string[], body: Node): Node {
  const { line, column } = body;
  return { kind: 'function', parameters: parameters.map((name) => ({ name, line, column })), body, line, column };
}

export function quote(body: Node): Node {
  return { kind: 'quote', body, line: body.line, column: body.column };
}

export function assign(name: string, value: Node, at: Position): Node {
  return infix('=', nameNode(name, at), value, at);
}

export function define(name: string, value: Node, { line, column }: Position = value): Node {
  return infix('=', { kind: 'symbol', name, alias: false, exported: false, line, column }, value, { line, column });
}

export function sequence(expressions: readonly Node[], { line, column }: Position): Node {
  return { kind: 'sequence', statements: expressions.map((expression) => ({ expression })), line, column };
}

/** Gives generated code the source that tools show in its place. */
export function writtenAs(source: string, node: Node): Node {
  return node.kind === 'call' ? { ...node, source } : node;
}

/** The definition of a routine, which the runtime finds by its name. Tools show that name after `sign`. */
export function routine(
  sign: '$ ' | ':',
  name: string,
  parameters: readonly string[],
  block: Block,
  at: Position,
): Statement {
  return { expression: writtenAs(sign + name, define(name, lambda(parameters, runBlock(at)), at)), block };
}
