/** Reports another language's syntax where it is also valid here, with another meaning, so that no other rule objects. */
import { adviseOnCode } from '../../../compiler/syntax/advice/index.ts';
import { argument, nodesOf, unquoted } from '../../../compiler/tree-utils.ts';
import { calleeName } from '../../../compiler/tree.ts';
import type { Analysis } from '../../analysis/analysis.ts';
import type { Call, Reference } from '../../analysis/model.ts';
import { sourceLine } from '../source-lines.ts';
import type { Finding } from './rule.ts';

export function* falseFriends(analysis: Analysis): Iterable<Finding> {
  const { calls, references } = analysis.model;
  for (const at of calls.values()) {
    const message =
      explainDoubleBar(at) ?? explainAngles(at) ?? explainZeroIndex(analysis, at) ?? explainModule(analysis, at);
    if (message) yield { code: 'foreign-syntax', at, message, isDoubtful: true };
  }
  for (const at of references.values()) {
    if (!assignsOwnDollar(analysis, at)) continue;
    const message = `This makes "${at.node.name}" a function. A variable has no $ here: leave it out.`;
    yield { code: 'foreign-syntax', at, message, isDoubtful: true };
  }
}

/** In `a || b`, the second bar starts a text. */
function explainDoubleBar({ node, library }: Call): string | undefined {
  const right = library === '_|_' ? unquoted(node.args.at(1)?.value ?? node) : undefined;
  if (right?.kind !== 'text' || right.line !== node.line || right.column !== node.column + 1) return undefined;
  return '"Or" is a single | here, as in "a | b". The second one starts a text, which is always true.';
}

/** `a <> b` compares `a` with the function `>b`. */
function explainAngles({ node, library }: Call): string | undefined {
  const right = library === '_<_' ? argument(node, 1) : undefined;
  return right && calleeName(right) === '>_' ? '"Not equal" is != here.' : undefined;
}

function explainZeroIndex({ values }: Analysis, { node }: Call): string | undefined {
  const index = argument(node, 0);
  const isSequence = /^(list|tuple)$/.test(values.of(node.callee)?.type ?? '');
  return isSequence && index?.kind === 'number' && index.value === 0
    ? 'Items count from 1 here, so there is no item 0.'
    : undefined;
}

/** `random.randint` looks for a variable in the library's function `random`. */
function explainModule({ model }: Analysis, { node, site, library }: Call): string | undefined {
  const owner = library === '_._' ? argument(node, 0) : undefined;
  if (!owner || model.references.get(owner)?.library !== 'random') return undefined;
  return adviseOnCode(sourceLine(site.file, node.line), () => false)?.message;
}

/** Yarn's `gold = $gold + 1`, for a variable that starts as a plain value. */
function assignsOwnDollar({ model, bindings }: Analysis, reference: Reference): boolean {
  const { value, node } = reference;
  if (value?.kind !== 'function' || value.parameters.length > 0) return false;
  const first = bindings.of(reference).variables.at(0)?.definitions[0].value;
  if (first?.kind === 'nil' || model.truthOf(first) === undefined) return false;
  return nodesOf(value.body).some((each) => each.kind === 'name' && each.name === node.name);
}
