/** Finds the programs that a snapshot names. */
import { messageOf, SnapshotError } from '../../vm/base/errors.ts';
import { Program } from '../../vm/code/program.ts';
import type { LiveState } from '../core/state.ts';

/** Finds the very same build if there is one, and otherwise the program of that name. */
export function programFinder(
  { world, runtime }: LiveState,
  given: Program[],
): (file: string, fingerprint: string) => Program {
  const membersOf = (programs: Iterable<Program | undefined>): Program[] =>
    [...programs].flatMap((program) =>
      program ? [...program.project.values(), program.translation ?? []].flat() : [],
    );
  const known = [membersOf(given), membersOf([world.pack?.program, ...runtime.hostPrograms])];
  return (file, fingerprint) => {
    for (const programs of known) {
      const namesakes = programs.filter((program) => program.file === file);
      const same = namesakes.find((program) => program.fingerprint === fingerprint);
      if (same || new Set(namesakes.map((program) => program.fingerprint)).size === 1) return same ?? namesakes[0];
      if (namesakes.length > 0)
        throw new SnapshotError(`restore got several programs named ${file}: give each its own file`);
    }
    let reason = '';
    try {
      const resolved = world.options.resolve?.(file);
      if (resolved instanceof Program && resolved.file === file) return resolved;
    } catch (error) {
      reason = ` (resolve failed: ${messageOf(error)})`;
    }
    throw new SnapshotError(`this snapshot needs ${file}: pass its program to restore${reason}`);
  };
}
