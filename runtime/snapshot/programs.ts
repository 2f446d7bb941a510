/** Finds the programs that a snapshot names. */
import { messageOf, SnapshotError } from '../../vm/base/errors.ts';
import { Program } from '../../vm/code/program.ts';
import type { LiveState } from '../core/state.ts';

export type ProgramFinder = (file: string, fingerprint: string, lineage: unknown) => Program;

/** Finds the very same build if there is one, or else the program of that name, or else one that was renamed from it. */
export function programFinder({ world, runtime }: LiveState, given: Program[]): ProgramFinder {
  const membersOf = (programs: Iterable<Program | undefined>): Program[] =>
    [...programs].flatMap((program) =>
      program ? [...program.project.values(), program.translation ?? []].flat() : [],
    );
  const known = [membersOf(given), membersOf([world.pack?.program, ...runtime.hostPrograms])];
  return (file, fingerprint, lineage) => {
    for (const programs of known) {
      const namesakes = programs.filter((program) => program.file === file);
      const same = namesakes.find((program) => program.fingerprint === fingerprint);
      if (same || new Set(namesakes.map((program) => program.fingerprint)).size === 1) return same ?? namesakes[0];
      if (namesakes.length > 0)
        throw new SnapshotError(`restore got several programs named ${file}: give each its own file`);
    }
    const renamed = known[0].find(({ image }) => lineage !== undefined && image.lineage === lineage);
    if (renamed) return renamed;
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
