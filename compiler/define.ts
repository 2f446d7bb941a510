/** Compile-time definitions: replaces names and calls in the tree, then drops the branches that cannot run. */
import { dropDeadBranches } from './define/branches.ts';
import { readDefinitions, type DefinitionSources } from './define/definitions.ts';
import { expand } from './define/expand.ts';
import type { Block } from './tree.ts';

/** Throws a `CompileError` for a bad definition or use. The latter has no source line: see `withSourceLines`. */
export function applyDefinitions(block: Block, define: DefinitionSources, file: string): Block {
  return dropDeadBranches(expand(block, readDefinitions(define), file));
}
