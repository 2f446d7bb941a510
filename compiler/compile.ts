/**
 * The compiler turns a writer's file into a program, in six steps: decode (source.ts), parse (syntax/), find the
 * speakers (speakers.ts), apply compile-time definitions (define/), resolve names (resolve/) and emit bytecode (emit/).
 *
 * Invariants:
 * - The steps after parsing know only the core tree of tree.ts, and none changes the tree that it is given.
 * - The compiler never runs a script. It knows the library only through the tables of vm/code/.
 * - A file is compiled on its own. What other files do to it has to come in through the options.
 * - A mistake in the source is a `CompileError` with a position.
 */
import { isStackOverflow } from '../vm/base/errors.ts';
import { type Image, writeImage } from '../vm/code/bytecode.ts';
import { DEFAULT_FILE, loadProgram, type Program } from '../vm/code/program.ts';
import { applyDefinitions } from './define.ts';
import type { DefinitionSources } from './define/definitions.ts';
import { CompileError, withSourceLines } from './diagnostics.ts';
import { Assembler } from './emit/assembler.ts';
import { Emitter } from './emit/emitter.ts';
import { Resolver } from './resolve/resolver.ts';
import { InliningFacts } from './resolve/inlining-facts.ts';
import { askedPlaces } from './resolve/story-calls.ts';
import { decodeScript } from './source.ts';
import { applySpeakers } from './speakers.ts';
import { asMistake, compileError } from './syntax/mistake.ts';
import { parseScript } from './syntax/parse.ts';
import type { Block, Position } from './tree.ts';

export interface CompileOptions {
  /** Names the program in errors, snapshots and translation contexts. */
  readonly file?: string;
  /** For bytes that are neither UTF-8 nor UTF-16, such as `windows-1252`. */
  readonly encoding?: string;
  /** Compile-time definitions, such as `{ DEBUG: false, 'log(...)': '' }`. */
  readonly define?: DefinitionSources;
  /**
   * Library names, or all of them, to call through their variables, so that another file or the host may rebind them.
   */
  readonly noInline?: boolean | readonly string[];
  /** Drops the columns of error positions and keeps their lines, for a smaller program. */
  readonly release?: boolean;
  /** The language that the text is in, as a BCP 47 tag. */
  readonly locale?: string;
  /** The names that, before a colon at the start of a text, become its `speaker` tag. */
  readonly speakers?: readonly string[];
}

/** What a project's build packs with its main file. */
export type Attachments = Pick<Image, 'bundled' | 'loads' | 'translation'>;

/** A file's tree, after compile-time definitions, with the text that its positions refer to. */
export interface ParsedFile {
  readonly text: string;
  readonly tree: Block;
  /** The tree before compile-time definitions, if there were any. */
  readonly written?: Block;
  /** For a file in Anselme 1, what it defines. */
  readonly anselme1?: string;
}

/** A program, with what ties it to its source. A lock file describes the source, whatever a build leaves out. */
export interface CompiledFile {
  readonly program: Program;
  /** The tree before compile-time definitions. */
  readonly written: Block;
  /** Whether the program was compiled from another tree than that. */
  readonly hasDefinitions: boolean;
  /** Where each statement of the debug info was written, a parent before its children. */
  readonly origins: readonly (Position | undefined)[];
}

export function compile(source: string | Uint8Array, options: CompileOptions = {}): Program {
  return withinStack(options, () => compileParsed(parseFile(source, options), options));
}

/** The limits on nesting suit the stack of browsers and Node. An embedded engine's may run out before them. */
export function withinStack({ file = DEFAULT_FILE }: CompileOptions, work: () => Program): Program {
  try {
    return work();
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    const message = 'This script is nested too deeply for the stack of this JavaScript engine.';
    throw new CompileError([{ code: 'too-deep', severity: 'error', message, file, line: 1, column: 1 }]);
  }
}

export function parseFile(source: string | Uint8Array, options: CompileOptions = {}): ParsedFile {
  const { file = DEFAULT_FILE, encoding, define = {}, noInline, speakers = [] } = options;
  if (typeof source !== 'string' && !ArrayBuffer.isView(source)) {
    throw new TypeError('compile takes the text of a script, as a string or a Uint8Array');
  }
  const text = decodeScript(source, { file, encoding });
  const tree = applySpeakers(parseScript(text, file, speakers), speakers);
  if (Object.keys(define).length === 0) return { text, tree };
  const rebound = typeof noInline === 'object' ? noInline : [];
  return {
    text,
    written: tree,
    tree: withCompileErrors(text, file, () => applyDefinitions(tree, define, file, rebound)),
  };
}

export function compileParsed(parsed: ParsedFile, options?: CompileOptions, attached?: Attachments): Program {
  return compileFile(parsed, options, attached).program;
}

export function compileFile(
  { text, tree, written = tree, anselme1 }: ParsedFile,
  options: CompileOptions = {},
  attached?: Attachments,
): CompiledFile {
  const { file = DEFAULT_FILE, noInline, release, locale } = options;
  // In Anselme 1 a script may call a function `if`, which does not rebind the one that its front end uses.
  const resolver = new Resolver(new InliningFacts(anselme1 ? [] : tree, noInline), anselme1 !== undefined);
  const out = new Assembler(release);
  new Emitter(out).emitRoutine(withCompileErrors(text, file, () => resolver.resolveBlock(tree)));
  // Loading the bytes verifies the output, and makes a compiled program identical to one read from a file.
  const needs = { inlined: [...resolver.inlined].sort(), asked: askedPlaces(tree, resolver.facts) };
  const image = { ...out.finish(), ...attached, ...needs, file, locale, anselme1 };
  return { program: loadProgram(writeImage(image)), written, hasDefinitions: written !== tree, origins: out.origins };
}

/** Runs a step, and turns what it throws into a `CompileError` that shows the source lines. */
function withCompileErrors<T>(text: string, file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof CompileError) throw new CompileError(withSourceLines(error.diagnostics, text));
    throw compileError([asMistake(error)], file, text);
  }
}
