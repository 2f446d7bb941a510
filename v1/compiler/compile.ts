/**
 * The front end of Anselme 1. It parses a story's files (../syntax/), enters their definitions (declare.ts) and lowers
 * each file to the core tree (routines.ts). From there on, the compiler of Anselme 2 does the rest.
 *
 * Invariants:
 * - A story is compiled whole, so each name is resolved here. Only a program in the root namespace looks names up late.
 * - Generated code calls nothing of Anselme 2's library. What no instruction does is an operation of ../runtime/.
 * - A statement of the core tree is one line of the source, so snapshots, line ids and profiles need nothing special.
 */
import { compileParsed, type ParsedFile } from '../../compiler/compile.ts';
import { CompileError, type Diagnostic, withSourceLines } from '../../compiler/diagnostics.ts';
import { decodeScript } from '../../compiler/source.ts';
import { MAX_ERRORS } from '../../compiler/syntax/limits.ts';
import { wrongDialect } from '../../compiler/wrong-dialect.ts';
import { writeImage } from '../../vm/code/bytecode.ts';
import { DEFAULT_FILE, loadProgram, type Program } from '../../vm/code/program.ts';
import type { Language } from '../names/built-ins.ts';
import { writeManifest } from '../names/manifest.ts';
import { isName } from '../names/spelling.ts';
import { diagnostic } from './codes.ts';
import { Declarations } from './declare.ts';
import { Place } from './place.ts';
import { lowerFile } from './routines.ts';
import { StoryFile, TOP } from './story-file.ts';
import { addWarnings } from './warnings.ts';

export interface StorySource {
  readonly source: string | Uint8Array;
  readonly file?: string;
  /** By default the file's name, without its folder and extension. `''` is the root namespace. */
  readonly namespace?: string;
}

export interface StoryOptions extends Omit<StorySource, 'source'> {
  /** Adds aliases for the counters, and in French for the library. */
  readonly language?: Language;
  /** What the game defines, each as `name` or `name(parameters)`. */
  readonly host?: readonly string[];
  /** The other files of the story. */
  readonly with?: readonly StorySource[];
  readonly encoding?: string;
  readonly release?: boolean;
  readonly locale?: string;
}

/** A story that is ready to be emitted, unless one of its diagnostics is an error. */
export interface Analysis {
  /** The main one first. */
  readonly files: readonly { readonly file: StoryFile; readonly parsed: ParsedFile }[];
  /** Its load errors and warnings, in the order of the files and of their lines. */
  readonly diagnostics: readonly Diagnostic[];
}

export function compileStory(source: string | Uint8Array, options: StoryOptions): Program {
  const { files, diagnostics } = analyse(source, options);
  const misnamed = [options, ...(options.with ?? [])].flatMap(checkNamespace);
  const errors = [...misnamed, ...diagnostics.filter(({ severity }) => severity === 'error')];
  if (errors.length > 0) throw new CompileError(errors);
  const { release, locale } = options;
  const [main, ...others] = files.map(({ file, parsed }) =>
    compileParsed(parsed, { file: file.name, release, locale }),
  );
  if (others.length === 0) return main;
  return loadProgram(writeImage({ ...main.image, bundled: others.map((program) => program.toBytes()) }));
}

/** It throws a `CompileError` only for a file that cannot be decoded. */
export function analyse(source: string | Uint8Array, options: StoryOptions = {}): Analysis {
  const { language, host = [] } = options;
  if (language !== undefined && language !== 'en' && language !== 'fr') {
    throw new RangeError(`language is "en" or "fr", not "${language}"`);
  }
  const files = [{ ...options, source }, ...(options.with ?? [])].map((each) => readFile(each, options));
  if (new Set(files.map(({ name }) => name)).size < files.length) {
    throw new TypeError('each source in "with" needs a file name of its own');
  }
  const story = new Declarations(language, host);
  for (const file of files) story.addFile(file);
  const lowered = files.map((file, i) => {
    const tree = lowerFile(new Place(story, file, i === 0 && !file.namespace));
    return { file, parsed: { text: file.text, tree, anselme1: writeManifest(file.manifest) } };
  });
  for (const file of files) addWarnings(story, file);
  return { files: lowered, diagnostics: files.flatMap(diagnosticsOf) };
}

/** One that follows from the name of a file may be anything, and then only keeps other files from naming it. */
function checkNamespace({ namespace, file = DEFAULT_FILE }: Omit<StorySource, 'source'>): Diagnostic[] {
  if (!namespace || isName(namespace)) return [];
  return [
    diagnostic('invalid-namespace', `The namespace "${namespace}" is not a name that a script can write.`, file, TOP),
  ];
}

function readFile({ source, file = DEFAULT_FILE, namespace }: StorySource, options: StoryOptions): StoryFile {
  if (typeof source !== 'string' && !ArrayBuffer.isView(source)) {
    throw new TypeError('compile takes the text of a script, as a string or a Uint8Array');
  }
  return new StoryFile(file, decodeScript(source, { file, encoding: options.encoding }), namespace, options.language);
}

/** A name is resolved for each form that it may be part of, so its error may have been reported more than once. */
function diagnosticsOf({ diagnostics, text, name }: StoryFile): Diagnostic[] {
  const misfit = wrongDialect(text, name, 1);
  // Text lines take any characters, so a short script in Anselme 2 may well load.
  if (misfit)
    return [diagnostics.some(({ severity }) => severity === 'error') ? misfit : { ...misfit, severity: 'warning' }];
  const distinct = new Map(
    [...diagnostics].reverse().map((each) => [`${each.line} ${each.column} ${each.code}`, each]),
  );
  const sorted = [...distinct.values()].sort((a, b) => a.line - b.line || a.column - b.column);
  return withSourceLines(sorted.slice(0, MAX_ERRORS), text);
}
