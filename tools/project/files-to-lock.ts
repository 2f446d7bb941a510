/** Gathers the scripts that a project's lock covers. */
import { join } from 'node:path';
import type { Diagnostic } from '../../compiler/diagnostics.ts';
import type { CompiledFile, Lock } from '../lock/index.ts';
import { isFile } from '../shared/files.ts';
import { Project } from './project.ts';
import type { Settings } from './settings.ts';

/**
 * The main script with those that it loads, and every script that was locked before and still exists. One lock serves
 * all the stories of a folder, and the files that they load by a computed path.
 */
export function filesToLock(
  settings: Settings & { main: string },
  previous: Lock | undefined,
): { files: CompiledFile[]; diagnostics: Diagnostic[] } {
  const files = new Map<string, CompiledFile>();
  const add = (main: string): Project => {
    const project = new Project(main, settings);
    for (const file of project.compile()) if (!files.has(file.program.file)) files.set(file.program.file, file);
    return project;
  };
  const { diagnostics } = add(settings.main);
  // In Anselme 1 a file's names depend on the story that it is part of, so it cannot be compiled as a story of its own.
  if (settings.dialect === 1) return { files: [...files.values()], diagnostics };
  // A definition may drop a `load` that another build follows.
  const hasDefinitions = Object.keys(settings.define ?? {}).length > 0;
  const written = hasDefinitions ? new Project(settings.main, { ...settings, define: {} }).files : [];
  for (const { name } of [...written, ...(previous?.files.filter(({ retired }) => !retired) ?? [])]) {
    const path = join(settings.root, name);
    if (!files.has(name) && isFile(path)) add(path);
  }
  return { files: [...files.values()], diagnostics };
}
