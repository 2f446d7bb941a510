import { join, resolve } from 'node:path';
import type { Command } from 'commander';
import { ownCommand } from '../../init/own-command.ts';
import { STORY_FILES } from '../../init/story.ts';
import { ownVersions } from '../../init/versions.ts';
import { webFiles } from '../../init/web.ts';
import { createFiles } from '../../shared/files.ts';
import { UsageError } from '../failure.ts';
import { printable, writeOutput } from '../terminal.ts';

type Step = readonly [command: string, purpose: string];

const storySteps = (anselme: string): Step[] => [
  [`${anselme} run`, 'play the story'],
  [`${anselme} playground`, 'edit it as it plays'],
  [`${anselme} check`, 'find mistakes'],
  [`${anselme} build`, 'compile it for a game'],
];

const WEB_STEPS: Step[] = [
  ['npm install', 'get Vite and the runtime'],
  ['npm run dev', 'play the game, and see each edit at once'],
  ['npm run check', 'find mistakes'],
  ['npm run build', 'write the finished game to dist/'],
];

export function addInitCommand(anselme: Command): void {
  anselme
    .command('init')
    .description('start a project with a short story')
    .argument('<folder>', 'where to put it; no file there is overwritten')
    .option('--web', 'add a small Vite game that plays the story')
    .action(init);
}

async function init(folder: string, { web }: { web?: true }): Promise<void> {
  if (folder === '') throw new UsageError('name a folder for the project, or . for this one');
  const files = Object.entries({ ...STORY_FILES, ...(web && webFiles(ownVersions())) });
  const paths = new Map(files.map(([name, text]) => [join(folder, name), text]));
  createFiles(paths);

  const steps = web ? WEB_STEPS : storySteps(ownCommand(folder).map(asArgument).join(' '));
  const width = Math.max(...steps.map(([command]) => command.length));
  const lines = [
    'Created:',
    ...Array.from(paths.keys(), (path) => `  ${path}`),
    '',
    'Next:',
    ...(resolve(folder) === resolve() ? [] : [`  cd ${asArgument(folder)}`]),
    ...steps.map(([command, purpose]) => `  ${command.padEnd(width)}  # ${purpose}`),
  ];
  await writeOutput(printable(`${lines.join('\n')}\n`));
}

/** A path as it is typed in a shell. */
function asArgument(name: string): string {
  const path = name.replace(/^-/, './-');
  if (/^[\p{L}\p{N}_./:-]+$/u.test(path)) return path;
  return process.platform === 'win32' ? `"${path}"` : `'${path.replaceAll("'", `'\\''`)}'`;
}
