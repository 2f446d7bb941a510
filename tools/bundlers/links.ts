/**
 * A bundler follows symbolic links and hands over a file's real path. A story needs the path that was written, as the
 * command has: that decides which config it finds, and the names of its files in saves and line ids.
 */
import { realpathSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { isFile } from '../shared/files.ts';
import { requestOf, splitId } from './request.ts';

/** The id for an import in `folder`, if it names a story by a path that leads through a link. */
export function linkedStory(source: string, folder: string): string | undefined {
  const [written, query] = splitId(source);
  if (!requestOf(source) || !(isAbsolute(written) || /^\.\.?\//.test(written))) return undefined;
  const path = resolve(folder, written);
  return isFile(path) && realpathSync(path) !== path ? path + query : undefined;
}

/** The nearest folder in which this package is installed, going up the path as it is written. */
export function installationFolder(folder: string): string | undefined {
  if (isFile(join(folder, 'node_modules/anselme-vm/package.json'))) return folder;
  return dirname(folder) === folder ? undefined : installationFolder(dirname(folder));
}

/** The folder of the module that an import is in. An entry has no importer. */
export function folderOf(importer: string | undefined): string {
  return importer ? dirname(splitId(importer)[0]) : '.';
}
