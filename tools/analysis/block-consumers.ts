/** Which call of a line runs the block under it. */
import { type CallNode, calleeName, type Node } from '../../compiler/tree.ts';
import { eachNode, isBlockCall } from './nodes.ts';

/** The library's functions that take the block, each with the numbers of arguments that leave room for it. */
const ARGUMENT_COUNTS = new Map<string, readonly [least: number, most: number]>([
  ['if', [1, 1]],
  ['else if', [1, 1]],
  ['else', [0, 0]],
  ['while', [1, 1]],
  ['for', [2, 2]],
  ['*_', [1, 1]],
  ['write choice', [1, 1]],
  ['script', [1, 1]],
  ['checkpoint', [1, 1]],
  ['once', [0, 1]],
  ['once choice', [1, 2]],
  ['menu', [0, 0]],
  ['storylet', [1, Infinity]],
]);
const BODY_PARAMETERS = new Set(['fn', 'block']);

/** Takes the English name of the library function that is called. */
function takesBlock(call: CallNode, library: string | undefined): boolean {
  if (library === undefined) return isBlockCall(call);
  const counts = ARGUMENT_COUNTS.get(library);
  const { args } = call;
  if (!counts || args.length < counts[0] || args.length > counts[1]) return false;
  const first = args.at(0)?.value.kind;
  if (library === '*_' ? first === 'tuple' || first === 'struct' : library === 'once' && first === 'text') return false;
  return !args.some(({ name }) => name !== undefined && BODY_PARAMETERS.has(name));
}

export function needsBlock(call: CallNode, library: string | undefined): boolean {
  // The one argument of `once` may be the text to write.
  const canDoWithout = isChoice(library) || library === 'checkpoint' || (library === 'once' && call.args.length > 0);
  return !canDoWithout && takesBlock(call, library);
}

export function isChoice(library: string | undefined): boolean {
  return library === '*_' || library === 'write choice' || library === 'once choice';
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
