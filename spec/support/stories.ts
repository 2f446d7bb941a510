import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { createState, loadProgram } from '../../runtime/index.ts';
import { anselme } from './command.ts';

/** The lines of a story without menus, played from its bytes as a game would. */
export function linesOf(bytes: Uint8Array, pack?: Uint8Array) {
  const state = createState().branch();
  if (pack) state.setLanguage(loadProgram(pack));
  state.run(loadProgram(bytes));
  const lines = [];
  while (state.active) {
    const event = state.step();
    if (event.type === 'error') throw event.error;
    if (event.type === 'text') lines.push(...event.lines.map((line) => line.text));
  }
  return lines;
}

/** The text of a PO file for a story, in which a translator has filled in these lines. */
export function frenchFor(cwd: string, main: string, words: Record<string, string>) {
  anselme(['extract', main, '-o', 'fr.po'], { cwd });
  const blank = readFileSync(join(cwd, 'fr.po'), 'utf8');
  rmSync(join(cwd, 'fr.po'));
  return blank.replace(/msgid "(.+)"\nmsgstr ""/g, (_, line) => `msgid "${line}"\nmsgstr "${words[line] ?? ''}"`);
}
