/** Takes a call of `if`, `else if` or `else` apart, and puts it together again. */
import { inEnglish } from '../../vm/code/library-facts.ts';
import { callNode, nameNode, nilNode } from '../syntax/desugar.ts';
import { placeOf } from '../tree-utils.ts';
import { calleeName, type Node } from '../tree.ts';
import type { Constants } from './constants.ts';

type Keyword = 'if' | 'else if' | 'else';

export interface Conditional {
  readonly keyword: Keyword;
  /** `true` for an `else`. */
  readonly condition: Node;
  /** None when the body is the attached block, two for `if(c, a, b)`. */
  readonly bodies: readonly Node[];
}

const KEYWORDS: readonly Keyword[] = ['if', 'else if', 'else'];

/** The conditional that a name means, in either language. */
function keywordOf(name: string): Keyword | undefined {
  return KEYWORDS.find((keyword) => keyword === inEnglish(name));
}

export function asConditional(node: Node, constants: Constants): Conditional | undefined {
  const call = constants.libraryCall(node);
  const keyword = call && keywordOf(call.name);
  if (!keyword) return undefined;
  const [condition, ...bodies] = keyword === 'else' ? [nameNode('true', node), ...call.operands] : call.operands;
  return condition && bodies.length <= (keyword === 'if' ? 2 : 1) ? { keyword, condition, bodies } : undefined;
}

/**
 * Builds the call that replaces `at`. It keeps the name as written, which may be French, unless the keyword changed.
 */
export function conditionalNode({ keyword, condition, bodies }: Conditional, at: Node): Node {
  const written = calleeName(at) ?? keyword;
  const operands = keyword === 'else' ? bodies : [condition, ...bodies];
  return callNode(
    nameNode(keywordOf(written) === keyword ? written : keyword, at),
    operands.map((value) => ({ value })),
    at,
  );
}

/** A body that does nothing. */
export function emptyBody(at: Node): Node {
  return { kind: 'function', ...placeOf(at), parameters: [], body: nilNode(at) };
}

/**
 * Whether evaluating a body, without calling it, has no effect. Only then can a body that is never called be dropped.
 */
export function isInert(body: Node): boolean {
  if (body.kind === 'function') return body.parameters.every(({ check }) => !check) && !body.assigned?.check;
  return body.kind === 'name' || calleeName(body) === '>_';
}
