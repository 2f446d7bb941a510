/** Which call of a line runs the block under it. */
import { type CallNode, calleeName, type Node } from '../../compiler/tree.ts';
import { eachNode, isBlockCall } from './nodes.ts';

/** The library's functions that take the block, each with the number of arguments that come before it. */
const ARGUMENTS_BEFORE_BLOCK = new Map([
  ['if', 1],
  ['else if', 1],
  ['else', 0],
  ['while', 1],
  ['for', 2],
  ['*_', 1],
  ['write choice', 1],
  ['script', 1],
]);

/** Takes the English name of the library function that is called. */
export function takesBlock(call: CallNode, library: string | undefined): boolean {
  if (library === undefined) return isBlockCall(call);
  const makesCollection = library === '*_' && /^(tuple|struct)$/.test(call.args.at(0)?.value.kind ?? '');
  return !makesCollection && ARGUMENTS_BEFORE_BLOCK.get(library) === call.args.length;
}

export function isChoice(library: string | undefined): boolean {
  return library === '*_' || library === 'write choice';
}

/** The calls that surely take the block, or failing those, the outermost one that might. */
export function findTakers(expression: Node, libraryName: (name: string) => string | undefined): CallNode[] {
  const sure: CallNode[] = [];
  let possible: CallNode | undefined;
  eachNode(expression, (node) => {
    if (node.kind !== 'call') return;
    const library = libraryName(calleeName(node) ?? '');
    if (takesBlock(node, library)) sure.push(node);
    else if (library === undefined || library === 'attached block' || library === 'call') possible ??= node;
  });
  return sure.length === 0 && possible ? [possible] : sure;
}
