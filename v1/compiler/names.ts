/** Lowers a name, and the forms that mean one thing after the name of a function and another after anything else. */
import type { Node } from '../../compiler/tree.ts';
import type { VariableDefinition } from '../names/definitions.ts';
import type { LateVerb } from '../names/operations.ts';
import type { Expression, ExpressionOf, Position } from '../syntax/tree.ts';
import { type Call, lowerCall, operatorCall } from './calls.ts';
import { lowerAll, lowerUncalled, lowerValue } from './expressions.ts';
import { literal, operation } from './nodes.ts';
import type { Candidates, Place } from './place.ts';
import { getVariable, implicitCall, onVariable, readVariable } from './variables.ts';

type Name = ExpressionOf<'name'>;

/** The infix operators that are forms of the language, and no calls. */
const FORMS = /^([&|~#]|~\?|(:|[-+*/%^]|\/\/)=)$/;

/** With `callsReference`, a reference that the name gives is called. A function's own name is called in any case. */
export function lowerName(place: Place, node: Name, callsReference: boolean): Node {
  const meaning = place.resolve(node.parts, node);
  if (!meaning) return callsReference ? implicitCall(lookUpLate('find', node)) : lookUpLate('find value', node);
  if (!meaning.variable) return lowerCall(place, callOf(place, node)!);
  if (meaning.rest.length === 0) return (callsReference ? readVariable : getVariable)(place, meaning.variable, node);
  const member = lowerCall(place, callOf(place, node)!);
  return callsReference ? implicitCall(member) : member;
}

export function lookUpLate(verb: LateVerb, { parts, line, column }: Name, ...args: Node[]): Node {
  return operation(verb, args, { line, column }, parts);
}

export function lowerReference(place: Place, node: ExpressionOf<'prefix'>): Node {
  const { operand } = node;
  if (operand.kind === 'name') {
    const meaning = place.resolve(operand.parts, operand);
    if (!meaning) return lookUpLate('find reference', operand);
    if (!meaning.variable) return operation('reference', [place.activation(node)], node, meaning.functions);
    if (meaning.rest.length === 0) return onVariable(place, 'refer', meaning.variable, node);
  }
  return lowerCall(place, operatorCall(place, '&_', [lowerUncalled(place, operand)], node));
}

/** The call that an expression is, if it is one. */
export function callOf(place: Place, node: Expression): Call | undefined {
  const operate = (operator: string, ...args: Node[]): Call => operatorCall(place, operator, args, node);
  switch (node.kind) {
    case 'name': {
      const meaning = place.resolve(node.parts, node);
      if (meaning?.variable) return memberCall(place, meaning.variable, meaning.rest, node);
      return (
        meaning && { form: 'enter', candidates: { parts: node.parts, names: meaning.functions }, args: [], at: node }
      );
    }
    case 'call': {
      const { callee } = node;
      const candidates = functionsNamed(place, callee);
      if (candidates) return { form: 'call', candidates, args: lowerAll(place, node.args), at: callee };
      return operate('()', lowerCallee(place, callee), ...lowerAll(place, node.args));
    }
    case 'method': {
      const [receiver, ...rest] = node.args;
      const args = [lowerUncalled(place, receiver), ...lowerAll(place, rest)];
      return { form: 'call', candidates: place.candidates(...node.parts), args, at: node };
    }
    case 'suffix':
      if (node.operator === ';') return operate('_;', lowerValue(place, node.operand));
      return functionsNamed(place, node.operand)
        ? callOf(place, node.operand)
        : operate('_!', lowerCallee(place, node.operand));
    case 'prefix':
      return node.operator === '&' ? undefined : operate(`${node.operator}_`, lowerValue(place, node.operand));
    case 'infix': {
      const { operator, left, right } = node;
      const lowerLeft = operator === '.' || operator === '!' ? lowerUncalled : lowerValue;
      return FORMS.test(operator)
        ? undefined
        : operate(`_${operator}_`, lowerLeft(place, left), lowerValue(place, right));
    }
    default:
      return undefined;
  }
}

/** The `.` operator, for the parts of a name that follow a variable. */
function memberCall(
  place: Place,
  variable: VariableDefinition,
  rest: readonly string[],
  at: Position,
): Call | undefined {
  if (rest.length === 0) return undefined;
  return operatorCall(place, '_._', [getVariable(place, variable, at), literal(rest.join('.'), at)], at);
}

function functionsNamed(place: Place, node: Expression): Candidates | undefined {
  if (node.kind !== 'name') return undefined;
  const meaning = place.resolve(node.parts, node);
  return meaning && !meaning.variable ? { parts: node.parts, names: meaning.functions } : undefined;
}

/** What `(…)` or `!` applies to. A function that is looked up late comes as a reference. */
function lowerCallee(place: Place, node: Expression): Node {
  return node.kind === 'name' && !place.resolve(node.parts, node)
    ? lookUpLate('find', node)
    : lowerUncalled(place, node);
}
