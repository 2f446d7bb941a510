import { basename, join, resolve } from 'node:path';
import type { Command } from 'commander';
import { namesFolder, writeAtomically } from '../../shared/files.ts';
import { reportDiagnostics, reportFailure, UsageError } from '../failure.ts';
import { addSourceOptions, settingsFor, type SourceOptions } from '../options.ts';
import { BYTECODE_ADVICE, guardTarget } from '../targets.ts';

interface CompileOptions extends SourceOptions {
  output?: string;
}

export function addCompileCommand(anselme: Command): void {
  const command = anselme
    .command('compile')
    .description('compile scripts to bytecode, each without the files that it loads')
    .argument('<files...>', 'scripts (.ans)')
    .option('-o, --output <path>', 'the file to write, or a folder for several (default: beside each script)')
    .option('--release', 'leave out the columns of errors');
  addSourceOptions(command).action(compileAll);
}

async function compileAll(paths: string[], options: CompileOptions): Promise<void> {
  const targets = planTargets(paths, options.output);
  const { compileAlone } = await import('../../project/alone.ts');
  for (const [target, path] of targets) {
    // One faulty script does not hide the faults of the next.
    try {
      const { program, warnings } = compileAlone(path, settingsFor(path, options));
      reportDiagnostics(warnings);
      writeAtomically(target, program.toBytes());
    } catch (error) {
      reportFailure(error);
    }
  }
}

/** The script to compile into each target. Refuses, before anything is written, a plan that would lose a file. */
function planTargets(paths: string[], output: string | undefined): Map<string, string> {
  const targets = new Map<string, string>();
  for (const path of paths) {
    const target = targetOf(path, output, paths.length > 1);
    guardTarget(target, [path], BYTECODE_ADVICE);
    const other = targets.get(target);
    if (other !== undefined && resolve(other) !== resolve(path)) {
      throw new UsageError(`${other} and ${path} would both be written to ${target}`);
    }
    targets.set(target, path);
  }
  return targets;
}

function targetOf(path: string, output: string | undefined, several: boolean): string {
  const beside = `${path.replace(/\.ans$/i, '')}.ansc`;
  if (output === undefined) return beside;
  if (namesFolder(output)) return join(output, basename(beside));
  if (!several) return output;
  if (/\.ansc?$/i.test(output)) throw new UsageError(`with several scripts, -o takes a folder, not ${output}`);
  return join(output, basename(beside));
}
