import type { Command } from 'commander';
import type { ExploreOptions, Progress } from '../../explore/options.ts';
import { writeAtomically } from '../../shared/files.ts';
import { counted, whole } from '../../shared/wording.ts';
import { ExitStatus } from '../failure.ts';
import { addSourceOptions, type SourceOptions } from '../options.ts';
import { addSearchOptions, checkIgnored } from '../search-options.ts';
import { StatusLine } from '../status-line.ts';
import { guardTarget } from '../targets.ts';
import { printable, writeOutput } from '../terminal.ts';

interface Options extends SourceOptions, ExploreOptions {
  lcov?: string;
  json?: true;
  strict?: true;
}

export function addExploreCommand(anselme: Command): void {
  const command = anselme
    .command('explore')
    .description('play every path, to find errors, dead lines and menus with no way out')
    .argument('[file]', "a script (.ans) or its bytecode (.ansc) (default: the config's main)");
  addSearchOptions(command)
    .option('--lcov <file>', 'write the coverage there')
    .option('--json', 'print the report as JSON')
    .option('--strict', 'also fail if a line is not reached or the search is not complete');
  addSourceOptions(command).action(run);
}

async function run(path: string | undefined, options: Options): Promise<void> {
  const { openStory } = await import('../open-story.ts');
  const { explore } = await import('../../explore/index.ts');
  const { formatLcov } = await import('../../explore/coverage.ts');
  const { playableOf } = await import('../../explore/headless-runner.ts');
  const { Report } = await import('../../explore/report.ts');

  const story = openStory(path, options);
  const { lcov } = options;
  const inputs = [story.settings.main, story.settings.config, ...(story.project?.dependencies ?? [])];
  if (lcov !== undefined) guardTarget(lcov, inputs, '--lcov takes a file to write, such as lcov.info');
  checkIgnored(story, options.ignore);

  const status = new StatusLine();
  const exploration = explore(playableOf(story), {
    ...options,
    onProgress: (progress) => status.show(describeProgress(progress)),
  });
  status.clear();

  const command = runCommand(path, options);
  const report = new Report(exploration, { options, command, sourceOf: (file) => story.sourceOf(file) });
  const isLacking = !report.isComplete || report.unreached.length > 0;
  if (report.hasFaults || (options.strict && isLacking)) process.exitCode = ExitStatus.Fault;
  await writeOutput(`${options.json ? JSON.stringify(report) : printable(report.toString())}\n`);
  if (lcov === undefined) return;
  const tracefile = formatLcov(exploration.coverage, (file) => report.pathOf(file));
  writeAtomically(lcov, tracefile);
}

/** With every option that decides what is compiled. */
function runCommand(path: string | undefined, options: SourceOptions): string {
  const { config, define = {}, encoding, locale, language, noInline, noInlineFor } = options;
  const valued = Object.entries({ config, encoding, locale, language, 'no-inline-for': noInlineFor?.join() });
  const words = [
    ...(path === undefined ? [] : [path.replace(/^-/, './-')]),
    ...valued.flatMap(([name, value]) => (typeof value === 'string' ? [`--${name}`, value] : [])),
    ...Object.entries(define).flatMap(([name, code]) => ['--define', `${name}=${code}`]),
    ...(config === false ? ['--no-config'] : []),
    ...(noInline ? ['--no-inline'] : []),
  ];
  return ['anselme run', ...words.map(quoted)].join(' ');
}

function quoted(word: string): string {
  if (/^[\p{L}\p{N}_./:=,@+-]+$/u.test(word)) return word;
  return process.platform === 'win32' ? `"${word.replaceAll('"', '""')}"` : `'${word.replaceAll("'", "'\\''")}'`;
}

function describeProgress({ seconds, states, waiting, picks, plays }: Progress): string {
  const doing = plays > 0 ? counted(plays, 'random play') : `${counted(states, 'state')}, ${whole(waiting)} to go`;
  return `Exploring: ${doing}, ${whole(picks / seconds)} menus a second`;
}
