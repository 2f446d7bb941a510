/**
 * This folder takes snapshots (capture.ts) and restores them (restore.ts), also into a story that has been patched since.
 * docs/architecture.md describes the steps of a restore. These invariants hold:
 *
 * - A restore changes all of the root or none of it.
 * - It goes on only at a place that is certain. A doubt is a `SnapshotError`, never a guess.
 * - The game cannot tell that a restore has run a definition, a tag or a condition again.
 * - Of the story, a snapshot holds only hashes from around its places, so it does not grow with the story.
 */
import { Feature } from '../core/shared-runtime.ts';
import { switching } from '../features/switching.ts';
import { takeSnapshot } from './capture.ts';
import { restoreSnapshot } from './restore.ts';

export const snapshots = new Feature('snapshots', { take: takeSnapshot, restore: restoreSnapshot, switching });
