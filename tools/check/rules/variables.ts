/** Variables that are defined twice, assigned what they refuse, or never used. */
import { argument, isOperatorName, literalString } from '../../../compiler/tree-utils.ts';
import { type Node, parametersOf } from '../../../compiler/tree.ts';
import { cached } from '../../../vm/base/cached.ts';
import { lastAtMost } from '../../../vm/base/search.ts';
import type { Analysis } from '../../analysis/analysis.ts';
import type { Binding } from '../../analysis/bindings.ts';
import { type Definition, isWithin, type Reference, type Site, type Variable } from '../../analysis/model.ts';
import { mayPass } from '../../analysis/variants.ts';
import { changing, type Finding, placeOf, withArticle } from './rule.ts';

/** The VM calls these implicitly, so they are used without being named. */
const IMPLICIT_NAMES = new Set(['format', '_!']);

export function* assignments(analysis: Analysis): Iterable<Finding> {
  const { model, bindings, values } = analysis;
  for (const reference of model.references.values()) {
    if (reference.access === 'write')
      yield* checkAssignment(analysis, bindings.of(reference), reference, reference.value);
  }
  for (const { node, site, library } of model.calls.values()) {
    const [owner, key] = [argument(node, 0), argument(node, 1)];
    const name = library === '_._' && node.assigned ? literalString(key) : undefined;
    const binding = owner && name !== undefined && values.member(owner, name);
    if (binding) yield* checkAssignment(analysis, binding, { node: key!, site }, node.assigned);
  }
}

function* checkAssignment({ values }: Analysis, binding: Binding, at: Finding['at'], value?: Node): Iterable<Finding> {
  const [variable, ...others] = binding.variables;
  if (!variable || others.length > 0 || binding.predefined || binding.isOpen) return;
  const accepted = values.acceptedBy(variable.definitions[0].symbol?.check);
  if (!accepted || (variable.definitions.length > 1 && variable.definitions[0].site.isOptional)) return;
  const type = value && values.of(value)?.type;
  const place = placeOf(variable, at.site);
  if (accepted.length === 0) {
    const message = `"${variable.name}" is a constant, and cannot be assigned. To let it change, remove "::constant" ${place}.`;
    yield { code: 'constant-assignment', at, message };
  } else if (type && !mayPass(accepted, type)) {
    const message = `"${variable.name}" is given ${withArticle(type)}, but its check ${place} wants ${accepted.map(withArticle).join(' or ')}.`;
    yield { code: 'refused-value', at, message };
  }
}

export function* redefinitions({ model, bindings, values }: Analysis): Iterable<Finding> {
  const isData = ({ kind, value, symbol }: Definition): boolean =>
    kind === 'plain' && !symbol?.alias && (values.of(value!)?.type ?? 'function') !== 'function';
  for (const variable of model.variables) {
    const [first, ...later] = variable.definitions;
    if (later.length === 0 || first.site.isOptional || first.kind === 'given') continue;
    // An assignment may have made it a function, to which variants can be added.
    const mayBeFunction = !isData(first) || bindings.referencesTo(variable).some(({ access }) => access !== 'read');
    for (const again of later) {
      if (!runsWith(first, again) || again.site.isOptional || again.node === first.node) continue;
      if (mayBeFunction && !isData(again)) continue;
      // Resuming from an anchor in between would skip the first.
      const anchor = lastAtMost(model.anchors, ({ moment }) => moment, again.moment);
      if (anchor && anchor.moment > first.moment && first.site.routine.kind !== 'file') continue;
      const message = `"${variable.name}" is already defined ${placeOf(variable, again.site)}. To change it, write "${variable.name} = …" without the colon.`;
      yield { code: 'already-defined', at: again, message, fixes: changing(again.symbol?.exported ? ':@' : ':', '') };
    }
  }
}

