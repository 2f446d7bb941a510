/** Finds what compile-time definitions have removed from a story. */
import { eachNodeOfBlock } from '../../compiler/tree-utils.ts';
import type { Block } from '../../compiler/tree.ts';
import type { StoryFile } from './model.ts';

/** The names that lost a use, as `secret` does when `log(secret)` is removed. Another build may need them. */
export function namesInRemovedCode(files: readonly StoryFile[]): Set<string> {
  const lost = new Map<string, number>();
  const count = (tree: Block, weight: number): void =>
    eachNodeOfBlock(tree, (node) => {
      if (node.kind === 'name') lost.set(node.name, (lost.get(node.name) ?? 0) + weight);
    });
  for (const { tree, written = tree } of files) {
    count(written, 1);
    count(tree, -1);
  }
  return new Set([...lost].filter(([, uses]) => uses > 0).map(([name]) => name));
}
