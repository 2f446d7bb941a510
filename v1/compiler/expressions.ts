/**
 * Lowers expressions. One that is used for its *value* gives a value of Anselme 1. One that is used as a *test* gives
 * something that the instructions take for true or false, in which 0 is true.
 */
import { nameNode, nilNode } from '../../compiler/syntax/desugar.ts';
import type { Node } from '../../compiler/tree.ts';
import { LOCAL_SIGN, TAGS_SIGN } from '../names/operations.ts';
import { ASSIGNMENTS } from '../syntax/operators.ts';
import type { Expression, ExpressionOf, Position } from '../syntax/tree.ts';
import { lowerAssignment } from './assignments.ts';
import { lowerCall } from './calls.ts';
import { callOf, lowerName, lowerReference } from './names.ts';
import {
  and,
  asNumber,
  call,
  define,
  lambda,
  literal,
  not,
  onlyIf,
  operation,
  or,
  sequence,
  withTags,
} from './nodes.ts';
import { isComparison, lowerComparison, lowerOperator } from './operators.ts';
import type { Place } from './place.ts';
import { literalOf } from './signatures.ts';
import { lowerString, lowerText } from './texts.ts';
import { implicitCall } from './variables.ts';

/** Holds the values of `a ~? b` so far. */
const RESULTS = `${LOCAL_SIGN}(results)`;

export function lowerValue(place: Place, node: Expression): Node {
  switch (node.kind) {
    case 'nil':
      return nilNode(node);
    case 'number':
      return literal(node.value, node);
    case 'string':
      return lowerString(place, node);
    case 'text':
      return lowerText(place, node);
    case 'name':
      return lowerName(place, node, true);
    case 'group':
      return lowerValue(place, node.body);
    case 'series':
    case 'list':
      return operation('list', lowerAll(place, node.items), node);
    case 'map':
      return operation('map', lowerAll(place, node.items), node);
    case 'prefix':
      return lowerPrefix(place, node);
    case 'infix':
      return lowerInfix(place, node);
    default:
      return lowerCall(place, callOf(place, node)!);
  }
}

export function lowerAll(place: Place, nodes: readonly Expression[]): Node[] {
  return nodes.map((node) => lowerValue(place, node));
}

/** A value that is not called even if it is a reference, as before `(`, `.` and `!`. */
export function lowerUncalled(place: Place, node: Expression): Node {
  if (node.kind === 'name') return lowerName(place, node, false);
  return node.kind === 'infix' && node.operator === '.'
    ? lowerCall(place, callOf(place, node)!)
    : lowerValue(place, node);
}

export function lowerTest(place: Place, node: Expression): Node {
  if (node.kind === 'group') return lowerTest(place, node.body);
  if (node.kind === 'prefix' && node.operator === '!' && place.isBuiltIn('!_'))
    return not(lowerTest(place, node.operand));
  if (node.kind === 'infix') {
    const { operator, left, right } = node;
    if (operator === '&') return and(lowerTest(place, left), lowerTest(place, right));
    if (operator === '|') return or(lowerTest(place, left), lowerTest(place, right));
    const name = `_${operator}_`;
    if (isComparison(name) && place.isBuiltIn(name)) return lowerComparison(name, lowerAll(place, [left, right]), node);
  }
  return operation('true', [lowerValue(place, node)], node);
}

/** An expression whose value is not used. */
export function lowerEffect(place: Place, node: Expression): Node {
  return isAssignment(node) ? lowerAssignment(place, node, false) : lowerValue(place, node);
}

/** Tags such as `who="Ada"` are made once, and not each time that their line runs. */
export function lowerTags(place: Place, items: readonly Expression[], at: Position): Node {
  const fixed = items.map((item) =>
    item.kind === 'infix' && item.operator === '=' ? [literalOf(item.left), literalOf(item.right)] : [null],
  );
  const isFixed = place.isBuiltIn('_=_') && fixed.flat().every((side) => side !== undefined && side !== null);
  return isFixed ? nameNode(TAGS_SIGN + JSON.stringify(fixed), at) : operation('tags', lowerAll(place, items), at);
}

function isAssignment(node: Expression): node is ExpressionOf<'infix'> {
  return node.kind === 'infix' && ASSIGNMENTS.includes(node.operator);
}

function lowerPrefix(place: Place, node: ExpressionOf<'prefix'>): Node {
  const { operator, operand } = node;
  if (operator === '&') return lowerReference(place, node);
  if (operator === '!' && place.isBuiltIn('!_')) return asNumber(lowerTest(place, node));
  return lowerOperator(place, `${operator}_`, [lowerValue(place, operand)], node);
}

function lowerInfix(place: Place, node: ExpressionOf<'infix'>): Node {
  const { operator, left, right } = node;
  if (ASSIGNMENTS.includes(operator)) return lowerAssignment(place, node, true);
  switch (operator) {
    case '&':
    case '|':
      return asNumber(lowerTest(place, node));
    case '~':
      return onlyIf(lowerTest(place, right), lowerValue(place, left));
    case '~?': {
      const results = nameNode(RESULTS, node);
      const append = operation('append', [results, lowerValue(place, left)], node);
      const loop = call('while', [lambda([], lowerTest(place, right)), lambda([], append)], node);
      return sequence([define(RESULTS, operation('list', [], node)), loop, results], node);
    }
    case '#':
      return withTags(lowerTags(place, [right], node), lowerValue(place, left));
    case '.':
      return implicitCall(lowerUncalled(place, node));
    case '!':
      return lowerCall(place, callOf(place, node)!);
    default:
      return lowerOperator(place, `_${operator}_`, [lowerValue(place, left), lowerValue(place, right)], node);
  }
}
