import { type Command, InvalidArgumentError } from 'commander';
import { CONFIG_NAME } from '../../project/config.ts';
import { UsageError } from '../failure.ts';
import type { LockOptions, TypedPlace } from '../lock.ts';
import { addSourceOptions, settingsFor, type SourceOptions } from '../options.ts';

export function addLockCommand(anselme: Command): void {
  const command = anselme
    .command('lock')
    .description('record the id of every statement, so that saves, translations and voice files outlive edits')
    .argument('[main]', `the first script (default: "main" in ${CONFIG_NAME})`)
    .option('--check', 'write nothing, and exit with 1 if the lock is missing or stale')
    .option('--match <id=file:line>', 'say that the statement there is the one that had this id', addMatch)
    .option('--new <file:line>', 'say that the statement there is new, which undoes a match', addPlace)
    .option('--no-ask', 'take what is in doubt for new, even on a terminal');
  addSourceOptions(command).action(async (path: string | undefined, options: LockOptions & SourceOptions) => {
    if (options.check && (options.match || options.new)) throw new UsageError('--check takes no --match or --new');
    const { lockStory } = await import('../lock.ts');
    await lockStory(settingsFor(path, options), options);
  });
}

function parsePlace(text: string, example: string): TypedPlace {
  const [, path, line, column] = /^(.+?):(\d+)(?::(\d+))?$/.exec(text) ?? [];
  if (path === undefined) throw new InvalidArgumentError(`Expected something like ${example}.`);
  return { path, line: Number(line), column: column === undefined ? column : Number(column) };
}

function addPlace(text: string, earlier: LockOptions['new'] = []): LockOptions['new'] {
  return [...earlier, parsePlace(text, 'story.ans:12')];
}

function addMatch(text: string, earlier: LockOptions['match'] = []): LockOptions['match'] {
  const [, id, place = ''] = /^([^=]+)=(.*)$/.exec(text) ?? [];
  return [...earlier, { id, ...parsePlace(place, 'gn6ngdf6xs=story.ans:12') }];
}
