/** Compiles the parsed files of a project into one program. It needs no file system. */
import { type CompiledFile, compileFile, type CompileOptions, type ParsedFile } from '../../compiler/compile.ts';
import { CompileError, type Diagnostic } from '../../compiler/diagnostics.ts';
import { type Image, writeImage } from '../../vm/code/bytecode.ts';
import { loadProgram, type Program } from '../../vm/code/program.ts';
import { applyLock, type Lock } from '../lock/index.ts';
import { hostName } from '../shared/host-declarations.ts';
import { withDistinctIds } from '../shared/id-clashes.ts';
import type { Links } from './links.ts';

export interface LinkedFile {
  /** Its name in the program: its path from the project's root, with forward slashes. */
  readonly name: string;
  readonly parsed: ParsedFile;
  readonly links: Links;
  /** For each path that it gives to `load` or `include`, the name of that file. */
  readonly loads: ReadonlyMap<string, string>;
}

export interface ProjectLock {
  readonly lock: Lock;
  /** Whether there is a script of this name, though this build may not hold it. */
  readonly exists?: (name: string) => boolean;
}

export interface BundleOptions extends Pick<CompileOptions, 'noInline' | 'release' | 'locale'> {
  /** The game's names, each as `name` or `name(parameters)`. */
  readonly host?: readonly string[];
  /** Files that were compiled already. */
  readonly compiled?: readonly Image[];
  readonly lock?: ProjectLock;
  /** Called with the name of each file that has changed since it was locked, or is not in the lock. */
  readonly onStale?: (name: string) => void;
  /** Called before each file is compiled. */
  readonly onFile?: (name: string, done: number) => void;
}

/** The first file is the main one. Throws a `CompileError` with the mistakes of them all. */
export function bundle(files: readonly LinkedFile[], options: BundleOptions = {}): Program {
  const { compiled = [], lock, onStale } = options;
  const unlocked = compileFiles(files, options);
  const locked = lock && applyLock(lock.lock, unlocked, lock);
  locked?.stale.forEach((name) => onStale?.(name));
  const programs = locked?.programs ?? unlocked.map(({ program }) => program);

  const [main, ...others] = withDistinctIds([...programs, ...compiled.map((image) => loadProgram(writeImage(image)))]);
  const bundled = others.map((program) => program.toBytes());
  return bundled.length > 0 ? attach(main, { bundled }) : main;
}

/** Each file on its own, and without the lock. Throws as `bundle` does. */
export function compileFiles(files: readonly LinkedFile[], options: BundleOptions): CompiledFile[] {
  const { release, locale, onFile } = options;
  const noInline = options.noInline === true || namesNotToInline(files, options);
  const diagnostics: Diagnostic[] = [];
  const compiled = files.flatMap(({ name, parsed, loads }, done) => {
    onFile?.(name, done);
    try {
      return compileFile(parsed, { file: name, noInline, release, locale }, { loads: [...loads] });
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      diagnostics.push(...error.diagnostics);
      return [];
    }
  });
  if (diagnostics.length > 0) throw new CompileError(diagnostics);
  return compiled;
}

/** The same program, with other files or a translation packed into it. */
export function attach(program: Program, attached: Pick<Image, 'bundled' | 'translation'>): Program {
  return loadProgram(writeImage({ ...program.image, ...attached }));
}

/**
 * The files of a compiled project, main one first. Their names get `folder` as a prefix, so that they clash with none.
 */
export function imagesUnder(folder: string, program: Program): Image[] {
  return [...program.project.values()].map(({ image }) => ({
    ...image,
    file: `${folder}/${image.file}`,
    loads: image.loads?.map(([path, file]) => [path, `${folder}/${file}`] as const),
    bundled: [],
  }));
}

/** The compiler sees what a file rebinds for itself, but not what the other files or the game do. */
function namesNotToInline(files: readonly LinkedFile[], { noInline, host = [] }: BundleOptions): string[] {
  const asked = typeof noInline === 'object' ? noInline : [];
  return [...asked, ...host.map(hostName), ...files.flatMap(({ links }) => links.rebinds)];
}
