/** Small questions about the tree. */
import { type Block, type CallNode, calleeName, childrenOf, type Node, type Statement } from '../../compiler/tree.ts';

/** Visits a node and then all those inside it, from the left, without recursion. */
export function eachNode(root: Node, visit: (node: Node) => void): void {
  const waiting = [root];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    visit(node);
    const children = childrenOf(node);
    for (let i = children.length - 1; i >= 0; i--) waiting.push(children[i]);
  }
}

export function eachNodeOfBlock(block: Block, visit: (node: Node) => void): void {
  for (const line of block) {
    eachNode(line.expression, visit);
    if (line.block) eachNodeOfBlock(line.block, visit);
  }
}

/** The value of a string without interpolations. */
export function literalString(node: Node | undefined): string | undefined {
  return node?.kind === 'string' && node.pieces.every((piece) => typeof piece === 'string')
    ? node.pieces.join('')
    : undefined;
}

/** The argument for a parameter, be it passed by place or by name. */
export function argument(call: CallNode, index: number, ...names: string[]): Node | undefined {
  const placed = call.args.at(index);
  if (placed && placed.name === undefined) return placed.value;
  return call.args.find(({ name }) => name !== undefined && names.includes(name))?.value;
}

/** The call that is evaluated first in this one: `a + b` in `a + b + c`, and `f(1)` in `f(1)(2)`. */
export function leftCallOf({ callee, args }: CallNode): CallNode | undefined {
  const first = callee.kind === 'name' ? args.at(0)?.value : callee;
  return first?.kind === 'call' ? first : undefined;
}

export function unquoted(node: Node): Node {
  return node.kind === 'quote' ? node.body : node;
}

/** Whether it is `_`, which runs the block of its line. */
export function isBlockCall(node: Node): boolean {
  return calleeName(node) === '_';
}

export function isOperatorName(name: string): boolean {
  return name.includes('_');
}

/** The last line of the source that a statement and its block are seen to reach. */
export function lastLineOf(statement: Statement): number {
  const last = statement.block?.at(-1);
  if (last) return lastLineOf(last);
  let line = 0;
  eachNode(statement.expression, (node) => (line = Math.max(line, node.line)));
  return line;
}

/** The leftmost part of an expression, whose own position is that of its operator. */
export function startOf(root: Node): Node {
  let first = root;
  eachNode(root, (node) => {
    if (node.line < first.line || (node.line === first.line && node.column < first.column)) first = node;
  });
  return first;
}
