/** A main script and every file that it loads or includes by a literal path, wherever they are kept. It needs no file system. */
import { type CompiledFile, type CompileOptions, parseFile } from '../../compiler/compile.ts';
import { CompileError, type Diagnostic, type Fix, withSourceLines } from '../../compiler/diagnostics.ts';
import type { Image } from '../../vm/code/bytecode.ts';
import { Program } from '../../vm/code/program.ts';
import { hostName } from '../shared/host-declarations.ts';
import { analyseStory } from './anselme1.ts';
import { bundle, type BundleOptions, compileFiles, imagesUnder, type LinkedFile, type ProjectLock } from './bundle.ts';
import type { FileSource } from './file-source.ts';
import { linksOf, type Load } from './links.ts';
import { findLoadTarget, missingFileFixes, missingFileMessage } from './load-target.ts';
import { staleLockWarnings } from './stale-lock.ts';

export interface ScriptsOptions extends Omit<CompileOptions, 'file'> {
  readonly dialect?: 1 | 2;
  readonly language?: 'en' | 'fr';
  /** In Anselme 1, the main script's path from the story's folder. By default it is at the top. */
  readonly pathInStory?: string;
  readonly host?: readonly string[];
  readonly silence?: readonly string[];
  readonly lock?: ProjectLock;
  /** Takes the place of the parser, for an editor that keeps its trees. */
  readonly parse?: (path: string, source: string | Uint8Array) => Pick<LinkedFile, 'parsed' | 'links'>;
}

export interface ProjectFile extends LinkedFile {
  /** Where it is kept, in the terms that the main file was given in. */
  readonly path: string;
}

/** Called with a description of the next step, such as `reading intro.ans`. */
export type Progress = (step: string) => void;

/** A file whose loads are being followed. */
interface Visit {
  readonly file: ProjectFile & { readonly loads: Map<string, string> };
  readonly pending: Load[];
  /** The one that is being followed. */
  current?: Load;
}

export class Scripts {
  /** The scripts that parse, the main one first and the others in the order that they are first loaded. */
  readonly files: ProjectFile[] = [];
  /** Syntax errors, missing files, cycles and computed loads, each with the path of its file. */
  readonly diagnostics: Diagnostic[] = [];
  /** Every path that was read or looked for: a change at any of them may change the build. */
  readonly dependencies = new Set<string>();
  /** What the last `build` has found wrong with the lock. */
  lockWarnings: readonly Diagnostic[] = [];

  private readonly compiled: Image[] = [];
  /** The name of each file met so far, by its identity. */
  private readonly names = new Map<string, string>();
  /** The chain of loads from the main file to the one being read. Unlike recursion, a stack allows any length. */
  private readonly stack: Visit[] = [];

  /** Throws if the main file cannot be read, or a definition is malformed. All other faults go to `diagnostics`. */
  constructor(
    readonly main: string,
    private readonly fileSource: FileSource,
    private readonly options: ScriptsOptions = {},
    private readonly progress?: Progress,
  ) {
    this.dependencies.add(main);
    if (options.dialect === 1) this.openAnselme1();
    else this.open(main, fileSource.read(main));
    for (let visit; (visit = this.stack.at(-1));) {
      visit.current = visit.pending.shift();
      if (visit.current) this.follow(visit, visit.current);
      else this.stack.pop();
    }
  }

  /** One program that holds every file. Throws a `CompileError` if any of them, or the lock, has an error. */
  build(): Program {
    const stale = new Set<string>();
    const onStale = (name: string): void => void stale.add(name);
    const program = this.compiling((options) => bundle(this.files, { ...options, lock: this.readLock(), onStale }));
    const paths = this.files.flatMap(({ name, path }) => (stale.has(name) ? path : []));
    this.lockWarnings = staleLockWarnings(paths, this.options.silence);
    return program;
  }

  /** Each script on its own, and without the lock. */
  compile(): CompiledFile[] {
    return this.compiling((options) => compileFiles(this.files, options));
  }

  protected readLock(): ProjectLock | undefined {
    return this.options.lock;
  }

  private compiling<T>(work: (options: BundleOptions) => T): T {
    const errors = this.diagnostics.filter(({ severity }) => severity === 'error');
    if (errors.length > 0) throw new CompileError(errors);
    const { files, compiled } = this;
    const onFile = (name: string, done: number): void =>
      this.progress?.(`compiling ${name} (${done + 1} of ${files.length})`);
    try {
      return work({ ...this.options, compiled, onFile });
    } catch (error) {
      throw error instanceof CompileError ? new CompileError(this.locate(error.diagnostics)) : error;
    }
  }

  /** Gives diagnostics their source line, and a path that an editor can follow in place of a file's name. */
  locate(diagnostics: readonly Diagnostic[]): Diagnostic[] {
    const sources = new Map(
      this.files.map(({ name, path, parsed }) => [name, { path, lines: parsed.text.split('\n') }]),
    );
    return diagnostics.map((each) => {
      const source = sources.get(each.file);
      return source ? { ...each, file: source.path, sourceLine: each.sourceLine ?? source.lines[each.line - 1] } : each;
    });
  }

