import type { Command } from 'commander';
import { addSourceOptions, type SourceOptions } from '../options.ts';
import { printable, writeOutput } from '../terminal.ts';

export function addDisassembleCommand(anselme: Command): void {
  const command = anselme
    .command('disassemble')
    .description('list the instructions of a story')
    .argument('[file]', "a script (.ans) or its bytecode (.ansc) (default: the config's main)");
  addSourceOptions(command).action(list);
}

async function list(path: string | undefined, options: SourceOptions): Promise<void> {
  const { disassemble } = await import('../../../index.ts');
  const { openStory } = await import('../open-story.ts');
  await writeOutput(`${printable(disassemble(openStory(path, options).program)).trimEnd()}\n`);
}
