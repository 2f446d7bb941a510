import { join } from 'node:path';
import type { Command } from 'commander';
import type { Diagnostic } from '../../../compiler/diagnostics.ts';
import { FileError, isFolder, listFiles } from '../../shared/files.ts';
import { counted } from '../../shared/wording.ts';
import { ExitStatus, reportDiagnostics } from '../failure.ts';
import { addSourceOptions, settingsFor, type SourceOptions } from '../options.ts';
import { writeNote, writeOutput } from '../terminal.ts';

interface CheckOptions extends SourceOptions {
  json?: true;
  strict?: true;
}

export function addCheckCommand(anselme: Command): void {
  const command = anselme
    .command('check')
    .description('find mistakes in scripts and the files that they load, without running them')
    .argument('[files...]', "scripts, or folders of them (default: the config's main)")
    .option('--json', 'print the diagnostics on standard output, as a JSON array')
    .option('--strict', 'exit with 1 on warnings too');
  addSourceOptions(command).action(check);
}

async function check(paths: string[], options: CheckOptions): Promise<void> {
  const { checkFiles } = await import('../check-files.ts');
  const scripts = paths.length > 0 ? paths.flatMap((path) => scriptsAt(path, options)) : [undefined];
  const diagnostics = checkFiles(scripts, (path) => settingsFor(path, options), options.define);
  if (options.json) await writeOutput(`${JSON.stringify(diagnostics.map(({ fixes, ...told }) => told))}\n`);
  else {
    reportDiagnostics(diagnostics);
    if (diagnostics.length > 0 || process.stderr.isTTY) writeNote(summaryOf(diagnostics));
  }
  if (diagnostics.some(({ severity }) => options.strict || severity === 'error')) process.exitCode = ExitStatus.Fault;
}

/** In Anselme 1 a folder is one story. */
function scriptsAt(path: string, options: CheckOptions): string[] {
  if (!isFolder(path)) return [path];
  const names = listFiles(path).filter((name) => /\.ans$/i.test(name));
  if (names.length === 0) throw new FileError(`there is no script (.ans) in ${path}`);
  return settingsFor(path, options).dialect === 1 ? [path] : names.sort().map((name) => join(path, name));
}

function summaryOf(diagnostics: readonly Diagnostic[]): string {
  const counts = ['error', 'warning'].flatMap((word) => {
    const count = diagnostics.filter(({ severity }) => severity === word).length;
    return count > 0 ? counted(count, word) : [];
  });
  return counts.join(', ') || 'No mistakes found.';
}
