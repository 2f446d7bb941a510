/** Small tools for searching and rebuilding trees. */
import { childrenOf, type Block, type Node, type Parameter, type Position } from './tree.ts';

/** A copy of a node whose direct subexpressions have gone through `change`. */
export function mapChildren(node: Node, change: (child: Node) => Node): Node {
  switch (node.kind) {
    case 'string':
    case 'text':
      return { ...node, pieces: node.pieces.map((piece) => (typeof piece === 'string' ? piece : change(piece))) };
    case 'symbol':
      return node.check ? { ...node, check: change(node.check) } : node;
    case 'tuple':
    case 'struct':
      return { ...node, items: node.items.map(change) };
    case 'call': {
      const callee = change(node.callee);
      const args = node.args.slice();
      // A plain loop, since operator chains recurse through here a thousand deep.
      for (let i = 0; i < args.length; i++) args[i] = { ...args[i], value: change(args[i].value) };
      return { ...node, callee, args, ...(node.assigned && { assigned: change(node.assigned) }) };
    }
    case 'function':
      return {
        ...node,
        parameters: node.parameters.map((parameter) => mapParameter(parameter, change)),
        ...(node.assigned && { assigned: mapParameter(node.assigned, change) }),
        body: change(node.body),
      };
    case 'quote':
    case 'translatable':
      return { ...node, body: change(node.body) };
    case 'sequence':
      return { ...node, statements: node.statements.map(({ expression }) => ({ expression: change(expression) })) };
    default:
      return node;
  }
}

function mapParameter(parameter: Parameter, change: (child: Node) => Node): Parameter {
  return {
    ...parameter,
    ...(parameter.check && { check: change(parameter.check) }),
    ...(parameter.default && { default: change(parameter.default) }),
  };
}

/** A node and all that it contains. */
export function nodesOf(root: Node): Node[] {
  const nodes = [root];
  for (const node of nodes) for (const child of childrenOf(node)) nodes.push(child);
  return nodes;
}

/** The expressions of all the lines of a block, those of attached blocks included. */
export function linesOf(lines: Block): Node[] {
  return lines.flatMap(({ expression, block }) => (block ? [expression, ...linesOf(block)] : expression));
}

/** The names and symbols that a target of `=` is made of. */
export function targetsOf(target: Node | undefined): Node[] {
  if (!target) return [];
  return target.kind === 'tuple' ? target.items.flatMap(targetsOf) : [target];
}

export function placeOf({ line, column }: Position): Position {
  return { line, column };
}
