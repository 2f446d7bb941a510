import { isMainThread } from 'node:worker_threads';
import type { Command } from 'commander';
import { addSourceOptions, parseInteger, type SourceOptions } from '../options.ts';

interface ServeOptions extends SourceOptions {
  seed?: number;
}

export function addServeCommand(anselme: Command): void {
  const command = anselme
    .command('serve')
    .description('offer a story to another program, as JSON-RPC 2.0 on standard input and output')
    .argument('[file]', "a script (.ans) or its bytecode (.ansc) (default: the config's main)")
    .option('--seed <number>', 'draw the same random numbers on every run', parseInteger);
  addSourceOptions(command).action(serve);
}

/** The main thread runs the same command again in a worker, which plays the story. */
async function serve(path: string | undefined, options: ServeOptions): Promise<void> {
  if (isMainThread) {
    const { relay } = await import('../../serve/relay.ts');
    process.exitCode = await relay();
    return;
  }
  const { openStory } = await import('../open-story.ts');
  const { serveStory } = await import('../../serve/methods.ts');
  await serveStory(openStory(path, options), options.seed);
}
