/** Compiles one script without the files that it loads, which the game then serves through `resolve`. */
import { parseFile } from '../../compiler/compile.ts';
import { CompileError } from '../../compiler/diagnostics.ts';
import type { Program } from '../../vm/code/program.ts';
import { bundle } from './bundle.ts';
import { readScript } from './bytecode.ts';
import { linksOf } from './links.ts';
import { nameOf } from './project.ts';
import type { Settings } from './settings.ts';

export function compileAlone(path: string, settings: Settings): Program {
  const { root, encoding, define } = settings;
  const parsed = parseFile(readScript(path), { file: path, encoding, define });
  try {
    return bundle([{ name: nameOf(path, root), parsed, links: linksOf(parsed.tree), loads: new Map() }], settings);
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    throw new CompileError(error.diagnostics.map((diagnostic) => ({ ...diagnostic, file: path })));
  }
}
