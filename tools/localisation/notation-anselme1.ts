/** Reads the translation of a line in Anselme 1, which may move, repeat or drop the line's placeholders but add none. */
import { callNode, nameNode } from '../../compiler/syntax/desugar.ts';
import { Mistake } from '../../compiler/syntax/mistake.ts';
import type { Piece } from '../../compiler/tree.ts';
import { placeholdersOf, type Template } from '../../vm/code/template.ts';

const ESCAPED: Readonly<Record<string, string | undefined>> = { n: '\n', t: '\t' };
const TOP = { line: 1, column: 1 };

/** As `readNotation`. A placeholder is never run: the runtime goes by its source. */
export function readAnselme1Notation(notation: string, original: Template): Piece[] {
  const codes = placeholdersOf(original).sort((a, b) => b.length - a.length);
  const pieces: Piece[] = [];
  let run = '';
  for (let at = 0; at < notation.length; at++) {
    if (notation[at] === '\\' && at + 1 < notation.length) run += ESCAPED[notation[++at]] ?? notation[at];
    else if (notation[at] !== '{') run += notation[at];
    else {
      const source = codes.find((code) => notation.startsWith(`{${code}}`, at)) ?? refuse(notation.slice(0, at), codes);
      pieces.push(run, { ...callNode(nameNode('placeholder', TOP), [], TOP), source });
      [run, at] = ['', at + source.length + 1];
    }
  }
  return [...pieces, run];
}

function refuse(before: string, codes: readonly string[]): never {
  const lines = before.split('\n');
  const known = codes.length > 0 ? `only ${[...new Set(codes)].map((code) => `{${code}}`).join(', ')}` : 'none';
  const message = `In Anselme 1 a translation has the placeholders of its line, which has ${known}. Write a plain brace as \\{.`;
  throw new Mistake('missing-value', message, { line: lines.length, column: [...lines.at(-1)!].length + 1 });
}