  /** Such a story is read whole, and has no loads to follow. Its diagnostics include all that `check` has to say. */
  private openAnselme1(): void {
    const { main, fileSource, options } = this;
    try {
      const { files, diagnostics } = analyseStory(main, fileSource, options, (path) => this.dependencies.add(path));
      for (const { file, parsed } of files) {
        this.files.push({
          name: fileSource.nameOf(file.name),
          path: file.name,
          parsed,
          links: linksOf([]),
          loads: new Map(),
        });
      }
      this.diagnostics.push(
        ...diagnostics.filter(({ severity, code }) => severity === 'error' || !options.silence?.includes(code)),
      );
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      this.diagnostics.push(...error.diagnostics);
    }
  }

  /** Adds a file to the project, and gives its name in the program. */
  private open(path: string, content: string | Uint8Array | Program, spelling = path): string {
    let name = this.fileSource.nameOf(spelling);
    this.progress?.(`reading ${name}`);
    if (content instanceof Program) {
      const images = imagesUnder(name, content);
      this.compiled.push(...images);
      name = images[0].file;
    } else {
      this.parse(name, path, content);
    }
    this.names.set(this.fileSource.identify(path) ?? path, name);
    return name;
  }

  private parse(name: string, path: string, source: string | Uint8Array): void {
    const { encoding, define, speakers } = this.options;
    try {
      const known = this.options.parse?.(path, source);
      const parsed = known?.parsed ?? parseFile(source, { encoding, define, speakers, file: path });
      const file = {
        name,
        path,
        parsed,
        links: known?.links ?? linksOf(parsed.tree),
        loads: new Map<string, string>(),
      };
      this.files.push(file);
      this.stack.push({ file, pending: [...file.links.loads] });
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      // A faulty definition is not this file's fault, and would be told again for each of the others.
      if (error.diagnostics.some(({ file }) => file !== path)) throw error;
      this.diagnostics.push(...error.diagnostics);
    }
  }

  /** Whether a name may mean a function of the story or the game, instead of the library's. */
  private isRedefined({ callee, verb }: Load, { links }: ProjectFile): boolean {
    if (links.declared.has(callee) || this.options.host?.map(hostName).includes(callee)) return true;
    // Another file's export overloads `load`, and replaces the fallback `include`.
    return verb === 'include' && this.files.some((file) => file.links.exported.has(callee));
  }

  private follow({ file }: Visit, load: Load): void {
    const report = (severity: Diagnostic['severity'], code: string, message: string, fixes: Fix[] = []): void => {
      if (severity === 'warning' && this.options.silence?.includes(code)) return;
      const diagnostic = { code, severity, message, file: file.path, line: load.line, column: load.column };
      this.diagnostics.push(
        ...withSourceLines([fixes.length > 0 ? { ...diagnostic, fixes } : diagnostic], file.parsed.text),
      );
    };
    const { verb } = load;
    const namesScript = /\.ansc?$/i.test(load.path ?? '');
    const isRedefined = this.isRedefined(load, file);
    if (isRedefined && !namesScript) return;
    if (load.path === undefined) {
      const message =
        'This path is only known as the story plays, so its file is not built in. Write the path in full, or give ' +
        'createState a resolve option.';
      return report('warning', 'computed-load', message);
    }

    const written = { path: load.path, typed: load.typed! };
    const target = findLoadTarget(written, file.path, this.fileSource, (place) => this.dependencies.add(place));
    if (!target) {
      if (verb === 'include' && isRedefined) return;
      // The game may have an `include` of its own that `host` leaves out.
      const severity = verb === 'load' || namesScript ? 'error' : 'warning';
      const fixes = missingFileFixes(written, file.path, this.fileSource);
      return report(severity, 'missing-file', missingFileMessage(verb, written, file.path, this.fileSource), fixes);
    }
    const { path, spelling } = target;
    const known = this.names.get(this.fileSource.identify(path)!);
    const start = this.stack.findIndex((visit) => visit.file.name === known);
    const cycle = start < 0 ? [] : this.stack.slice(start);
    // An included file runs once, so a cycle of includes alone comes to an end.
    if (cycle.some(({ current }) => current?.verb === 'load')) {
      const chain = [...cycle.map((visit) => visit.file.name), known].join(' → ');
      const advice = 'Use include for all of them, or move what they share to a file that loads none of them.';
      return report('error', 'load-cycle', `These loads go round in a circle: ${chain}. ${advice}`);
    }
    if (file.loads.has(load.path) && file.loads.get(load.path) !== known) {
      const message = `Without its backslashes, "${load.typed}" is the same string as another path here. Write / instead.`;
      return report('error', 'missing-file', message);
    }
    try {
      file.loads.set(load.path, known ?? this.open(path, this.fileSource.read(path), spelling));
    } catch (error) {
      if (!(error instanceof Error && error.name === 'FileError')) throw error;
      report('error', 'unreadable-file', `Cannot ${verb} "${load.path}": ${error.message}.`);
    }
  }
}
