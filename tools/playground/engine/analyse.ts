/** Compiles the scripts as they stand in the editor, and finds what `anselme check` and `anselme graph` would. */
import { CompileError } from '../../../compiler/diagnostics.ts';
import { disassemble } from '../../../vm/code/disassemble.ts';
import type { Program } from '../../../vm/code/program.ts';
import { checkStory } from '../../check/index.ts';
import { storyFilesOf } from '../../analysis/scripts.ts';
import { storyGraph } from '../../graph/index.ts';
import { Scripts } from '../../project/scripts.ts';
import { memoryFileSource } from '../../project/file-source.ts';
import type { Analysis, Story } from '../protocol.ts';

export function analyse({ scripts, settings }: Story): { analysis: Analysis; program?: Program } {
  try {
    const fileSource = memoryFileSource(new Map(scripts.map(({ name, text }) => [name, text])));
    const project = new Scripts(scripts[0].name, fileSource, settings);
    const program = project.build();
    const files = storyFilesOf(project);
    const diagnostics = [...project.diagnostics, ...checkStory(files, settings)];
    const built = { graph: storyGraph(files, settings), listing: disassemble(program) };
    return { analysis: { diagnostics, built }, program };
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    return { analysis: { diagnostics: error.diagnostics } };
  }
}
