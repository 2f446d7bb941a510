/** Reports a value that is given where a function is needed, because a `$` or a `>` is missing. */
import { argument, unquoted } from '../../../compiler/tree-utils.ts';
import type { Node } from '../../../compiler/tree.ts';
import type { Analysis } from '../../analysis/analysis.ts';
import { clockParameters } from '../../analysis/clock.ts';
import type { Call } from '../../analysis/model.ts';
import { ORDERINGS, startOf } from '../../analysis/nodes.ts';
import type { Finding } from './rule.ts';

const PLAIN_TYPES = new Set(['nil', 'boolean', 'number', 'string']);

const NEEDS_DOLLAR = 'This condition must be a function, so that it can be tested again. Put "$" before it.';
const BRANCH_NEEDS_DOLLAR =
  'The branches of "if" are functions, so put "$" before each. For words in a line, write {say if(condition, "these", "those")}.';
const NEEDS_ARROW = 'A tween needs the variable itself, not its value. Put ">" before it.';

export function* missingSigns(analysis: Analysis): Iterable<Finding> {
  const { model, facts } = analysis;
  // With its own `_!`, a story can call any value.
  if (facts.declared.has('_!') || facts.changed.has('_!')) return;
  for (const call of model.calls.values()) {
    const branch = call.library === 'if' && call.node.args.slice(1).find(({ value }) => isPlain(analysis, value));
    // The branch fails only when it is taken.
    if (branch)
      yield {
        code: 'missing-sign',
        at: { node: startOf(branch.value), site: call.site },
        message: BRANCH_NEEDS_DOLLAR,
        isDoubtful: true,
      };
    for (const [node, message] of functionsNeeded(analysis, call)) {
      if (!node) continue;
      const isSure = isPlain(analysis, node);
      if (!isSure && !startsPlain(analysis, node)) continue;
      yield {
        code: 'missing-sign',
        at: { node: startOf(node), site: call.site },
        message,
        fixes: [{ code: message === NEEDS_ARROW ? '>' : '$' }],
        isDoubtful: !isSure,
      };
    }
  }
}

function functionsNeeded(analysis: Analysis, call: Call): [argument: Node | undefined, message: string][] {
  const { node, library } = call;
  if (library === 'while') return [[argument(node, 0, 'condition'), NEEDS_DOLLAR]];
  if (library === 'storylet') return node.args.slice(1).map((_, i) => [argument(node, i + 1), NEEDS_DOLLAR]);
  const first = clockParameters(analysis, call).at(0)?.name;
  if (first !== 'condition' && first !== 'subject') return [];
  return [[argument(node, 0, first), first === 'condition' ? NEEDS_DOLLAR : NEEDS_ARROW]];
}

function isPlain({ model, values }: Analysis, expression: Node): boolean {
  // `a & b` gives `b` or a false value, and `a | b` gives either.
  const outcomes = [expression];
  for (const node of outcomes) {
    const call = model.calls.get(node);
    if (call?.library === '_&_' || call?.library === '_|_') {
      const operands = call.node.args.slice(call.library === '_&_' ? 1 : 0);
      outcomes.push(...operands.map(({ value }) => unquoted(value)));
    } else if (!ORDERINGS.has(call?.library ?? '') && !PLAIN_TYPES.has(values.of(node)?.type ?? '')) return false;
  }
  return true;
}

/** A variable that starts as a plain value most likely stays one, even if the game or a tween can assign it. */
function startsPlain(analysis: Analysis, node: Node): boolean {
  const { model, bindings } = analysis;
  const reference = model.references.get(node);
  const variable = reference && bindings.of(reference).variables.at(0);
  if (!variable) return false;
  const [{ symbol, value: first }] = variable.definitions;
  if (symbol?.alias || !first || first.kind === 'nil' || !isPlain(analysis, first)) return false;
  return bindings.referencesTo(variable).every(({ value }) => !value || isPlain(analysis, value));
}
