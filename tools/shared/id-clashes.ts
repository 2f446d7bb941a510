/**
 * Keeps ids apart in files that have one name in different folders. An id follows from the name of its file without
 * the folder, so the same line in act1/intro.ans and act2/intro.ans would share a translation, a voice file and a
 * once-only mark. The file that is loaded first keeps the id. No id changes unless it clashes.
 */
import { hashString } from '../../vm/base/hash.ts';
import { openingId } from '../../vm/code/block-ids.ts';
import { writeImage } from '../../vm/code/bytecode.ts';
import { loadProgram, type Program } from '../../vm/code/program.ts';
import { statementIdsOf } from '../../vm/code/statement-ids.ts';
import { groupBy } from './lists.ts';

/** What a clashing id gains: a hash of its file's path, before the number of a repeated line. */
const SUFFIX = /_[0-9a-z]{5}(?=(-\d+)?$)/;

/** Takes the programs of a project in the order that they are loaded, and gives them with no id in common. */
export function withDistinctIds(programs: readonly Program[]): Program[] {
  const namesakes = groupBy(programs, ({ file }) => file.replace(/.*[/\\]/, ''));
  const distinct = new Map<Program, Program>();
  for (const group of namesakes.values()) {
    if (group.length === 1) continue;
    const taken = new Set<string>();
    for (const program of group) {
      const ids = idsOf(program);
      const clashes = ids.filter((id) => taken.has(id));
      if (clashes.length > 0) distinct.set(program, renaming(program, clashes));
      for (const id of ids) taken.add(id);
    }
  }
  return programs.map((program) => distinct.get(program) ?? program);
}

/** The id that a line would have if no other file had the same line. */
export function withoutClashSuffix(id: string): string {
  return id.replace(SUFFIX, '');
}

function idsOf(program: Program): string[] {
  const lineIds = Array.from(program.debugInfo.texts().values(), ({ id }) => id);
  return [...new Set([...lineIds, ...statementIdsOf(program).ids.values(), ...program.blocks.map(openingId)])];
}

function renaming({ image }: Program, clashes: readonly string[]): Program {
  const suffix = `_${(hashString(image.file) >>> 7).toString(36).padStart(5, '0')}`;
  // A file that was compiled as a part of another project may have renamed ids already.
  const renamed = new Map(image.renamedIds);
  const originals = new Map(Array.from(renamed, ([original, id]) => [id, original]));
  for (const id of clashes) {
    const original = originals.get(id) ?? id;
    renamed.set(original, original.replace(/(-\d+)?$/, `${suffix}$1`));
  }
  return loadProgram(writeImage({ ...image, renamedIds: [...renamed] }));
}
