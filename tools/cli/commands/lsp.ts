import type { Command } from 'commander';
import { parseInteger } from '../options.ts';

export function addLspCommand(anselme: Command): void {
  anselme
    .command('lsp')
    .description('serve an editor, with the Language Server Protocol')
    .option('--stdio', 'talk on standard input and output, which is the default')
    .option('--clientProcessId <number>', 'exit when this process has ended', parseInteger)
    .action(async () => void (await import('../../lsp/main.ts')));
}
