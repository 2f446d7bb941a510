/** Lowers strings and texts. */
import type { CallNode, Node, Piece } from '../../compiler/tree.ts';
import type { ExpressionOf, Hole } from '../syntax/tree.ts';
import { lowerCall, operatorCall } from './calls.ts';
import { lowerValue } from './expressions.ts';
import { operation, withTags } from './nodes.ts';
import type { Place } from './place.ts';

export function lowerString(place: Place, { pieces, line, column }: ExpressionOf<'string'>): Node {
  const lowered = pieces.map((piece) => (typeof piece === 'string' ? piece : lowerInterpolation(place, piece)));
  return { kind: 'string', pieces: lowered, line, column };
}

/** A template has words, which may be none, on both sides of each hole. */
export function lowerText(place: Place, { pieces, line, column }: ExpressionOf<'text'>): Node {
  const lowered: Piece[] = [''];
  for (const piece of pieces) {
    if (typeof piece === 'string') lowered[lowered.length - 1] = piece;
    else lowered.push(lowerHole(place, piece), '');
  }
  return { kind: 'text', pieces: lowered, line, column };
}

/** What the hole's code writes is captured, and becomes part of the text: see runtime/capture.ts. */
function lowerHole(place: Place, hole: Hole): Node {
  const filling = hole.isSubtext
    ? operation('subtext', [lowerValue(place, hole.body)], hole)
    : operation('hole', [lowerInterpolation(place, hole)], hole);
  return { ...(withTags(operation('capture', [], hole), filling) as CallNode), source: hole.source };
}

function lowerInterpolation(place: Place, hole: Hole): Node {
  const value = lowerValue(place, hole.body);
  return place.isBuiltIn('{}') ? value : lowerCall(place, operatorCall(place, '{}', [value], hole));
}
