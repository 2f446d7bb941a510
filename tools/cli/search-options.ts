/** The options of the commands that search a story's paths. */
import type { Command } from 'commander';
import { stringsOf } from '../../vm/code/program.ts';
import { DEFAULTS } from '../explore/options.ts';
import type { Story } from '../project/story.ts';
import { UsageError } from './failure.ts';
import { parseCount, parseInteger, parseList, parseSeconds } from './options.ts';

export function addSearchOptions(command: Command): Command {
  return command
    .option('--max-time <seconds>', 'stop after this long', parseSeconds, DEFAULTS.maxTime)
    .option('--max-states <count>', 'stop the search after this many states', parseCount, DEFAULTS.maxStates)
    .option('--plays <count>', 'random plays after a search that is not complete', parseCount, DEFAULTS.plays)
    .option('--seed <number>', 'the first seed for random numbers and random plays', parseInteger, DEFAULTS.seed)
    .option('--ignore <names>', 'variables or persistent variables whose values decide nothing: visits,log', addNames);
}

type Searched = Pick<Story, 'program'> & Partial<Pick<Story, 'project'>>;

/** Refuses a name for `--ignore` that the story does not have, which is most likely misspelt. */
export function checkIgnored(story: Searched, names: readonly string[] = []): void {
  const unknown = names.find((name) => !mayMention(story, name));
  if (unknown !== undefined)
    throw new UsageError(`--ignore: the story has no variable or persistent variable "${unknown}"`);
}

function mayMention({ program, project }: Searched, name: string): boolean {
  if (project?.diagnostics.some(({ code }) => code === 'computed-load')) return true;
  // The keys of a script or storylet are made of its name and a field.
  const parts = [name, ...name.split('.')];
  return [...program.project.values()].some((file) =>
    [...stringsOf(file), ...file.image.names.flat()].some((known) => parts.includes(known)),
  );
}

function addNames(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...parseList(text)].filter((name) => name !== '');
}
