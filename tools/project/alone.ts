/** Compiles one script without the files that it loads, which the game then serves through `resolve`. */
import { parseFile } from '../../compiler/compile.ts';
import { CompileError, type Diagnostic } from '../../compiler/diagnostics.ts';
import type { Program } from '../../vm/code/program.ts';
import { bundle } from './bundle.ts';
import { readScript } from './bytecode.ts';
import { linksOf } from './links.ts';
import { projectLock } from './lock-file.ts';
import { nameOf, Project } from './project.ts';
import type { Settings } from './settings.ts';
import { staleLockWarnings } from './stale-lock.ts';

export function compileAlone(path: string, settings: Settings): { program: Program; warnings: Diagnostic[] } {
  if (settings.dialect === 1) return compileWhole(path, settings);
  const { root, encoding, define, speakers } = settings;
  const parsed = parseFile(readScript(path, encoding), { file: path, encoding, define, speakers });
  const file = { name: nameOf(path, root), parsed, links: linksOf(parsed.tree), loads: new Map() };
  const lock = projectLock(settings);
  const stale: string[] = [];
  try {
    const program = bundle([file], { ...settings, lock, onStale: () => stale.push(path) });
    return { program, warnings: staleLockWarnings(stale, settings.silence) };
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    throw new CompileError(error.diagnostics.map((diagnostic) => ({ ...diagnostic, file: path })));
  }
}

/** Anselme 1 resolves its names as it is compiled, so a script cannot do without the files that it names. */
function compileWhole(path: string, settings: Settings): { program: Program; warnings: Diagnostic[] } {
  const project = new Project(path, settings);
  return { program: project.build(), warnings: [...project.diagnostics, ...project.lockWarnings] };
}
