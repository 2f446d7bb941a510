/** Makes the nodes of the operands that the grammar recognises. */
import { type LinkedList, toArray } from '../../compiler/syntax/flat.ts';
import { partsOf, trimBlanks } from '../names/spelling.ts';
import { group, itemsOf, type Row } from './group.ts';
import type { Token } from './scanner.ts';
import type { Expression, Hole, Piece } from './tree.ts';

export function number({ value, line, column }: Token): Expression {
  return { kind: 'number', value: Number(value), line, column };
}

export function name({ value, line, column }: Token): Expression {
  return { kind: 'name', parts: partsOf(value), line, column };
}

export function bracketed({ value: bracket, line, column }: Token, row: Row): Expression {
  const body = row ? group(row) : undefined;
  if (bracket !== '(') return { kind: bracket === '[' ? 'list' : 'map', items: itemsOf(body), line, column };
  return body ? { kind: 'group', body, line, column } : { kind: 'nil', line, column };
}

/** Characters and escapes that follow each other make one run. */
export function literal(kind: 'string' | 'text', { line, column }: Token, written: LinkedList<Piece>): Expression {
  const pieces: Piece[] = [];
  for (const piece of toArray(written)) {
    if (typeof piece === 'string' && typeof pieces.at(-1) === 'string') pieces[pieces.length - 1] += piece;
    else pieces.push(piece);
  }
  return { kind, pieces, line, column };
}

export function hole({ value: bracket, line, column }: Token, row: Row, { source = '' }: Token): Hole {
  const isSubtext = bracket === '[';
  return { isSubtext, body: group(row), source: isSubtext ? source : trimBlanks(source.slice(1, -1)), line, column };
}
