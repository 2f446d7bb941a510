/** Calls that no variant can take, and functions that are named without being called. */
import { isBlockCall, isOperatorName, isStringOrText } from '../../../compiler/tree-utils.ts';
import { calleeName } from '../../../compiler/tree.ts';
import { ASSIGNED } from '../../../vm/code/instructions.ts';
import { factsOf } from '../../../vm/code/library-facts.ts';
import type { Analysis } from '../../analysis/analysis.ts';
import type { Call } from '../../analysis/model.ts';
import { type Arguments, mayTake, printParameters, type Variant } from '../../analysis/variants.ts';
import { excerpt } from '../../shared/wording.ts';
import { changing, codeOf, definedTooLate, type Finding, placeOf, withArticle } from './rule.ts';

const MOST_VARIANTS_SHOWN = 5;

export function* unmatchedCalls(analysis: Analysis): Iterable<Finding> {
  for (const call of analysis.model.calls.values()) {
    // `go to` passes its arguments on, whatever their names, and jumps.ts matches them.
    const isExempt = isBlockCall(call.node) || (call.library === 'go to' && call.node.args.length > 1);
    const message = isExempt ? undefined : (misusedAlternatives(analysis, call) ?? mismatch(analysis, call));
    const fixes = assignedInCondition(call) ? changing('=', '==') : [];
    if (message) yield { code: 'no-matching-variant', at: call, message, fixes };
  }
}

/** `cycle` and `next` take one tuple, of words or of scripts. `vary` takes one of anything. */
function misusedAlternatives({ values }: Analysis, { node, library }: Call): string | undefined {
  if (factsOf(library).evaluation !== 'one item' || node.args.some(({ name }) => name)) return undefined;
  const args = node.args.map(({ value }) => value);
  const name = calleeName(node);
  if (args.length > 1 || args.some(isStringOrText))
    return `"${name}" takes its words in square brackets, as in: ${name}[${excerpt(args.map(codeOf).join(', '))}]`;
  const items = args[0]?.kind === 'tuple' && library !== 'vary' ? args[0].items : [];
  const type = items.length > 0 && !items.some(isStringOrText) ? values.of(items[0])?.type : undefined;
  if (type !== 'number' && type !== 'boolean') return undefined;
  return `"${name}" takes words or resumable scenes, and not ${withArticle(type)}. Put each item in quotes.`;
}

function mismatch(analysis: Analysis, call: Call): string | undefined {
  const { values, facts, predefined } = analysis;
  const { node, site } = call;
  const callee = values.of(node.callee);
  if (!callee) return undefined;
  const given: Arguments = {
    names: [...node.args.map(({ name }) => name ?? ''), ...(node.assigned ? [ASSIGNED] : [])],
    types: [...node.args.map(({ value }) => value), ...(node.assigned ? [node.assigned] : [])].map(
      (value) => values.of(value)?.type,
    ),
  };
  // `>f(x)` is also a way to assign to `f(x)`.
  const isWrapped = site.routine.kind === 'function' && site.scope === site.routine.scope;
  const ways = isWrapped ? [given, { names: [...given.names, ASSIGNED], types: given.types }] : [given];
  const name = calleeName(node);

  if (!callee.variants) {
    const indexing = facts.declared.has('_!') || facts.changed.has('_!') ? undefined : predefined.get('_!')?.variants;
    const withCallee = ways.map(({ names, types }) => ({ names: ['', ...names], types: [callee.type, ...types] }));
    if (!indexing || anyTakes(indexing, withCallee)) return undefined;
    return `${name ? `"${name}"` : 'This'} is ${withArticle(callee.type)}, which cannot be called with ${listed(given)}.`;
  }
  if (anyTakes(callee.variants, ways)) return undefined;

  const reference = analysis.model.references.get(node.callee);
  const binding = reference && analysis.bindings.of(reference);
  if (binding?.missed && binding.predefined?.origin === 'library' && !isOperatorName(name!))
    return definedTooLate(binding.missed, site);
  const takes = `It takes ${alternatives(callee.variants)}.`;
  return `${subject(name)} cannot be called with ${listed(given)}. ${takes}${adviceFor(analysis, call, given)}`;
}

function adviceFor({ model, bindings }: Analysis, call: Call, given: Arguments): string {
  const { node, site } = call;
  const reference = model.references.get(node.callee);
  const missed = reference && bindings.of(reference).missed;
  if (missed) return ` Your own, ${placeOf(missed, site)}, is defined too late to be seen from here.`;
  if (calleeName(node) === '_+_' && given.types.includes('string'))
    return ' To put a value in a string, write "… {value}".';
  const named = assignedInCondition(call);
  return named ? ` To compare, write "${named} == …".` : '';
}

/** In `if(gold = 1)`, the comparison is read as a named argument. */
function assignedInCondition({ node, library }: Call): string | undefined {
  return /^(if|else if|while)$/.test(library ?? '') ? node.args.at(0)?.name : undefined;
}

function anyTakes(variants: readonly Variant[], ways: readonly Arguments[]): boolean {
  return variants.some((variant) => ways.some((given) => mayTake(variant, given)));
}

function subject(name: string | undefined): string {
  if (name === undefined) return 'This function';
  return isOperatorName(name) ? `The operator ${name.replaceAll('_', '')}` : `"${name}"`;
}

function listed({ names, types }: Arguments): string {
  if (names.length === 0) return 'no arguments';
  const items = names.map((name, i) => (name && name !== ASSIGNED ? `${name}=` : '') + (types[i] ?? 'a value'));
  const assigned = names.at(-1) === ASSIGNED ? ` = ${items.pop()}` : '';
  return `(${items.join(', ')})${assigned}`;
}

function alternatives(variants: readonly Variant[]): string {
  const shown = variants.slice(0, MOST_VARIANTS_SHOWN).map(({ signature }) => printParameters(signature));
  const hidden = variants.length - shown.length;
  return [...shown, ...(hidden > 0 ? [`${hidden} more`] : [])].join(' or ');
}

export function* missingCalls({ model, values }: Analysis): Iterable<Finding> {
  for (const line of model.lines) {
    const { node, site } = line;
    if (node.kind !== 'name') continue;
    const library = model.references.get(node)?.library;
    const type = values.of(node)?.type;
    if (type !== 'function' && type !== 'script') continue;
    const isControl =
      library !== undefined && /^(else|return|break|continue|leave scene|end story|leave menu|glue)$/.test(library);
    // The last line of a function may well give a function as its value.
    if (!isControl && line.valueUse !== 'dropped' && !site.line.statement.block) continue;
    const message = `This line names "${node.name}" without calling it. Write "${node.name}!".`;
    yield { code: 'missing-call', at: line, message, fixes: changing(node.name, `${node.name}!`) };
  }
}
