import type { Command } from 'commander';
import { namesTranslation } from '../../project/bytecode.ts';
import { CONFIG_NAME } from '../../project/config.ts';
import { FileError, isFolder } from '../../shared/files.ts';
import { addSourceOptions, parseChoices, parseInteger, type SourceOptions } from '../options.ts';
import { pickScript } from '../pick-script.ts';
import type { Player } from '../play.ts';
import { AskingPlayer, ListedPlayer } from '../players.ts';
import { writeNote } from '../terminal.ts';

interface RunOptions extends SourceOptions {
  choices?: number[];
  seed?: number;
  json?: true;
  profile?: true;
}

export function addRunCommand(anselme: Command): void {
  const command = anselme
    .command('run')
    .description('play a story')
    .argument('[file]', `a script, its bytecode, or a folder to pick one from (default: "main" in ${CONFIG_NAME})`)
    .option('--choices <list>', 'answer the menus without asking, counting from 1: 2,1,3', parseChoices)
    .option('--seed <number>', 'draw the same random numbers on every run', parseInteger)
    .option('--json', 'print each event as one line of JSON')
    .option('--translation <file>', 'play in the language of this .po or .csv file, or of this pack')
    .option('--profile', 'list the hottest functions and lines at the end');
  addSourceOptions(command).action(run);
}

async function run(path: string | undefined, options: RunOptions): Promise<void> {
  const player = options.choices ? new ListedPlayer(options.choices) : new AskingPlayer();
  try {
    if (path === undefined || !isFolder(path)) return await playStory(path, player, options);
    const picked = await pickScript(path, player, !options.choices && process.stdin.isTTY && process.stderr.isTTY);
    if (picked !== undefined) await playStory(picked, player, options);
  } finally {
    player.close();
  }
}

async function playStory(path: string | undefined, player: Player, options: RunOptions): Promise<void> {
  const { createState } = await import('../../../index.ts');
  const { createClock } = await import('../../../timers/index.ts');
  const { anselme1 } = await import('../../../v1/index.ts');
  const { defineStandIns } = await import('../../shared/stand-ins.ts');
  const { formatProfile, startProfiling } = await import('../../profile/index.ts');
  const { play } = await import('../play.ts');
  const { reportScriptError } = await import('../script-error.ts');
  const { openStory } = await import('../open-story.ts');
  const { JsonView, TranscriptView } = await import('../views.ts');

  const story = openStory(path, options);
  const { main, language, host, translation } = story.settings;
  if (namesTranslation(story.program.file))
    throw new FileError(`${main} is a pack, not a story: give it to --translation`);
  const root = createState({
    dialects: story.program.image.anselme1 ? [anselme1] : [],
    language,
    seed: options.seed,
    print(text) {
      process.stdout.write(view.endLine());
      writeNote(text);
    },
    resolve(name) {
      const program = story.resolve(name);
      profiler?.watch(program);
      return program;
    },
  });
  const clock = createClock(root);
  defineStandIns(root, host);
  if (translation !== undefined) (await import('../translate.ts')).translate(root, story, translation);
  const profiler = options.profile && startProfiling(story.program);
  const state = root.branch();
  state.run(story.program);
  const view = options.json ? new JsonView(state) : new TranscriptView(state);

  try {
    const last = await play(state, view, player, clock);
    const spare = player instanceof ListedPlayer ? player.unused : [];
    if (last.type === 'error') reportScriptError(last.error, story);
    else if (spare.length > 0) writeNote(`anselme: the story ended with choices to spare: ${spare.join()}`);
  } finally {
    if (profiler) writeNote(formatProfile(profiler.stop(), (file) => story.sourceOf(file)));
  }
}
