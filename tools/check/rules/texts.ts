/** Texts that are never shown, or shown without the tags that they seem to have. */
import { argument, unquoted } from '../../../compiler/tree-utils.ts';
import { calleeName, type Node } from '../../../compiler/tree.ts';
import type { Analysis } from '../../analysis/analysis.ts';
import { withCallers } from '../../analysis/callers.ts';
import { type Call, ownerOf, type Routine, type Text } from '../../analysis/model.ts';
import { Results } from '../../analysis/results.ts';
import { sourceLine } from '../source-lines.ts';
import type { Explanation, Finding } from './rule.ts';

/** The functions that give one of the items that they are given. */
const CHOOSING = new Set(['pick', 'cycle', 'next', 'vary', 'say if']);

export function* unwrittenTexts(analysis: Analysis): Iterable<Finding> {
  const { model, values } = analysis;
  const results = new Results(analysis);
  for (const text of model.texts) {
    const { node, site, valueUse, isWritten } = text;
    if (isWritten || node === site.line.statement.expression || !results.isDropped(valueUse)) continue;
    yield { code: 'unwritten-text', at: text, ...explainUnwritten(text) };
  }
  for (const at of model.lines) {
    if (at.node.kind === 'text' || at.valueUse !== 'dropped' || values.of(at.node)?.type !== 'text') continue;
    const message = 'This text is made but never shown. Put it in a text line, as "| {…}", or call it with "!".';
    yield { code: 'unwritten-text', at, message };
  }
  for (const call of model.calls.values()) {
    const { node, library = '', valueUse } = call;
    if (
      !CHOOSING.has(library) ||
      !results.isDropped(valueUse) ||
      !node.args.some(({ value }) => holdsWords(value, library === 'pick'))
    )
      continue;
    const message = `"${calleeName(node)}" gives words, but nothing shows them. Put the call in a text line, as "| {${calleeName(node)}…}".`;
    yield { code: 'unwritten-text', at: call, message };
  }
}

/** A line that is only `cycle[…]` or the like writes the text that it chooses, but not a string. */
function holdsWords(node: Node, countsTexts: boolean): boolean {
  if (node.kind === 'tuple') return node.items.some((item) => holdsWords(item, countsTexts));
  return node.kind === 'string' || (countsTexts && node.kind === 'text');
}

function explainUnwritten({ node, site: { tagging, file, line } }: Text): Explanation {
  const isTagged = tagging && unquoted(tagging.node.args[1].value) === node;
  const advice = `Put it on an indented line ${isTagged ? 'under the "#"' : 'of its own'}, or end it with "|!".`;
  const characters = [...sourceLine(file, node.line)];
  const [tags, words] = [characters.slice(0, node.column - 1), characters.slice(node.column - 1)];
  const isAlone = isTagged && line.statement.expression === tagging.node && !line.statement.block;
  const fixes = isAlone ? [{ place: 'line', code: `${tags.join('').trim()}\n\t${words.join('')}` } as const] : [];
  return { message: `This text is made but never shown. ${advice}`, fixes };
}

export function* lostTags(analysis: Analysis): Iterable<Finding> {
  const untagged = routinesWithUntaggedText(analysis);
  for (const call of analysis.model.calls.values()) {
    const { node, site } = call;
    // A choice that calls another scene is not expected to pass on the tags around the choice.
    if (!site.tagging || site.tagging.site.routine !== site.routine) continue;
    const lost = calledBy(analysis, call).find((routine) => untagged.has(routine));
    if (!lost) continue;
    const named = call.library === 'from' ? argument(node, 0) : node.callee;
    const callee = named?.kind === 'name' ? `"${named.name}"` : 'this function';
    const message = `The tags on line ${site.tagging.node.line} do not reach the text that ${callee} writes. Tag it there, or pass the tags as an argument.`;
    yield { code: 'tags-not-passed', at: call, message };
  }
}

function calledBy({ values }: Analysis, { node, library }: Call): Routine[] {
  const callee = library === 'from' ? argument(node, 0) : node.callee;
  return callee ? values.routinesOf(callee) : [];
}

function isCallable({ kind }: Routine): boolean {
  return kind === 'function' || kind === 'script' || kind === 'storylet';
}

/** The routines that have an untagged text, or call one that does. */
function routinesWithUntaggedText(analysis: Analysis): Set<Routine> {
  const { texts, calls } = analysis.model;
  const links = [...calls.values()]
    .filter(({ site }) => !site.tagging)
    .flatMap((call) => calledBy(analysis, call).map((callee) => ({ caller: ownerOf(call.site, isCallable), callee })));
  return withCallers(
    texts.filter(({ site }) => !site.tagging).map(({ site }) => ownerOf(site, isCallable)),
    links,
  );
}
