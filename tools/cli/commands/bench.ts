import type { Command } from 'commander';
import { addSourceOptions, parseChoices, parseCount, parseInteger, parseSeconds } from '../options.ts';

export function addBenchCommand(anselme: Command): void {
  const command = anselme
    .command('bench')
    .description('time how long a story takes to compile, load and play')
    .argument('[file]', "a script (.ans) or its bytecode (.ansc) (default: the config's main)")
    .option('--choices <list>', 'answer the first menus so, counting from 1, and the rest at random', parseChoices)
    .option('--seed <number>', 'for random numbers and random choices', parseInteger, 1)
    .option('--max-menus <count>', 'cut a play off after this many menus', parseCount, 10_000)
    .option('--time <seconds>', 'how long to repeat each measurement', parseSeconds, 0.5)
    .option('--json', 'print the figures as JSON, in seconds');
  addSourceOptions(command).action(async (path, options) => (await import('../bench.ts')).bench(path, options));
}
