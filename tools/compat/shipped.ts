/** Opens the bytecode that players have. */
import { dirname, resolve } from 'node:path';
import { Program } from '../../vm/code/program.ts';
import { namesTranslation, readStory } from '../project/bytecode.ts';
import { FileError, isFile } from '../shared/files.ts';

export function readCompiled(path: string): Program {
  const content = readStory(path);
  if (content instanceof Program) return content;
  throw new FileError(`${path} is not bytecode: this needs the .ansc file that anselme build wrote`);
}

/**
 * The story in a compiled file, and a `resolve` for the files that are not built into it. That takes only compiled
 * files, since any script nearby is likely to be the new version.
 */
export function openShipped(path: string): { program: Program; resolve: (name: string) => Program } {
  const program = readCompiled(path);
  if (namesTranslation(program.file)) throw new FileError(`${path} is a language pack, not a story`);
  const opened = new Map<string, Program>();

  function open(name: string): Program {
    const compiled = name.endsWith('.ansc') ? name : `${name}c`;
    // A name may start from the main script's folder, or from the root of its project.
    const folders = [dirname(path), resolve(dirname(path), ...program.file.split('/').slice(1).fill('..'))];
    const found = folders.map((folder) => resolve(folder, compiled)).find(isFile);
    if (found === undefined) throw new FileError(`there is no ${compiled} beside ${path}`);
    return readCompiled(found);
  }

  return { program, resolve: (name) => opened.get(name) ?? opened.set(name, open(name)).get(name)! };
}
