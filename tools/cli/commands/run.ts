import { Option, type Command } from 'commander';
import { addSourceOptions, parseChoices, parseInteger, type SourceOptions } from '../options.ts';
import { AskingPlayer, ListedPlayer } from '../players.ts';
import { writeNote } from '../terminal.ts';

interface RunOptions extends SourceOptions {
  choices?: number[];
  seed?: number;
  json?: true;
  language: 'en' | 'fr';
}

export function addRunCommand(anselme: Command): void {
  const command = anselme
    .command('run')
    .description('play a story')
    .argument('<file>', 'a script (.ans) or its bytecode (.ansc)')
    .option('--choices <list>', 'answer the menus without asking, counting from 1: 2,1,3', parseChoices)
    .option('--seed <number>', 'roll the same dice on every run', parseInteger)
    .option('--json', 'print each event as one line of JSON')
    .addOption(new Option('--language <code>', "language of the library's names").choices(['en', 'fr']).default('en'));
  addSourceOptions(command).action(run);
}

async function run(path: string, options: RunOptions): Promise<void> {
  const { createState } = await import('../../../index.ts');
  const { createClock } = await import('../../../timers/index.ts');
  const { play } = await import('../play.ts');
  const { JsonView, TranscriptView } = await import('../views.ts');
  const { Story } = await import('../story.ts');
  const { reportScriptError } = await import('../script-error.ts');

  const story = new Story(path, options);
  const { language, seed, choices } = options;
  const root = createState({ language, seed, resolve: (name) => story.resolve(name), print: writeNote });
  const clock = createClock(root);
  const state = root.branch();
  state.run(story.program);

  const view = options.json ? new JsonView(state) : new TranscriptView(state);
  const listed = choices && new ListedPlayer(choices);
  const last = await play(state, view, listed ?? new AskingPlayer(), clock);
  if (last.type === 'error') reportScriptError(last.error, story);
  else if (listed?.unused.length) writeNote(`anselme: the story ended with choices to spare: ${listed.unused.join()}`);
}
