/** Finds the `include` lines that a restored story has passed. One that a patch has added counts as a definition. */
import { bundledName } from '../../stdlib/scopes.ts';
import { Op } from '../../vm/code/instructions.ts';
import { isNameOf } from '../../vm/code/library-names.ts';
import type { Program } from '../../vm/code/program.ts';
import { findOps } from './definitions.ts';

/** The names of the files that a file includes on its own lines above `pc`, by a literal path. */
export function includedAbove(program: Program, pc = Infinity): string[] {
  return program.debugInfo.root.children
    .filter(({ name, end }) => end <= pc && isNameOf(name, 'include'))
    .flatMap((statement) => findOps(program, statement, [Op.String]))
    .map((at) => program.string(program.code[at + 1]))
    .map((path) => bundledName(program, path) ?? path);
}
