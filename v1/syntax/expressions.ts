/** Parses a part of a line as an expression or a text. */
import nearley from 'nearley';
import { chainTooLong, MAX_TREE_DEPTH } from '../../compiler/syntax/limits.ts';
import rules from './grammar.ts';
import { group, type Row } from './group.ts';
import { scan, type ScanOptions, type Token } from './scanner.ts';
import type { SourceLine } from './source-line.ts';
import { type Expression, subexpressionsOf } from './tree.ts';
import { missingValue } from './wording.ts';

/** Gives no expression if there are only blanks. `end` is where it has stopped. */
export function parseCode(
  line: SourceLine,
  start: number,
  limit: number,
  options?: ScanOptions,
): { body: Expression | undefined; end: number } {
  const [tokens, end] = scan(line, start, limit, options);
  return { body: tokens.length > 0 ? checkDepth(group(parseTokens(tokens))) : undefined, end };
}

export function parseText(line: SourceLine, start: number, end: number): Expression {
  const words = line.text.slice(start, end);
  // Most lines of a story are plain words.
  if (!/[\\{[~#]/.test(words)) return { kind: 'text', pieces: words ? [words] : [], ...line.at(start) };
  return parseCode(line, start, end, { isText: true }).body!;
}

/** nearley's own report lists every rule in progress, which is slow and of no use to a writer. */
class Parser extends nearley.Parser {
  reportError(): string {
    return NO_PARSE;
  }
}

const NO_PARSE = 'no parse';
let grammar: nearley.Grammar | undefined;

/** The scanner has matched the brackets and the operators, so all that can still be wrong is a missing operand. */
function parseTokens(tokens: readonly Token[]): Row {
  let read = 0;
  const lexer = { next: () => tokens[read++], reset: () => undefined, save: () => ({}), formatError: () => '' };
  const parser = new Parser((grammar ??= nearley.Grammar.fromCompiled(rules)), { lexer });
  try {
    parser.feed('');
  } catch (error) {
    throw (error as Error).message === NO_PARSE ? missingValue(tokens[read - 2]) : error;
  }
  if (parser.results.length === 0) throw missingValue(tokens.at(-1)!);
  return parser.results[0] as Row;
}

/** Refuses a tree that later passes could not recurse over. */
function checkDepth(root: Expression): Expression {
  let level = [root];
  for (let depth = 0; level.length > 0; depth++) {
    if (depth > MAX_TREE_DEPTH) throw chainTooLong(root);
    level = level.flatMap(subexpressionsOf);
  }
  return root;
}
