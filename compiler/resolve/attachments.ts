/**
 * Decides how the block attached to a line is compiled. It is inlined if just one place on the line runs it. Otherwise
 * it is *offered*: compiled as a routine of its own, which any call on the line can ask for at run time.
 */
import { factsOf, isFallbackName } from '../../vm/code/library-facts.ts';
import { eachNode, isBlockCall } from '../tree-utils.ts';
import { type Block, calleeName, childrenOf, type Node } from '../tree.ts';
import { takesBlockInline } from './control.ts';
import type { InliningFacts } from './inlining-facts.ts';

export interface Attachment {
  readonly block: Block;
  readonly isOffered: boolean;
  /** The anchors in the block, filled in when it is resolved. */
  readonly anchors: string[];
}

export function attach(expression: Node, block: Block, facts: InliningFacts): Attachment {
  let inlineUses = 0;
  let isAskedFor = false;
  eachNode(expression, (node) => {
    if (node.kind === 'call' && (isBlockCall(node) || takesBlockInline(node, facts))) inlineUses++;
    else isAskedFor ||= facts.mayAskForBlock(node);
  });
  return { block, isOffered: inlineUses !== 1 || isAskedFor, anchors: [] };
}

/** Whether a line's block may become a value that a script prints. The standard library never hands a block on. */
export function mayPrintBlock(line: Node, facts: InliningFacts): boolean {
  const name = calleeName(line) ?? '';
  if (name === '_=_') return mayPrintBlock(childrenOf(line).at(-1)!, facts);
  // Another file may have replaced a function of the writer's library or the clock.
  const staysInLibrary = factsOf(name).block !== undefined && !isFallbackName(name);
  return facts.asksForBlocks || (facts.loadsFiles && !staysInLibrary);
}
