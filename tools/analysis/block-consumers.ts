/** Finds a line's block consumers: the calls that take the block attached to it. */
import { eachNode, isBlockCall } from '../../compiler/tree-utils.ts';
import { calleeName, type CallNode, type Node } from '../../compiler/tree.ts';
import { factsOf, takesBlock } from '../../vm/code/library-facts.ts';

/** `library` is the English name of the library function that is called, if it surely is one. */
function consumesBlock(call: CallNode, library: string | undefined): boolean {
  return library === undefined ? isBlockCall(call) : takesBlock(library, call.args);
}

/** Whether a call fails on a line without a block. */
export function needsBlock(call: CallNode, library: string | undefined): boolean {
  const { block, writes } = factsOf(library);
  // An argument of `once` that is no literal may still be the text to write.
  const canDoWithout = block?.isOptional === true || (writes === 'line' && call.args.length > 0);
  return !canDoWithout && consumesBlock(call, library);
}

export function isChoice(library: string | undefined): boolean {
  return factsOf(library).writes === 'choice';
}

/** The calls that surely take the block, or failing those, the outermost one that might. */
export function findBlockConsumers(expression: Node, libraryName: (name: string) => string | undefined): CallNode[] {
  const sure: CallNode[] = [];
  let possible: CallNode | undefined;
  eachNode(expression, (node) => {
    if (node.kind !== 'call') return;
    const library = libraryName(calleeName(node) ?? '');
    if (consumesBlock(node, library)) sure.push(node);
    else if (library === undefined || library === 'attached block' || library === 'call') possible ??= node;
  });
  return sure.length === 0 && possible ? [possible] : sure;
}
