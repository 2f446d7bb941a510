/** From a writer's file to a program: decode, parse, apply definitions, resolve, emit. */
import { type Image, writeImage } from '../vm/code/bytecode.ts';
import { loadProgram, type Program } from '../vm/code/program.ts';
import { applyDefinitions } from './define.ts';
import type { DefinitionSources } from './define/definitions.ts';
import { CompileError, withSourceLines } from './diagnostics.ts';
import { Assembler } from './emit/assembler.ts';
import { Emitter } from './emit/emitter.ts';
import { Resolver } from './resolve/resolver.ts';
import { InliningFacts } from './resolve/inlining-facts.ts';
import { decodeSource } from './source.ts';
import { asMistake, compileError } from './syntax/mistake.ts';
import { parse } from './syntax/parse.ts';
import type { Block } from './tree.ts';

export interface CompileOptions {
  /** Names the program in errors, snapshots and translation contexts. */
  readonly file?: string;
  /** For bytes that are neither UTF-8 nor UTF-16, such as `windows-1252`. */
  readonly encoding?: string;
  /** Compile-time definitions, such as `{ DEBUG: false, 'log(...)': '' }`. */
  readonly define?: DefinitionSources;
  /** Library names, or all of them, to call through their variables, so that another file or the host may rebind them. */
  readonly noInline?: boolean | readonly string[];
  /** Keeps lines but drops the columns of errors. */
  readonly release?: boolean;
  /** The language that the text is in, as a BCP 47 tag. */
  readonly locale?: string;
}

/** What a project's build packs with its main file. */
export type Attachments = Pick<Image, 'bundled' | 'loads' | 'translation'>;

/** A file's tree, after compile-time definitions, with the text that its positions refer to. */
export interface ParsedFile {
  readonly text: string;
  readonly tree: Block;
}

const DEFAULT_FILE = 'script.ans';

export function compile(source: string | Uint8Array, options: CompileOptions = {}): Program {
  return compileParsed(parseFile(source, options), options);
}

export function parseFile(source: string | Uint8Array, options: CompileOptions = {}): ParsedFile {
  const { file = DEFAULT_FILE, encoding, define = {} } = options;
  if (typeof source !== 'string' && !ArrayBuffer.isView(source)) {
    throw new TypeError('compile takes the text of a script, as a string or a Uint8Array');
  }
  const text = decodeSource(source, { file, encoding });
  const tree = parse(text, file);
  if (Object.keys(define).length === 0) return { text, tree };
  return { text, tree: showingSource(text, file, () => applyDefinitions(tree, define, file)) };
}

export function compileParsed(
  { text, tree }: ParsedFile,
  options: CompileOptions = {},
  attached?: Attachments,
): Program {
  const { file = DEFAULT_FILE, noInline, release, locale } = options;
  const resolver = new Resolver(new InliningFacts(tree, noInline));
  const out = new Assembler(release);
  new Emitter(out).emitRoutine(showingSource(text, file, () => resolver.resolveBlock(tree)));
  // Going through the bytes makes a compiled program and a loaded one the same thing, verified alike.
  return loadProgram(writeImage({ ...out.finish(), ...attached, file, locale, inlined: [...resolver.inlined].sort() }));
}

function showingSource<T>(text: string, file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof CompileError) throw new CompileError(withSourceLines(error.diagnostics, text));
    throw compileError([asMistake(error)], file, text);
  }
}
