/** Lowers strings and texts. */
import type { CallNode, Node, Piece } from '../../compiler/tree.ts';
import { type VariableDefinition, VariableKind } from '../names/definitions.ts';
import type { ExpressionOf, Hole } from '../syntax/tree.ts';
import { lowerCall, operatorCall } from './calls.ts';
import { lowerValue } from './expressions.ts';
import { operation, or, withTags } from './nodes.ts';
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
  const captured = withTags(operation('capture', [], hole), filling);
  const variable = variableShownBy(place, hole);
  const lowered = variable ? or(operation('peek', [], hole, [variable.name]), captured) : captured;
  return { ...(lowered as CallNode), source: hole.source };
}

/** Most holes show one variable, which needs no capture once it has a value. */
function variableShownBy(place: Place, { body }: Hole): VariableDefinition | undefined {
  const meaning = body.kind === 'name' && place.isBuiltIn('{}') ? place.resolve(body.parts, body) : undefined;
  if (!meaning?.variable || meaning.rest.length > 0) return undefined;
  return meaning.variable.scope === '' && meaning.variable.kind !== VariableKind.Host ? meaning.variable : undefined;
}

function lowerInterpolation(place: Place, hole: Hole): Node {
  const value = lowerValue(place, hole.body);
  return place.isBuiltIn('{}') ? value : lowerCall(place, operatorCall(place, '{}', [value], hole));
}
