/**
 * Finds the places that a function may be resumed at. Resuming goes to the first line that holds the anchor, wherever
 * in the line it stands, and enters a branch whatever its condition. Code with such a place therefore cannot be
 * dropped.
 */
import { isOperatorName, linesOf, nodesOf } from '../tree-utils.ts';
import { type Block, calleeName, childrenOf, type Node } from '../tree.ts';

const CHECKPOINT_NAMES: ReadonlySet<string | undefined> = new Set(['checkpoint', 'check']);

/** The operators that take an anchor as a value to store or compare. */
const VALUE_OPERATORS: ReadonlySet<string> = new Set(['_=_', '_._', '_==_', '_!=_']);

export class ResumePoints {
  private readonly anchors = new Set<Node>();

  /**
   * An anchor that is only passed on, as in `scene!from(#end)`, refers to a place somewhere else. It counts only if the
   * same top-level statement also marks a place with it, so that a debug jump does not keep its branch in the build.
   */
  constructor(file: Block) {
    for (const statement of file) {
      const nodes = linesOf([statement]).flatMap(nodesOf);
      const anchors = nodes.filter((node) => node.kind === 'anchor');
      const passedOn = new Set(nodes.filter(takesValues).flatMap(childrenOf));
      const marked = new Set(anchors.filter((anchor) => !passedOn.has(anchor)).map(({ name }) => name));
      for (const anchor of anchors) if (marked.has(anchor.name)) this.anchors.add(anchor);
    }
  }

  inNode(code: Node): boolean {
    return nodesOf(code).some((node) => this.anchors.has(node) || CHECKPOINT_NAMES.has(calleeName(node)));
  }

  inBlock(lines: Block): boolean {
    return linesOf(lines).some((line) => this.inNode(line));
  }
}

function takesValues(node: Node): boolean {
  const name = calleeName(node) ?? '';
  return node.kind === 'call' && !CHECKPOINT_NAMES.has(name) && (!isOperatorName(name) || VALUE_OPERATORS.has(name));
}
