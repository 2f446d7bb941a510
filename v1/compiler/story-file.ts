/** One file of a story on its way through the compiler: its lines, what they define, and what is wrong with them. */
import type { Diagnostic } from '../../compiler/diagnostics.ts';
import { DEFAULT_FILE } from '../../vm/code/program.ts';
import type { Language } from '../names/built-ins.ts';
import type { FunctionDefinition } from '../names/definitions.ts';
import type { Manifest } from '../names/manifest.ts';
import { partsOf } from '../names/spelling.ts';
import { parse } from '../syntax/parse.ts';
import type { Line, Position } from '../syntax/tree.ts';
import { type Code, diagnostic } from './codes.ts';

export const TOP: Position = { line: 1, column: 1 };

export class StoryFile {
  readonly namespace: string;
  /** In a file with a namespace, that is one function, whose body is all that is written. */
  readonly lines: readonly Line[];
  readonly written: readonly Line[];
  readonly diagnostics: Diagnostic[];
  readonly manifest: Manifest;
  /** The parts of each name that it uses and nothing defines. Another file may be missing. */
  readonly unresolved: (readonly string[])[] = [];
  /** What each line that opens a namespace defines. */
  readonly definitions = new Map<Line, FunctionDefinition>();
  /** For each line that has any, the full names of the checkpoints under it that belong to the function around it. */
  readonly checkpointsUnder = new Map<Line, string[]>();

  constructor(
    readonly name: string,
    readonly text: string,
    namespace: string | undefined,
    language: Language | undefined,
  ) {
    const { lines, mistakes } = parse(text);
    this.diagnostics = mistakes.map(({ code, message, at }) => diagnostic(code, message, name, at));
    this.manifest = { language, variables: [], functions: [], aliases: [] };
    this.namespace = namespace === undefined ? namespaceOf(name.replace(/.*[/\\]/s, '')) : partsOf(namespace).join('.');
    const head = { name: this.namespace, isVariadic: false, ...TOP };
    this.written = lines;
    this.lines = head.name ? [{ kind: 'function', head, source: '', children: lines, ...TOP }] : lines;
  }

  report(code: Code | 'too-deep' | 'too-complex', message: string, at: Position): void {
    this.diagnostics.push(diagnostic(code, message, this.name, at));
  }
}

/** The namespace of a file, from its path: `town/inn.ans` gives `town.inn`. */
export function namespaceOf(path: string): string {
  return partsOf(path.replace(/\.[^./\\]*$/, '').replace(/[/\\\n]/g, '.')).join('.') || namespaceOf(DEFAULT_FILE);
}
