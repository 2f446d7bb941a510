/** Texts that are never shown, or shown without the tags that they seem to have. */
import { argument, unquoted } from '../../../compiler/tree-utils.ts';
import type { Analysis } from '../../analysis/analysis.ts';
import { withCallers } from '../../analysis/callers.ts';
import { type Call, ownerOf, type Routine, type Text, type ValueUse, type Variable } from '../../analysis/model.ts';
import type { Finding } from './rule.ts';

/** How many nested returns a text is followed through. */
const MAX_RETURNS = 20;

export function* unwrittenTexts(analysis: Analysis): Iterable<Finding> {
  const { model, values } = analysis;
  const results = new Results(analysis);
  for (const text of model.texts) {
    const { node, site, valueUse, isWritten } = text;
    if (isWritten || node === site.line.statement.expression || !results.isDropped(valueUse)) continue;
    yield { code: 'unwritten-text', at: text, message: `This text is made but never shown. ${adviceFor(text)}` };
  }
  for (const at of model.lines) {
    if (at.node.kind === 'text' || at.valueUse !== 'dropped' || values.of(at.node)?.type !== 'text') continue;
    const message = 'This text is made but never shown. Put it in a text line, as "| {…}", or call it with "!".';
    yield { code: 'unwritten-text', at, message };
  }
}

function adviceFor({ node, site: { tagging } }: Text): string {
  const isTagged = tagging && unquoted(tagging.node.args[1].value) === node;
  return `Put it on an indented line ${isTagged ? 'under the "#"' : 'of its own'}, or end it with "|!".`;
}

/** Finds the functions whose result every caller drops. */
class Results {
  private readonly variableOf = new Map<Routine, Variable>();
  private readonly dropped = new Map<Routine, boolean>();

  constructor(private readonly analysis: Analysis) {
    const { variables, routines } = analysis.model;
    const imported = variables.filter(({ definitions }) => definitions[0].kind === 'import').map(({ name }) => name);
    const usedIndirectly = new Set([...imported, ...analysis.facts.readAsMember]);
    for (const variable of variables.filter(({ name }) => !usedIndirectly.has(name))) {
      for (const { value, symbol } of variable.definitions) {
        const routine = value?.kind === 'function' && !symbol?.alias && routines.get(value);
        if (routine) this.variableOf.set(routine, variable);
      }
    }
    for (const { node, library, valueUse } of analysis.model.calls.values()) {
      if (library !== 'if' && library !== 'else if' && library !== 'else') continue;
      for (const { value } of node.args.slice(library === 'else' ? 0 : 1)) {
        const routine = routines.get(value);
        if (routine) this.dropped.set(routine, valueUse === 'dropped');
      }
    }
  }

  isDropped(valueUse: ValueUse, depth = 0): boolean {
    if (typeof valueUse === 'string') return valueUse === 'dropped';
    if (!this.dropped.has(valueUse) && depth < MAX_RETURNS) {
      this.dropped.set(valueUse, false);
      const variable = this.variableOf.get(valueUse);
      const uses = variable ? this.analysis.bindings.referencesTo(variable) : [];
      // A one-line function that the story never calls is assumed to be there for its result.
      const hasEvidence =
        variable !== undefined && (uses.length > 0 || valueUse.site!.line.statement.block !== undefined);
      this.dropped.set(
        valueUse,
        hasEvidence && uses.every(({ call }) => call && this.isDropped(call.valueUse, depth + 1)),
      );
    }
    return this.dropped.get(valueUse) ?? false;
  }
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
