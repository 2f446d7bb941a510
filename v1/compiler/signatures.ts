/** What the compiler concludes from the way that a function or a value is written. */
import { COUNTER_ALIASES } from '../names/built-ins.ts';
import type { Literal, Parameter, Signature } from '../names/definitions.ts';
import { isStorable } from '../names/manifest.ts';
import { ASSIGNMENTS } from '../syntax/operators.ts';
import {
  allExpressions,
  allLines,
  type Expression,
  expressionsOf,
  type Head,
  type Line,
  type ParameterNode,
  parametersOf,
} from '../syntax/tree.ts';

export function signatureOf({ parameters = [], isVariadic, assigned }: Head): Signature {
  const describe = (node: ParameterNode): Parameter => ({
    name: node.name,
    alias: node.alias,
    hasDefault: node.default !== undefined,
  });
  return { parameters: parameters.map(describe), isVariadic, assigned: assigned && describe(assigned) };
}

/** Two functions of one name must differ in this. */
export function writeSignature({ parameters = [], isVariadic, assigned }: Head): string {
  const list = parameters.map((node, i) => writeParameter(node, isVariadic && i === parameters.length - 1));
  return `(${list.join(', ')})${assigned ? ` := ${writeParameter(assigned, false)}` : ''}`;
}

function writeParameter({ name, alias, constraint, default: value }: ParameterNode, isVariadic: boolean): string {
  const ending = value ? `=${value.source}` : constraint ? `::${constraint.source}` : '';
  return name + (isVariadic ? '...' : '') + (alias ? `:${alias}` : '') + ending;
}

export function literalOf(node: Expression): Literal | undefined {
  if (node.kind === 'nil') return null;
  if (node.kind === 'number') return isStorable(node.value) ? node.value : undefined;
  const isWords = node.kind === 'string' && node.pieces.every((piece) => typeof piece === 'string');
  return isWords ? node.pieces.join('') : undefined;
}

const COUNTER_NAMES = new Set(Object.values(COUNTER_ALIASES).flat(2));

/**
 * Whether the variables of a scoped function can all be variables of the bytecode, which is several times as fast. None
 * may be lazy, be tested when it is assigned, or be reached from outside the function's own lines.
 */
export function isPlain({ head, children }: Line & { readonly head: Head }): boolean {
  const parameters = parametersOf(head);
  const guarded = parameters.flatMap(({ name, alias, constraint }) => (constraint ? [name, alias] : []));
  const isPlainLine = (line: Line): boolean =>
    line.kind === 'definition'
      ? !line.isConstant && !line.variable.constraint && literalOf(line.value.body) !== undefined
      : !('head' in line) && allExpressions(expressionsOf(line)).every(isPlainExpression);
  const isPlainExpression = (node: Expression): boolean => {
    if (node.kind === 'name') return !node.parts.some((part) => COUNTER_NAMES.has(part));
    if (node.kind === 'prefix') return node.operator !== '&';
    const isAssignment = node.kind === 'infix' && ASSIGNMENTS.includes(node.operator);
    return !(isAssignment && node.left.kind === 'name' && guarded.includes(node.left.parts.join('.')));
  };
  return parameters.every((parameter) => !parameter.default) && allLines(children).every(isPlainLine);
}
