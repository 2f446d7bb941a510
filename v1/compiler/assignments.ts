/** Lowers `:=` and the compound assignments. */
import { nilNode } from '../../compiler/syntax/desugar.ts';
import type { Node } from '../../compiler/tree.ts';
import type { ExpressionOf } from '../syntax/tree.ts';
import { lowerCall } from './calls.ts';
import { lowerValue } from './expressions.ts';
import { callOf, lookUpLate } from './names.ts';
import { isData, lowerOperator } from './operators.ts';
import type { Place } from './place.ts';
import { getVariable, setVariable, storeVariable } from './variables.ts';

export function lowerAssignment(place: Place, node: ExpressionOf<'infix'>, givesValue: boolean): Node {
  const { operator, left: target, right } = node;
  const name = `_${operator.slice(0, -1)}_`;
  const valueAfter = (old: () => Node): Node => {
    const value = lowerValue(place, right);
    return operator === ':=' ? value : lowerOperator(place, name, [old(), value], node);
  };

  if (target.kind === 'name') {
    const meaning = place.resolve(target.parts, target);
    if (!meaning)
      return lookUpLate(
        'find and set',
        target,
        valueAfter(() => lookUpLate('find value', target)),
      );
    if (meaning.variable && meaning.rest.length === 0) {
      const { variable } = meaning;
      const value = valueAfter(() => getVariable(place, variable, target));
      return givesValue
        ? setVariable(place, variable, value, node)
        : storeVariable(place, variable, value, isData(value), node);
    }
  }
  const call = callOf(place, target);
  if (call)
    return lowerCall(
      place,
      call,
      valueAfter(() => lowerCall(place, call)),
    );
  place.file.report('invalid-assignment', `The left side of ${operator} must be a variable or a call.`, node);
  return nilNode(node);
}