/** A second definition of a function adds a variant, which must differ in its parameters. */
export function* repeatedVariants({ model, bindings, values }: Analysis): Iterable<Finding> {
  for (const variable of model.variables) {
    if (variable.definitions.length === 1 || bindings.referencesTo(variable).some(({ access }) => access !== 'read'))
      continue;
    const bySignature = new Map<string, Definition>();
    for (const again of variable.definitions) {
      const { value, site, symbol } = again;
      if (value?.kind !== 'function' || site.isOptional || symbol?.alias) continue;
      // Any other check may be another value each time that it is evaluated.
      if (parametersOf(value).some(({ check }) => check && !model.references.get(check)?.library)) continue;
      const { signature } = values.of(value)!.variants![0];
      const first = cached(bySignature, JSON.stringify(signature), () => again);
      if (first.node === again.node || !runsWith(first, again)) continue;
      // A jump or a resume may skip the first.
      const anchor = lastAtMost(model.anchors, ({ moment }) => moment, again.moment);
      const isDoubtful = anchor && anchor.moment > first.moment && anchor.site.routine === site.routine;
      const place = placeOf({ ...variable, definitions: [first] }, site);
      const message = `"${variable.name}" is already defined ${place}, with the same parameters. Rename one of them.`;
      yield { code: 'already-defined', at: again, message, isDoubtful };
    }
  }
}

/** Whether two definitions of a variable are in one block, or at the top of files that share their exports. */
function runsWith({ site: first }: Definition, { site: again }: Definition): boolean {
  const isAtTop = ({ line, routine }: Site): boolean => !line.parent && !routine.scope.parent;
  return again.scope === first.scope || (again.file !== first.file && isAtTop(first) && isAtTop(again));
}

export function* unusedVariables(analysis: Analysis): Iterable<Finding> {
  const { model, bindings } = analysis;
  // A variable that is defined too late for its use has a diagnostic of its own.
  const missed = new Set([...model.references.values()].map((reference) => bindings.of(reference).missed));
  const overloaded = overloadedVariables(analysis);
  for (const variable of model.variables) {
    if (missed.has(variable) || overloaded.has(variable) || mayBeUsedIndirectly(analysis, variable)) continue;
    const references = bindings.referencesTo(variable);
    if (references.some((reference) => uses(reference, variable))) continue;
    const [definition] = variable.definitions;
    const fault = references.some(({ access }) => access === 'write') ? 'is assigned but never read' : 'is never used';
    const message = `"${variable.name}" ${fault}. Remove it, or export it with ":@" if it is for the game or another file.`;
    yield { code: 'unused-variable', at: definition, message };
  }
}

/** The functions that an inner definition of the same name overloads. They are used through that one. */
function overloadedVariables({ model, bindings, values }: Analysis): Set<Variable> {
  const overloaded = new Set<Variable>();
  for (const { name, scope, definitions } of model.variables) {
    const [{ value, moment }] = definitions;
    if (!value || (values.of(value)?.type ?? 'function') !== 'function') continue;
    for (const outer of bindings.lookUp(name, scope.parent, moment).variables) overloaded.add(outer);
  }
  return overloaded;
}

function mayBeUsedIndirectly(analysis: Analysis, { name, definitions }: Variable): boolean {
  const { facts, predefined, bindings, namesInRemovedCode } = analysis;
  const [{ kind, symbol }] = definitions;
  if ((kind !== 'plain' && kind !== 'import') || symbol?.exported) return true;
  if (IMPLICIT_NAMES.has(name) || isOperatorName(name) || predefined.get(name)?.origin === 'host') return true;
  return facts.readAsMember.has(name) || bindings.usedByTranslations.has(name) || namesInRemovedCode.has(name);
}

function uses({ access, site }: Reference, { definitions: [definition] }: Variable): boolean {
  if (access === 'write') return definition.symbol!.alias;
  if (definition.value?.kind !== 'function') return true;
  // A function is not used just because it calls itself.
  return !isWithin(site.line, definition.site.line) || site.routine === definition.site.routine;
}
