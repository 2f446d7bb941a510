/** Recognises `if`, `else if` and `else`, and takes dead bodies out of one such call. */
import { callNode, nameNode, nilNode } from '../syntax/desugar.ts';
import { calleeName, type Block, type Node } from '../tree.ts';
import type { Constants } from './constants.ts';
import { linesOf, nodesOf, placeOf } from '../tree-utils.ts';

type Keyword = 'if' | 'else if' | 'else';

export interface Conditional {
  readonly keyword: Keyword;
  /** `true` for an `else`. */
  readonly condition: Node;
  /** None when the body is the attached block, two for `if(c, a, b)`. */
  readonly bodies: readonly Node[];
}

const KEYWORDS = new Map<string, Keyword>([
  ['if', 'if'],
  ['si', 'if'],
  ['else if', 'else if'],
  ['sinon si', 'else if'],
  ['else', 'else'],
  ['sinon', 'else'],
]);

/** The functions that read or set the flag of their caller's block. */
export const FLAG_NAMES: ReadonlySet<string> = new Set([...KEYWORDS.keys(), 'while', 'tant que']);

const CHECKPOINT_NAMES: ReadonlySet<string | undefined> = new Set(['checkpoint', 'check']);

export function asConditional(node: Node, constants: Constants): Conditional | undefined {
  const call = constants.libraryCall(node);
  const keyword = call && KEYWORDS.get(call.name);
  if (!keyword) return undefined;
  const [condition, ...bodies] = keyword === 'else' ? [nameNode('true', node), ...call.operands] : call.operands;
  return condition && bodies.length <= (keyword === 'if' ? 2 : 1) ? { keyword, condition, bodies } : undefined;
}

/** Stands in for the call `at`, under the same name unless the keyword has changed. */
export function conditionalNode({ keyword, condition, bodies }: Conditional, at: Node): Node {
  const written = calleeName(at) ?? keyword;
  const operands = keyword === 'else' ? bodies : [condition, ...bodies];
  return callNode(
    nameNode(KEYWORDS.get(written) === keyword ? written : keyword, at),
    operands.map((value) => ({ value })),
    at,
  );
}

/** A body that does nothing. */
export function emptyBody(at: Node): Node {
  return { kind: 'function', ...placeOf(at), parameters: [], body: nilNode(at) };
}

/** Whether a body that is never called can go: it is an argument, so it is evaluated all the same. */
export function isInert(body: Node): boolean {
  if (body.kind === 'function') return body.parameters.every(({ check }) => !check) && !body.assigned?.check;
  return body.kind === 'name' || calleeName(body) === '>_';
}

/** Whether code has a place to resume from. Resuming enters a branch whatever its condition. */
export function hasResumePoint(lines: Block): boolean {
  const marks = (node: Node): boolean => {
    if (node.kind === 'sequence') return node.statements.some(({ expression }) => expression.kind === 'anchor');
    return node.kind === 'call' && CHECKPOINT_NAMES.has(calleeName(node));
  };
  return linesOf(lines).some((line) => line.kind === 'anchor' || nodesOf(line).some(marks));
}
