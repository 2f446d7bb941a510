/** What other files can see of a file: its definitions, its loads and its anchors, without the story between them. */
import { nodesOf } from '../../compiler/tree-utils.ts';
import { type Block, calleeName, type Node, type Statement } from '../../compiler/tree.ts';
import { cached } from '../../vm/base/cached.ts';
import { inEnglish } from '../../vm/code/library-facts.ts';
import { declaredAnchorOf } from './anchors.ts';

const SUMMARIES = new WeakMap<Block, Block>();

/** It keeps the nodes of the tree, and so their positions. */
export function summaryOf(tree: Block): Block {
  return cached(SUMMARIES, tree, () => summarize(tree, true));
}

function summarize(lines: Block, isTop: boolean): Block {
  return lines.flatMap(({ expression, block }): Statement | [] => {
    const kept = block && summarize(block, false);
    const isSeen = declaredAnchorOf(expression) || nodesOf(expression).some((node) => reachesOut(node, isTop));
    return isSeen || kept?.length ? { expression, block: kept } : [];
  });
}

function reachesOut(node: Node, isTop: boolean): boolean {
  if (node.kind === 'symbol') return isTop || node.exported;
  const callee = inEnglish(calleeName(node) ?? '');
  // `f.:name = …` defines a variable of something else.
  const definesMember = callee === '_._' && node.kind === 'call' && node.assigned !== undefined;
  return callee === 'load' || callee === 'include' || definesMember;
}
