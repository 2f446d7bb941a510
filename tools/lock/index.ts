/**
 * A lock records what each statement of a story is, so that its id outlives edits. This folder reads no files.
 *
 *     const compiled = (source: string) => compileFile(parseFile(source), { file: 'story.ans' });
 *     const first = updateLock(undefined, [compiled(oldSource)]).lock;
 *     const { lock, changes, doubts } = updateLock(parseLock(printLock(first)), [compiled(newSource)]);
 *     const { programs, stale } = applyLock(lock, [compiled(newSource)]);
 *
 * Both versions become trees of items (items.ts, outline.ts), which match/ pairs. update.ts then gives each present
 * item the id of its partner or a new one, and apply.ts finds the items in a build (sites.ts) and renames their ids.
 *
 * Invariants:
 * - A lock describes the scripts as they are written, so it serves every build of them, whatever its options.
 * - The first lock changes no id, mark, stored name or lineage of the build that it is made from.
 * - An id that has been in a lock stays in it, and is given to nothing else unless the writer says so.
 * - An update of an unchanged story changes nothing.
 */
export { type CompiledFile, compileFile, parseFile } from '../../compiler/compile.ts';
export { type Applied, applyLock } from './apply.ts';
export type { Change, Doubt } from './changes.ts';
export { MatchError, type Place, type UpdateOptions } from './comparison.ts';
export { LOCK_NAME, parseLock, printLock } from './format.ts';
export type { Entry, Lock, LockedFile } from './lock.ts';
export { type Update, updateLock } from './update.ts';
