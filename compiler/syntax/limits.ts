/** The bounds that let later passes recurse over any tree that parsed. */
import { childrenOf, type Node, type Position } from '../tree.ts';
import { Mistake } from './mistake.ts';

/** How deeply blocks, brackets, interpolations and prefix operators may be nested. */
export const MAX_NESTING = 200;

/** Nodes and blocks from the top of a file down to any leaf. A sum of 1,000 terms is 1,000 deep. */
export const MAX_TREE_DEPTH = 1200;

/** The tokens of one logical line: enough for a table of 100,000 pairs, which parses in seconds. */
export const MAX_LINE_TOKENS = 1_500_000;

/** How far a line's tree may outgrow its tokens, once its shorthands are spelled out. */
export const MAX_NODES_PER_TOKEN = 64;

/** Parsing stops after this many errors, since the file is then unlikely to be a script. */
export const MAX_ERRORS = 500;

export function tooDeep(at: Position): Mistake {
  const message = `This is nested too deeply (the limit is ${MAX_NESTING} levels). Move the inner part to a function or a variable.`;
  return new Mistake('too-deep', message, at);
}

export function chainTooLong(at: Position): Mistake {
  const message = `This line chains too many operations (the limit is ${MAX_TREE_DEPTH}). Split it into several lines.`;
  return new Mistake('too-deep', message, at);
}

/**
 * Refuses a tree that is too deep, or has more than `maxNodes` nodes. A shared subtree counts each time it appears,
 * as it does for later passes: `t += v` holds `t` twice, so nesting that form doubles the tree at each level.
 */
export function checkTreeSize(root: Node, rootDepth: number, maxNodes: number): void {
  let nodes = 0;
  let level = [root];
  for (let depth = rootDepth + 1; level.length > 0; depth++) {
    if (depth > MAX_TREE_DEPTH) throw chainTooLong(root);
    const next: Node[] = [];
    for (const node of level) {
      for (const child of childrenOf(node)) next.push(child);
      if (nodes + next.length > maxNodes) {
        const message = 'This line grows too large once its shorthands are spelled out. Split it into several lines.';
        throw new Mistake('too-complex', message, root);
      }
    }
    nodes += next.length;
    level = next;
  }
}
