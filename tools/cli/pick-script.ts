/** Lets the user pick one of the scripts in a folder. */
import { join } from 'node:path';
import { FileError, listFiles } from '../shared/files.ts';
import type { Player } from './play.ts';
import { printable, writeNote } from './terminal.ts';

/** Gives its path, or undefined if the user leaves. With `arrows` it asks on the terminal, and else asks the player. */
export async function pickScript(folder: string, player: Player, arrows: boolean): Promise<string | undefined> {
  const names = scriptsIn(folder);
  if (names.length === 0) throw new FileError(`there is no script (.ans or .ansc) in ${folder}`);
  const index = names.length === 1 ? 0 : await (arrows ? askWithArrows(names) : askByNumber(names, player));
  return index === undefined ? undefined : join(folder, names[index]);
}

/** Those at the top come first. Bytecode is left out where its script is there. */
function scriptsIn(folder: string): string[] {
  const names = new Set(listFiles(folder).filter((name) => /\.ansc?$/i.test(name)));
  const depthOf = (name: string): number => name.split('/').length;
  const { compare } = new Intl.Collator('en', { numeric: true });
  return [...names]
    .filter((name) => !names.has(name.slice(0, -1)))
    .sort((a, b) => depthOf(a) - depthOf(b) || compare(a, b));
}

const QUESTION = 'Which script?';

function askByNumber(names: readonly string[], player: Player): Promise<number | undefined> {
  writeNote([QUESTION, ...names.map((name, i) => `  ${i + 1}. ${name}`)].join('\n'));
  return player.pick(names.length);
}

async function askWithArrows(names: readonly string[]): Promise<number | undefined> {
  const { default: select } = await import('@inquirer/select');
  const choices = names.map((name, value) => ({ name: printable(name), value }));
  try {
    return await select({ message: QUESTION, choices, pageSize: 15, loop: false }, { output: process.stderr });
  } catch (error) {
    if ((error as Error).name === 'ExitPromptError') return undefined;
    throw error;
  }
}
