/** Opens stories on disk, be they source or bytecode. */
import { isUtf8 } from 'node:buffer';
import { existsSync } from 'node:fs';
import { basename, dirname, extname, isAbsolute, join, posix } from 'node:path';
import { decodeSource } from '../../compiler/source.ts';
import { BytecodeError, compile, CompileError, loadProgram, type Program } from '../../index.ts';
import { BYTECODE } from '../../vm/bytecode.ts';
import { HEADER_SIZE, magicOf } from '../../vm/envelope.ts';
import { FileError, readBytes } from '../files.ts';
import type { SourceOptions } from './options.ts';

export function isBytecode(path: string, bytes: Uint8Array): boolean {
  const magic = magicOf(bytes);
  // A script may begin with the same letters, but not with the zero byte of the version after them.
  if (magic === BYTECODE.magic && bytes.subarray(0, HEADER_SIZE).includes(0)) return true;
  // The name counts only for a file too damaged to tell, which is better refused as bytecode than read as a script.
  return extname(path) === '.ansc' && (BYTECODE.magic.startsWith(magic) || !isUtf8(bytes));
}

/** The script that a program was compiled from. */
export interface Source {
  path: string;
  lines: string[];
}

interface OpenFile {
  path: string;
  program: Program;
}

/**
 * A main file and those that it loads. Programs are named from the main file's folder, so that their bytes, and the
 * contexts of translations, do not depend on where the command was run.
 */
export class Story {
  readonly program: Program;
  private readonly folder: string;
  private readonly files = new Map<string, OpenFile>();

  constructor(
    path: string,
    private readonly options: SourceOptions,
  ) {
    this.folder = dirname(path);
    this.program = this.open(path, basename(path));
  }

  /** Serves a script's `load(name)`. A compiled file stands in for a source that was not shipped. */
  resolve(name: string): Program {
    const path = isAbsolute(name) ? name : join(this.folder, name);
    const onlyCompiled = !existsSync(path) && existsSync(`${path}c`);
    return this.open(onlyCompiled ? `${path}c` : path, posix.normalize(name));
  }

  /** The source of the program named `file`, if it lies at hand and has not been edited since. */
  sourceOf(file: string): Source | undefined {
    const opened = [...this.files.values()].find(({ program }) => program.file === file);
    if (!opened) return undefined;
    const path = opened.path.replace(/\.ansc$/, '.ans');
    try {
      const bytes = readBytes(path);
      if (Buffer.compare(this.compile(path, bytes, file).toBytes(), opened.program.toBytes()) !== 0) return undefined;
      return { path, lines: decodeSource(bytes, { file, encoding: this.options.encoding }).split('\n') };
    } catch (error) {
      if (error instanceof FileError || error instanceof CompileError) return undefined;
      throw error;
    }
  }

  private open(path: string, file: string): Program {
    const known = this.files.get(path);
    if (known) return known.program;
    const bytes = readBytes(path);
    const program = isBytecode(path, bytes) ? loadBytecode(path, bytes) : this.compile(path, bytes, file);
    this.files.set(path, { path, program });
    return program;
  }

  private compile(path: string, bytes: Uint8Array, file: string): Program {
    const { encoding, noInline, noInlineFor } = this.options;
    try {
      return compile(bytes, { file, encoding, noInline: noInline ?? noInlineFor });
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      // An editor can follow the path that the user typed, and not the program's name.
      throw new CompileError(error.diagnostics.map((diagnostic) => ({ ...diagnostic, file: path })));
    }
  }
}

function loadBytecode(path: string, bytes: Uint8Array): Program {
  try {
    return loadProgram(bytes);
  } catch (cause) {
    if (cause instanceof BytecodeError) throw new FileError(`${path}: ${cause.message}`, { cause });
    throw cause;
  }
}
