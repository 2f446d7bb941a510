/**
 * Compile-time definitions, whose parts are in define/. `expand` replaces the defined names and calls in the tree, and
 * `dropDeadBranches` then folds constant conditions and drops the code that cannot run.
 *
 * Invariants:
 * - Dropping code does not change what a script does: a later `else` runs in the same cases, conditions keep their
 *   effects, and resuming finds the same line. Code stays wherever that is not certain.
 * - A replacement is never searched for further definitions, so expansion always ends.
 * - A replacement has the position of its use, so errors point into the writer's file.
 */
import { dropDeadBranches } from './define/branches.ts';
import { readDefinitions, type DefinitionSources } from './define/definitions.ts';
import { expand } from './define/expand.ts';
import type { Block } from './tree.ts';

/**
 * Throws a `CompileError` for a bad definition or a bad use. The caller adds source lines with `withSourceLines`.
 * `rebound` are library names that the game has said it may rebind.
 */
export function applyDefinitions(
  block: Block,
  define: DefinitionSources,
  file: string,
  rebound: readonly string[] = [],
): Block {
  return dropDeadBranches(expand(block, readDefinitions(define), file), rebound);
}
