/** The outline of a script in Anselme 1. Its diagnostics come with its story. */
import { parse } from '../../v1/syntax/parse.ts';
import { lastLineOf, type Line } from '../../v1/syntax/tree.ts';
import type { Heading } from './outline.ts';
import type { SourceText } from './text.ts';

const KINDS = { function: 'function', class: 'function', checkpoint: 'anchor' } as const;

export function anselme1Outline(text: SourceText): Heading[] {
  const headingsOf = (line: Line): Heading[] => {
    const children = line.children.flatMap(headingsOf);
    if (!('head' in line) && line.kind !== 'definition') return children;
    const named = 'head' in line ? line.head : line.variable;
    const kind = 'head' in line ? KINDS[line.kind] : line.isConstant ? 'constant' : 'variable';
    const { start } = text.spanOfLine(line.line - 1);
    const { end } = text.spanOfLine(lastLineOf(line) - 1);
    const nameStart = text.offsetOf(named);
    const nameSpan = { start: nameStart, end: Math.min(nameStart + named.name.length, text.lineAround(nameStart).end) };
    return named.name.trim() ? [{ start, end, name: named.name, kind, nameSpan, children }] : children;
  };
  return parse(text.content).lines.flatMap(headingsOf);
}
