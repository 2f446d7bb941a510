/** Tells scripts, compiled files and translations apart, and opens them. */
import { isUtf8 } from 'node:buffer';
import { extname } from 'node:path';
import { parseFile } from '../../compiler/compile.ts';
import { CompileError } from '../../compiler/diagnostics.ts';
import { BYTECODE } from '../../vm/code/bytecode.ts';
import { HEADER_SIZE, magicOf } from '../../vm/base/envelope.ts';
import { BytecodeError } from '../../vm/base/errors.ts';
import { loadProgram, type Program } from '../../vm/code/program.ts';
import { forCompiler } from '../shared/code-pages.ts';
import { FileError, isFile, readBytes } from '../shared/files.ts';

/** Also true of a pack's `file`, since a pack is named after its translation. */
export const namesTranslation = (path: string): boolean => /\.(pot?|[ct]sv)$/i.test(path);

function isBytecode(path: string, bytes: Uint8Array): boolean {
  const magic = magicOf(bytes);
  // A script may begin with the same letters, but not with the zero byte of the version after them.
  if (magic === BYTECODE.magic && bytes.subarray(0, HEADER_SIZE).includes(0)) return true;
  // The name counts only for a file too damaged to tell, which is better refused as bytecode than read as a script.
  return extname(path) === '.ansc' && (BYTECODE.magic.startsWith(magic) || !isUtf8(bytes));
}

/** A clone without Git LFS has this in place of each large file. It happens to be valid syntax. */
const LFS_POINTER = /^version https:\/\/git-lfs\./;

/** The contents of a file that is not bytecode. Under the name of a compiled file, only a valid script is accepted. */
function asScript(path: string, bytes: Uint8Array, encoding: string | undefined): string | Uint8Array {
  const source = forCompiler(bytes, encoding);
  if (extname(path) !== '.ansc') return source;
  if (LFS_POINTER.test(new TextDecoder().decode(bytes)))
    throw new FileError(`${path} is not bytecode but a Git LFS pointer: fetch the file with git lfs pull`);
  try {
    parseFile(source, { encoding });
  } catch (cause) {
    if (!(cause instanceof CompileError)) throw cause;
    throw new FileError(`${path} is not bytecode but text: build it or copy it again`, { cause });
  }
  return source;
}

/** A script, or the program in a compiled file. */
export function readStory(path: string, encoding?: string): string | Uint8Array | Program {
  const bytes = readBytes(path);
  try {
    return isBytecode(path, bytes) ? loadProgram(bytes) : asScript(path, bytes, encoding);
  } catch (cause) {
    if (cause instanceof BytecodeError) throw new FileError(`${path}: ${cause.message}`, { cause });
    throw cause;
  }
}

export function readScript(path: string, encoding?: string): string | Uint8Array {
  if (namesTranslation(path)) throw new FileError(`${path} is a translation, not a script: give it to --translation`);
  if (!isFile(path) && isFile(`${path}.ans`))
    throw new FileError(`there is no script ${path}; did you mean ${path}.ans?`);
  const bytes = readBytes(path);
  if (isBytecode(path, bytes)) throw new FileError(`${path} is already bytecode, and this needs a script`);
  return asScript(path, bytes, encoding);
}
