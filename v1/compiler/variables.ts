/** Lowers the reading and writing of a variable, for each way in which one is stored. */
import { nameNode } from '../../compiler/syntax/desugar.ts';
import type { Node } from '../../compiler/tree.ts';
import { type VariableDefinition, VariableKind } from '../names/definitions.ts';
import { localName, UNCALLED_SIGN, VARIABLE_SIGN, type VariableVerb } from '../names/operations.ts';
import type { Position } from '../syntax/tree.ts';
import { assign, operation, or } from './nodes.ts';
import type { Place } from './place.ts';

export function onVariable(
  place: Place,
  verb: VariableVerb,
  variable: VariableDefinition,
  at: Position,
  ...args: Node[]
): Node {
  return operation(verb, [place.activation(at), ...args], at, [variable.name]);
}

/** Its value as it is. */
export function getVariable(place: Place, variable: VariableDefinition, at: Position): Node {
  if (variable.kind === VariableKind.Local) return nameNode(localName(variable), at);
  return variable.scope ? onVariable(place, 'get', variable, at) : nameNode(UNCALLED_SIGN + variable.name, at);
}

/** Its value, called if that is a reference. */
export function readVariable(place: Place, variable: VariableDefinition, at: Position): Node {
  if (variable.kind === VariableKind.Local) return implicitCall(getVariable(place, variable, at));
  return variable.scope ? onVariable(place, 'read', variable, at) : nameNode(VARIABLE_SIGN + variable.name, at);
}

export function implicitCall(value: Node): Node {
  return operation('called', [value], value);
}

/** An assignment that gives its value. */
export function setVariable(place: Place, variable: VariableDefinition, value: Node, at: Position): Node {
  if (variable.kind !== VariableKind.Local) return onVariable(place, 'set', variable, at, value);
  return or(assign(localName(variable), value, at), getVariable(place, variable, at));
}

/**
 * An assignment whose value is not used. The instruction that writes a free name tests nothing, so it gets only a value
 * that is surely neither nil nor a reference: see runtime/links.ts.
 */
export function storeVariable(
  place: Place,
  variable: VariableDefinition,
  value: Node,
  isData: boolean,
  at: Position,
): Node {
  const { name, kind, scope, isConstrained } = variable;
  if (kind === VariableKind.Local) return assign(localName(variable), value, at);
  const isDirect = isData && kind === VariableKind.Ordinary && !scope && !isConstrained;
  return isDirect ? assign(VARIABLE_SIGN + name, value, at) : setVariable(place, variable, value, at);
}
