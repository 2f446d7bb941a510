import { type Command, InvalidArgumentError } from 'commander';
import type { CompatOptions } from '../../compat/index.ts';
import type { Report } from '../../compat/report.ts';
import type { Version } from '../../compat/version.ts';
import { FileError, isFolder } from '../../shared/files.ts';
import { isHostDeclaration } from '../../shared/host-declarations.ts';
import { counted, whole } from '../../shared/wording.ts';
import { ExitStatus } from '../failure.ts';
import { addSourceOptions } from '../options.ts';
import type { VersionOptions } from '../open-versions.ts';
import { addSearchOptions, checkIgnored } from '../search-options.ts';
import { StatusLine } from '../status-line.ts';
import { printable, writeOutput } from '../terminal.ts';

interface Options extends VersionOptions, CompatOptions {
  saves?: string;
  json?: true;
  strict?: true;
}

export function addCompatCommand(anselme: Command): void {
  const command = anselme
    .command('compat')
    .description("list the places where a patch would refuse a player's snapshot")
    .argument('<old>', 'the bytecode (.ansc) that players have')
    .argument('[main]', "the new script (.ans) or its bytecode (default: the config's main)")
    .option('--saves <folder>', 'try the snapshot files in this folder instead of searching')
    .option('--stand-in <name=code>', "a value for a name of the game: gold=10, 'has(item)=rand(2) == 1'", addStandIn)
    .option('--program <file>', 'other bytecode that the game gives to restore, such as a pack', addProgram);
  addSearchOptions(command)
    .option('--json', 'print the report as JSON')
    .option('--strict', 'also fail if a line is not reached, the search is not complete or a file is skipped');
  addSourceOptions(command).action(run);
}

async function run(oldPath: string, main: string | undefined, options: Options): Promise<void> {
  const { openVersions } = await import('../open-versions.ts');
  const versions = openVersions(oldPath, main, options);
  const status = new StatusLine();
  const { saves } = options;
  const work = saves === undefined ? search(...versions, options, status) : tryFiles(...versions, saves, status);
  const report = await work.finally(() => status.clear());
  if (report.hasFaults || (options.strict && report.isLacking)) process.exitCode = ExitStatus.Fault;
  await writeOutput(`${options.json ? JSON.stringify(report.json) : printable(report.text)}\n`);
}

async function search(old: Version, next: Version, options: Options, status: StatusLine): Promise<Report> {
  const { compare } = await import('../../compat/index.ts');
  const { searchReport } = await import('../../compat/report.ts');
  const { asProgram } = await import('../../../runtime/inspect.ts');
  checkIgnored({ program: asProgram(old.story.program) }, options.ignore);
  const comparison = compare(old, next, {
    ...options,
    onProgress: ({ states, places, snapshots }) =>
      status.show(
        `Comparing: ${counted(states, 'state')}, ${counted(snapshots, 'snapshot')} from ${counted(places, 'place')}`,
      ),
  });
  return searchReport(comparison, options, [...(old.story.answers?.keys() ?? [])]);
}

async function tryFiles(old: Version, next: Version, folder: string, status: StatusLine): Promise<Report> {
  const { compareSaves } = await import('../../compat/saves.ts');
  const { savesReport } = await import('../../compat/report.ts');
  if (!isFolder(folder)) throw new FileError(`--saves: there is no folder ${folder}`);
  const result = compareSaves(old, next, folder, (done, total) =>
    status.show(`Restoring: ${whole(done)} of ${counted(total, 'file')}`),
  );
  // A check that has tried nothing must not pass.
  if ([result.accepted, result.refusals, result.unusable].every(({ length }) => length === 0))
    throw new FileError(`no file in ${folder} holds a snapshot or a save, as bytes or in Base64`);
  return savesReport(result);
}

/** The defaults of parameters have an equals sign too, so the code starts after the first that ends a declaration. */
function addStandIn(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const ends = [...Array.from(text.matchAll(/=/g), ({ index }) => index), text.length];
  const end = ends.find((index) => isHostDeclaration(text.slice(0, index).trim()));
  if (end === undefined)
    throw new InvalidArgumentError("Expected a name or a function first: gold=10, 'has(item)=true'.");
  return { ...earlier, [text.slice(0, end).trim()]: text.slice(end + 1) || '()' };
}

function addProgram(path: string, earlier: string[] = []): string[] {
  return [...earlier, path];
}
