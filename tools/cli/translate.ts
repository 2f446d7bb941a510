/** Plays a story in another language without building it first. */
import { CompileError } from '../../compiler/diagnostics.ts';
import type { State } from '../../runtime/index.ts';
import { BytecodeError } from '../../vm/base/errors.ts';
import { Program } from '../../vm/code/program.ts';
import { buildPack } from '../localisation/pack.ts';
import { readStory } from '../project/bytecode.ts';
import type { Story } from '../project/story.ts';
import { FileError } from '../shared/files.ts';
import { reportDiagnostics } from './failure.ts';

/** `path` is a translator's file, or a pack built from one. */
export function packOf(story: Story, path: string): Program {
  const content = readStory(path);
  const { pack, diagnostics } =
    content instanceof Program ? { pack: content, diagnostics: [] } : buildPack(story.program, path, story.settings);
  // A translator tries a file long before it is complete, and the story shows which lines are left.
  const faults = diagnostics.filter(({ code }) => code !== 'missing-translation');
  if (!pack) throw new CompileError(faults);
  reportDiagnostics(faults);
  return pack;
}

export function translate(root: State, story: Story, path: string): void {
  const pack = packOf(story, path);
  try {
    root.setLanguage(pack);
  } catch (cause) {
    if (cause instanceof BytecodeError) throw new FileError(`${path} is not a language pack`, { cause });
    throw cause;
  }
}
