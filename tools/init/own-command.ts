/** How to start this command again, which depends on how the package was installed. */
import { realpathSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import { isFile } from '../shared/files.ts';

const NAME = 'anselme';
const LOCAL_COMMANDS = join('node_modules', '.bin');

/** The words that start the command from a shell in this folder. */
export function ownCommand(folder: string): string[] {
  // Without a local install, npx would look the name up in the registry.
  if (isInstalledAround(resolve(folder))) return ['npx', NAME];
  return isOnPath() ? [NAME] : ['node', realpathSync(process.argv[1])];
}

function isInstalledAround(folder: string): boolean {
  return (
    isFile(join(folder, LOCAL_COMMANDS, NAME)) || (dirname(folder) !== folder && isInstalledAround(dirname(folder)))
  );
}

/** npm puts local commands on the PATH only while it runs one, so those do not count. */
function isOnPath(): boolean {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  return folders.some((folder) => !folder.endsWith(LOCAL_COMMANDS) && isFile(join(folder, NAME)));
}
