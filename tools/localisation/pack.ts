/** Builds a translator's file into a pack: a program whose value is a struct from line ids to quotes of their texts. */
import { basename, extname } from 'node:path';
import { compileParsed } from '../../compiler/compile.ts';
import { applyDefinitions } from '../../compiler/define.ts';
import { CompileError, type Diagnostic } from '../../compiler/diagnostics.ts';
import { infix } from '../../compiler/syntax/desugar.ts';
import { asMistake } from '../../compiler/syntax/mistake.ts';
import type { Node, Position } from '../../compiler/tree.ts';
import type { Program } from '../../vm/code/program.ts';
import { FileError, readBytes } from '../shared/files.ts';
import type { Config } from '../project/config.ts';
import type { Entry } from './catalog.ts';
import { type StoryLine, storyLines } from './lines.ts';
import { StoryNames } from './names.ts';
import { indexAt, withPositions, readNotation } from './notation.ts';
import { readAnselme1Notation } from './notation-anselme1.ts';
import { Reviewer } from './review.ts';
import { TranslationFile } from './translation-file.ts';
import { usableRows } from './usable.ts';

export type PackOptions = Pick<Config, 'encoding' | 'define' | 'host' | 'language' | 'silence'>;

export interface BuiltPack {
  /** Missing if a diagnostic is an error. */
  readonly pack: Program | undefined;
  readonly diagnostics: Diagnostic[];
}

const TOP: Position = { line: 1, column: 1 };

/** Throws a `FileError` or a `CompileError` if the file cannot be read at all. */
export function buildPack(story: Program, path: string, options: PackOptions = {}): BuiltPack {
  if (extname(path).toLowerCase() === '.ans') {
    throw new FileError(`${path} is a script: use it with load("${basename(path)}"), or build from a .po or .csv file`);
  }
  const file = new TranslationFile(path, readBytes(path), options.encoding);
  const locale = file.language ?? story.image.locale ?? 'en';
  const names = new StoryNames(story, options.host, options.language);
  const reviewer = new Reviewer(file, names, locale);
  const items = usableRows(storyLines(story), file).flatMap(({ line, entry }) => {
    const body = literalOf(line, entry, file, names, options);
    if (!body) return [];
    if (!line.program.image.anselme1) reviewer.review(line, body);
    const at = { line: body.line, column: body.column };
    return infix(':', { kind: 'string', pieces: [line.key], ...at }, { kind: 'quote', body, ...at }, at);
  });

  const diagnostics = file.diagnostics.filter(
    ({ severity, code }) => severity === 'error' || !options.silence?.includes(code),
  );
  if (diagnostics.some(({ severity }) => severity === 'error')) return { pack: undefined, diagnostics };
  const tree = [{ expression: { kind: 'struct', items, ...TOP } as const }];
  // Nothing is inlined, since the story may give `&` or `if` a meaning of its own.
  return { pack: compileParsed({ text: '', tree }, { file: basename(path), locale, noInline: true }), diagnostics };
}

/** A translation as a literal whose positions are in the translator's file, or undefined if it is broken. */
function literalOf(
  { kind, program, template }: StoryLine,
  entry: Entry,
  file: TranslationFile,
  names: StoryNames,
  { define = {} }: PackOptions,
): Node | undefined {
  const { translation } = entry;
  const place = (at: Position): Position => file.positionOf(entry.offsetOf(indexAt(translation, at)));
  try {
    if (program.image.anselme1)
      return withPositions({ kind: 'text', pieces: readAnselme1Notation(translation, template), ...TOP }, place);
    const pieces = readNotation(translation, names.respell);
    const expression = withPositions({ kind: kind === 'string' ? kind : 'text', pieces, ...TOP }, place);
    if (pieces.length === 1 || Object.keys(define).length === 0) return expression;
    return applyDefinitions([{ expression }], define, file.path)[0].expression;
  } catch (thrown) {
    if (thrown instanceof CompileError)
      file.report('broken-translation', thrown.diagnostics[0].message, thrown.diagnostics[0]);
    else file.report('broken-translation', asMistake(thrown).message, place(asMistake(thrown).at));
    return undefined;
  }
}
