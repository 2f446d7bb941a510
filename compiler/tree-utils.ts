/** Helpers that search and rebuild the core tree, for the compiler and the tools. */
import {
  type Block,
  calleeName,
  type CallNode,
  childrenOf,
  type Node,
  type Parameter,
  parametersOf,
  type Position,
} from './tree.ts';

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

/** Visits a node and then all those inside it, from the left, without recursion. */
export function eachNode(root: Node, visit: (node: Node) => void): void {
  const waiting = [root];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    visit(node);
    const children = childrenOf(node);
    for (let i = children.length - 1; i >= 0; i--) waiting.push(children[i]);
  }
}

/** Visits every node of a block, those of attached blocks included. */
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

export function isStringOrText({ kind }: Node): boolean {
  return kind === 'string' || kind === 'text';
}

/** The argument for a parameter, whether it is passed by position or by one of `names`. */
export function argument(call: CallNode, index: number, ...names: string[]): Node | undefined {
  const placed = call.args.at(index);
  if (placed && placed.name === undefined) return placed.value;
  return call.args.find(({ name }) => name !== undefined && names.includes(name))?.value;
}

/** A node and all those inside it, in the order of `eachNode`. */
export function nodesOf(root: Node): Node[] {
  const nodes: Node[] = [];
  eachNode(root, (node) => nodes.push(node));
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

/** The names that a node declares: that of a symbol, or the parameters of a function. */
export function namesDeclaredBy(node: Node): string[] {
  if (node.kind === 'symbol') return [node.name];
  return node.kind === 'function' ? parametersOf(node).map(({ name }) => name) : [];
}

/** The existing variables that a node assigns with `=`. */
export function namesAssignedBy(node: Node): string[] {
  const target = node.kind === 'call' && calleeName(node) === '_=_' ? node.args.at(0)?.value : undefined;
  if (target?.kind !== 'quote') return [];
  return targetsOf(target.body).flatMap((part) => (part.kind === 'name' ? part.name : []));
}

export function unquoted(node: Node): Node {
  return node.kind === 'quote' ? node.body : node;
}

/** Whether a node is `_`, which runs the block attached to its line. */
export function isBlockCall(node: Node): boolean {
  return node.kind === 'call' && calleeName(node) === '_' && node.args.length === 0 && !node.assigned;
}

/** Whether a name is an operator's, such as `_+_`. No other name can hold an underscore. */
export function isOperatorName(name: string): boolean {
  return name.includes('_');
}
