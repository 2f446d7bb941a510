/** Reports a variable that is used after a label, when a jump to that label passes over its definition. */
import { argument } from '../../../compiler/tree-utils.ts';
import { cached } from '../../../vm/base/cached.ts';
import type { Analysis } from '../../analysis/analysis.ts';
import { isUndefined } from '../../analysis/bindings.ts';
import type { LabelUse } from '../../analysis/labels.ts';
import { isWithin, type Line, type Reference, type Variable } from '../../analysis/model.ts';
import { MOST_SEARCHED, outputsOf, reachedFrom } from '../../analysis/output.ts';
import { type Finding, placeOf } from './rule.ts';

export function* jumpedDefinitions(analysis: Analysis): Iterable<Finding> {
  const { labels, bindings } = analysis;
  const exposed = new Map<Line, Reference[]>();
  const reported = new Set<Variable>();
  for (const jump of labels.uses.values()) {
    const { call, label } = jump;
    if (!label || call.library !== 'go to' || call.site.isTranslation) continue;
    for (const reference of cached(exposed, label, () => usesAcross(analysis, label))) {
      const [variable] = bindings.of(reference).variables;
      if (reported.has(variable) || !skips(analysis, jump, variable)) continue;
      reported.add(variable);
      const from = `line ${call.node.line}${call.site.file === reference.site.file ? '' : ` of ${call.site.file.name}`}`;
      const message = `"${variable.name}" does not exist after the jump on ${from}, which skips its definition ${placeOf(variable, reference.site)}. Define it before the jump, or below the label.`;
      yield { code: 'skipped-definition', at: reference, message };
    }
  }
}

/** The uses, from a label up to the next jump, of variables that have their one definition above that label. */
function usesAcross(analysis: Analysis, label: Line): Reference[] {
  const { bindings, reachability } = analysis;
  const outputs = outputsOf(analysis);
  const following: Line[] = [];
  const scene = analysis.labels.scenesAround(outputs.siteOf(label))[0].site?.line;
  for (let line: Line | undefined = label; line && line !== scene; line = line.parent) {
    const block = blockOf(analysis, line);
    const start = block.indexOf(line) + 1;
    const rest = block.slice(start, start + MOST_SEARCHED);
    // The other branches of an `if`, and the other choices of a menu, do not run after this one.
    const isRival = (each: Line): boolean =>
      /^else/.test(outputs.libraryOf(each)) || (outputs.isChoice(line) && outputs.isChoice(each));
    while (line !== label && rest.length > 0 && isRival(rest[0])) rest.shift();
    const end = rest.findIndex((each) => outputs.jumps(each) || reachability.followsExit(each));
    following.push(...(end < 0 ? rest : rest.slice(0, end + 1)));
    if (end >= 0) break;
  }
  return reachedFrom(following, ({ children = [] }) => children)
    .flatMap((line) => outputs.referencesOn(line))
    .filter((reference) => {
      const { variables, isOpen } = bindings.of(reference);
      if (variables.length !== 1 || isOpen || variables[0].definitions.length > 1) return false;
      const [{ name, scope, definitions }] = variables;
      const [{ kind, symbol, site, node, moment }] = definitions;
      if (!symbol || symbol.exported || kind === 'loop' || site.file !== reference.site.file) return false;
      // A definition that can never run has a message of its own.
      if (node.line > label.statement.expression.line || reachability.followsExit(site.line)) return false;
      return isUndefined(bindings.lookUp(name, scope.parent, moment));
    });
}

function skips(
  analysis: Analysis,
  { call, anchor, label }: LabelUse,
  { definitions: [{ site, moment }] }: Variable,
): boolean {
  const outputs = outputsOf(analysis);
  const { parent } = site.line;
  const [scene] = analysis.labels.scenesAround(outputs.siteOf(label!));
  if (analysis.labels.scenesAround(site)[0] !== scene) return false;
  // With `from`, the scene starts anew, and so does a block that is entered from outside.
  if (argument(call.node, 0) !== anchor || (parent && !isWithin(call.site.line, parent))) return true;
  if (call.moment > moment) return false;
  // The lines under a menu run before its replies, up to the one that offers it.
  let holder = call.site.line;
  while (holder.parent && holder.parent !== parent) holder = holder.parent;
  const block = blockOf(analysis, site.line);
  const between = block.slice(block.indexOf(holder) + 1, block.indexOf(site.line));
  if (call.site.routine === site.routine) return true;
  return (
    outputs.of(holder, 'last') === 'flush' ||
    (outputs.of(holder, 'last') === 'choice' && between.some((line) => outputs.of(line, 'first') === 'flush'))
  );
}

function blockOf(analysis: Analysis, line: Line): readonly Line[] {
  return line.parent?.children ?? analysis.model.files.get(outputsOf(analysis).siteOf(line).file)!.lines;
}
