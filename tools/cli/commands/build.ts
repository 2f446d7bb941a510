import { basename, dirname, extname, join, resolve } from 'node:path';
import type { Command } from 'commander';
import { namesFolder, writeAtomically } from '../../shared/files.ts';
import type { Build } from '../../build.ts';
import { CONFIG_NAME, findConfig } from '../../project/config.ts';
import type { Settings } from '../../project/settings.ts';
import { repeatOnChange } from '../../project/watch.ts';
import { counted } from '../../shared/wording.ts';
import { ExitStatus, reportDiagnostics, reportFailure, UsageError } from '../failure.ts';
import { addSourceOptions, settingsFor, type SourceOptions } from '../options.ts';
import { StatusLine } from '../status-line.ts';
import { BYTECODE_ADVICE, guardTarget } from '../targets.ts';
import { writeNote } from '../terminal.ts';

interface BuildOptions extends SourceOptions {
  output?: string;
  pack?: true;
  watch?: true;
}

export function addBuildCommand(anselme: Command): void {
  const command = anselme
    .command('build')
    .description('compile a script and all that it loads into one file')
    .argument('[main]', `the first script, or in Anselme 1 a folder (default: "main" in ${CONFIG_NAME})`)
    .option('-o, --output <path>', 'the file to write (default: beside the script)')
    .option('-w, --watch', 'build again whenever a file changes')
    .option('--release', 'leave out the columns of errors')
    .option('--no-release', 'keep them, whatever the config says')
    .option('--strict', 'fail on any warning, and write nothing')
    .option('--no-strict', 'allow warnings, whatever the config says')
    .option('--translation <file>', 'build the story in the language of this .po or .csv file')
    .option('--pack', 'write that translation alone, for a game to pass to setLanguage');
  addSourceOptions(command).action(start);
}

async function start(path: string | undefined, options: BuildOptions): Promise<void> {
  const { build } = await import('../../build.ts');

  function buildOnce(watch?: (path: string) => void): void {
    const settings = settingsFor(path, options);
    const target = targetOf(settings, options);
    const inputs: string[] = [];
    const status = new StatusLine();
    let built: Build;
    try {
      built = build(settings.main, settings, {
        pack: options.pack,
        ownDefinitions: options.define,
        progress: (step) => status.show(step),
        watch: (input) => void (inputs.push(input), watch?.(input)),
      });
    } finally {
      status.clear();
    }
    guardTarget(target, inputs, BYTECODE_ADVICE);
    deliver(built, target, options);
  }

  if (!options.watch) return buildOnce();
  await repeatOnChange((watch) => {
    const config = options.config ?? findConfig(dirname(path ?? '.')) ?? join(dirname(path ?? '.'), CONFIG_NAME);
    if (config) watch(config);
    try {
      buildOnce(watch);
    } catch (error) {
      if (error instanceof UsageError) throw error;
      reportFailure(error);
    }
    writeNote('Watching for changes. Press Ctrl+C to stop.');
  });
}

function deliver({ program, diagnostics, scripts }: Build, target: string, { pack }: BuildOptions): void {
  reportDiagnostics(diagnostics);
  if (!program) {
    process.exitCode = ExitStatus.Fault;
    return;
  }
  const bytes = program.toBytes();
  writeAtomically(target, bytes);
  const size = bytes.length < 1000 ? `${bytes.length} bytes` : `${(bytes.length / 1000).toFixed(1)} kB`;
  const content = pack ? 'a language pack' : counted(scripts, 'script');
  writeNote(`Built ${target}: ${content}, ${size}.`);
}

/** A pack goes beside the story that the config builds, and never over it. */
function targetOf(settings: Settings & { main: string }, { output, pack }: BuildOptions): string {
  const main = /(^|[/\\])\.\.?[/\\]?$/.test(settings.main) ? resolve(settings.main) : settings.main;
  const source = pack ? settings.translation : main;
  if (source === undefined) throw new UsageError('--pack needs a translation, as in --translation fr.po');
  const name = `${basename(source, extname(source))}.ansc`;
  const within = (path: string): string => (namesFolder(path) ? join(path, name) : path);
  const usual = settings.output === undefined ? join(dirname(source), name) : within(settings.output);
  const target = output === undefined ? (pack ? join(dirname(usual), name) : usual) : within(output);
  if (pack && output === undefined && name === basename(settings.output ?? `${basename(settings.main, '.ans')}.ansc`)) {
    throw new UsageError(`the pack would replace the story ${target}; name another file with -o`);
  }
  return target;
}
