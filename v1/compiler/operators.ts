/** Lowers an operator whose operands are lowered already. One that only the library defines becomes an instruction. */
import { calleeName, type Node } from '../../compiler/tree.ts';
import type { Position } from '../syntax/tree.ts';
import { lowerCall, operatorCall } from './calls.ts';
import { asNumber, call, not, operation } from './nodes.ts';
import type { Place } from './place.ts';

/** These give a number or a string, and have the same names in the core tree. */
const ARITHMETIC = new Set(['_+_', '_-_', '_*_', '_/_', '_%_', '_^_', '-_']);
const ORDER = new Set(['_<_', '_<=_', '_>_', '_>=_']);

export function lowerOperator(place: Place, operator: string, operands: readonly Node[], at: Position): Node {
  if (place.isBuiltIn(operator)) {
    if (ARITHMETIC.has(operator)) return call(operator, operands, at);
    if (operator === '_=_') return call('_:_', operands, at);
    if (isComparison(operator)) return asNumber(lowerComparison(operator, operands, at));
  }
  return lowerCall(place, operatorCall(place, operator, operands, at));
}

export function isComparison(operator: string): boolean {
  return ORDER.has(operator) || operator === '_==_' || operator === '_!=_';
}

/** The library's comparison, as a test. */
export function lowerComparison(operator: string, operands: readonly Node[], at: Position): Node {
  // The instruction for equality rounds numbers to 14 digits, which makes no difference beside a string or 0.
  const isExact = operands.some((node) => node.kind === 'string' || (node.kind === 'number' && node.value === 0));
  if (ORDER.has(operator) || isExact) return call(operator, operands, at);
  const test = operation('equal', operands, at);
  return operator === '_==_' ? test : not(test);
}

/** Whether a node surely gives a number or a string. */
export function isData(node: Node): boolean {
  return node.kind === 'number' || node.kind === 'string' || ARITHMETIC.has(calleeName(node) ?? '');
}
