/** A text as translators read and write it: plain characters, code between braces, and backslash escapes. */
import { mapChildren } from '../../compiler/tree-utils.ts';
import { CompileError } from '../../compiler/diagnostics.ts';
import { Cursor } from '../../compiler/syntax/cursor.ts';
import type { Respelling } from '../../compiler/syntax/invisible.ts';
import { explainByLookalike } from '../../compiler/syntax/lookalikes.ts';
import { asMistake, Mistake } from '../../compiler/syntax/mistake.ts';
import { parse } from '../../compiler/syntax/parse.ts';
import { scanBracketContent } from '../../compiler/syntax/scanner.ts';
import type { Node, Piece, Position, TextNode } from '../../compiler/tree.ts';
import type { Template } from '../../vm/code/template.ts';

const ESCAPED: Readonly<Record<string, string | undefined>> = { n: '\n', t: '\t' };

export function notationOf(template: Template): string {
  return template
    .map((piece) => (typeof piece === 'string' ? piece.replace(/[\\{]/g, '\\$&') : `{${piece.printed}}`))
    .join('');
}

/**
 * Reads a notation into alternating plain runs and placeholders. Each placeholder goes through the parser on its own,
 * so that no other character can become code. Positions are in the notation, and a fault is thrown as a `Mistake`.
 */
export function readNotation(notation: string, respell?: Respelling): Piece[] {
  const pieces: Piece[] = [];
  let run = '';
  let cursor: Cursor | undefined;
  for (let at = 0; at < notation.length; at++) {
    if (notation[at] === '\\' && at + 1 < notation.length) run += ESCAPED[notation[++at]] ?? notation[at];
    else if (notation[at] !== '{') run += notation[at];
    else {
      const end = placeholderEnd((cursor ??= new Cursor(`${notation}\n`)), at);
      pieces.push(run, parsePlaceholder(notation.slice(at, end), cursor.locator.positionOf(at), respell));
      [run, at] = ['', end - 1];
    }
  }
  return [...pieces, run];
}

/** The offset after the brace that closes the one at `start`. */
export function placeholderEnd(cursor: Cursor, start: number, literal: 'text' | 'string' = 'text'): number {
  cursor.startLine(start);
  try {
    cursor.open(cursor.peekRaw('text'), literal);
    scanBracketContent(cursor);
  } catch (thrown) {
    throw explainByLookalike(asMistake(thrown), cursor.tokens);
  }
  return cursor.offset;
}

function parsePlaceholder(placeholder: string, start: Position, respell?: Respelling): Node {
  // The placeholder is parsed as the text `|{…}`, which shifts its first line by one column.
  const place = ({ line, column }: Position): Position => ({
    line: start.line + line - 1,
    column: line === 1 ? start.column + column - 2 : column,
  });
  try {
    return withPositions((parse(`|${placeholder}`, '', respell)[0].expression as TextNode).pieces[1] as Node, place);
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    const [first] = error.diagnostics;
    throw new Mistake(first.code as Mistake['code'], first.message, place(first));
  }
}

/** A copy of a tree with each position mapped by `place`. */
export function withPositions(node: Node, place: (at: Position) => Position): Node {
  return { ...mapChildren(node, (child) => withPositions(child, place)), ...place(node) };
}

/** The offset in a notation of a line and column of it. */
export function indexAt(notation: string, { line, column }: Position): number {
  const lines = notation.split('\n', line);
  return [...lines.slice(0, -1), [...lines[lines.length - 1]].slice(0, column - 1).join('')].join('\n').length;
}
