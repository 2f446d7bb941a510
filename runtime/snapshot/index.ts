/**
 * This folder takes snapshots (capture.ts) and restores them (restore.ts), also into a story that has been patched since.
 * docs/architecture.md describes the steps of a restore. These invariants hold:
 *
 * - A restore changes all of the root or none of it.
 * - It goes on only at a place that is certain. A doubt is a `SnapshotError`, never a guess.
 * - The game cannot tell that a restore has run a definition, a tag or a condition again.
 * - Of the story, a snapshot holds only hashes from around its places, so it does not grow with the story.
 */
import type { Program, RestoreOptions } from '../core/api.ts';
import { asProgram, Feature } from '../core/shared-runtime.ts';
import type { LiveState } from '../core/state.ts';
import { switching } from '../features/switching.ts';
import { takeSnapshot } from './capture.ts';
import { finishRestore, restoreSnapshot } from './restore.ts';

export const snapshots = new Feature('snapshots', { take: takeSnapshot, restore, switching });

function restore(
  root: LiveState,
  bytes: Uint8Array,
  programs: readonly Program[] = [],
  options: RestoreOptions = {},
): LiveState {
  if (root.parent) throw new Error('restore is for a root state: call it on what createState gave');
  if (root.executing) throw new Error('a state cannot be restored while it is running');
  if (!Array.isArray(programs)) throw new TypeError('restore takes the bytes of a snapshot and an array of programs');
  const given = programs.map((program) => root.world.adoptProject(root.runtime.declare(asProgram(program))));
  const saved = restoreSnapshot(root, bytes, given, options);
  finishRestore(saved);
  return saved;
}
