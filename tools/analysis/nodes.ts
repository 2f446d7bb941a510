/**
 * Questions about the tree that only the analysis and its users ask. The general ones are in compiler/tree-utils.ts.
 */
import { argument, eachNode } from '../../compiler/tree-utils.ts';
import type { CallNode, Node, Statement } from '../../compiler/tree.ts';

/** The comparisons other than `==` and `!=`. */
export const ORDERINGS: ReadonlySet<string> = new Set(['_<_', '_<=_', '_>_', '_>=_']);

/** The call that is evaluated first in this one: `a + b` in `a + b + c`, and `f(1)` in `f(1)(2)`. */
export function leftCallOf({ callee, args }: CallNode): CallNode | undefined {
  const first = callee.kind === 'name' ? args.at(0)?.value : callee;
  return first?.kind === 'call' ? first : undefined;
}

/** The last source line on which a statement or its block has a node. */
export function lastLineOf(statement: Statement): number {
  const last = statement.block?.at(-1);
  if (last) return lastLineOf(last);
  let line = 0;
  eachNode(statement.expression, (node) => (line = Math.max(line, node.line)));
  return line;
}

/** The leftmost node of an expression. An operator call's own position is that of the operator, not of its start. */
export function startOf(root: Node): Node {
  let first = root;
  eachNode(root, (node) => {
    if (node.line < first.line || (node.line === first.line && node.column < first.column)) first = node;
  });
  return first;
}

/** Whether the body is written on the spot: as a function literal at that index of the arguments, or as the block. */
export function hasLiteralBody(node: CallNode, index: number): boolean {
  return node.args.length === index || (node.args.length === index + 1 && argument(node, index)?.kind === 'function');
}
