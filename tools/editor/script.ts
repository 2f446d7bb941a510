/** One version of one file. It has a tree whatever its mistakes, and works out the rest when it is first asked. */
import { type ParsedFile, parseFile } from '../../compiler/compile.ts';
import { applyDefinitions } from '../../compiler/define.ts';
import { CompileError, type Diagnostic } from '../../compiler/diagnostics.ts';
import { decodeSource } from '../../compiler/source.ts';
import { applySpeakers } from '../../compiler/speakers.ts';
import { Mistake } from '../../compiler/syntax/mistake.ts';
import type { Block } from '../../compiler/tree.ts';
import type { Config } from '../project/config.ts';
import { type Links, linksOf } from '../project/links.ts';
import { Syntax } from './syntax.ts';
import { SourceText, type Span } from './text.ts';

export type Source = string | Uint8Array;
export type ScriptOptions = Pick<Config, 'dialect' | 'encoding' | 'define' | 'speakers'>;

export interface Location extends Span {
  readonly script: Script;
}

export class Script {
  readonly text: SourceText;
  /** Its `text` lacks the lines that do not parse, since the checks scan it again. */
  readonly parsed: ParsedFile;
  readonly links: Links;
  /** What keeps it from parsing. The mistakes of a compile-time definition name no file of the story. */
  readonly errors: Diagnostic[] = [];
  /** A script in Anselme 1 has an empty tree and no tokens here, so the features find nothing in it. */
  readonly isAnselme1: boolean;
  private knownSyntax: Syntax | undefined;

  constructor(
    readonly path: string,
    readonly source: Source,
    { dialect, encoding, define, speakers }: ScriptOptions,
  ) {
    const text = this.attempt(() => decodeSource(source, { file: path, encoding })) ?? '';
    // An editor drops the mark of a file that it opens, so only one in its own text takes room.
    this.text = new SourceText(text, typeof source === 'string' && source.startsWith('\ufeff'));
    this.isAnselme1 = dialect === 1;
    const code = this.isAnselme1 ? '' : text;
    this.parsed =
      this.attempt(() => parseFile(code, { file: path, define, speakers })) ?? this.partly(define, speakers);
    this.links = linksOf(this.parsed.tree);
  }

  get syntax(): Syntax {
    return (this.knownSyntax ??= new Syntax(this.isAnselme1 ? new SourceText('') : this.text));
  }

  /** The tree before compile-time definitions, which has all the code that the writer sees. */
  get written(): Block {
    return this.parsed.written ?? this.parsed.tree;
  }

  private partly(define: ScriptOptions['define'] = {}, speakers: readonly string[] = []): ParsedFile {
    const text = this.syntax.soundText;
    const written = applySpeakers(this.syntax.tree, speakers);
    try {
      return { text, written, tree: applyDefinitions(written, define, this.path, []) };
    } catch (error) {
      if (error instanceof CompileError || error instanceof Mistake) return { text, tree: written };
      throw error;
    }
  }

  private attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      this.errors.push(...error.diagnostics);
      return undefined;
    }
  }
}
