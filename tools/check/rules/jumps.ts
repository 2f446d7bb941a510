/** Reports a jump, or a count of visits, that names no place of the story. */
import { sceneDefinedBy } from '../../../compiler/resolve/story-calls.ts';
import { argument, literalString } from '../../../compiler/tree-utils.ts';
import { calleeName, type Node } from '../../../compiler/tree.ts';
import type { Analysis } from '../../analysis/analysis.ts';
import { isUndefined } from '../../analysis/bindings.ts';
import { type LabelUse, namesPlace } from '../../analysis/labels.ts';
import type { Call, Line, Reference } from '../../analysis/model.ts';
import { mayTake, printParameters } from '../../analysis/variants.ts';
import { changing, codeOf, definedTooLate, type Explanation, type Finding } from './rule.ts';
import { meantIn, Suggester } from './suggester.ts';

export function* unknownLabels(analysis: Analysis): Iterable<Finding> {
  const { labels } = analysis;
  const suggester = new Suggester();
  for (const use of labels.uses.values()) {
    const { call, anchor, scenes, label } = use;
    if (label || scenes.length === 0) continue;
    const name = `#${anchor.name}`;
    const hint = suggester.suggest(name, () =>
      scenes.flatMap((scene) => [...labels.of(scene).keys()].map((other) => `#${other}`)),
    );
    const isOwn = argument(call.node, 0) === anchor;
    const advice = `. A label is a line that is only "${name}".${isOwn ? ' For one in another scene, name that scene first.' : ''}`;
    const message = `There is no label ${name} in ${isOwn ? 'this' : 'that'} scene${hint ?? advice}`;
    const explanation = explainNoLabel(analysis, use) ?? { message, fixes: changing(name, ...meantIn(hint)) };
    yield { code: 'unknown-place', at: { node: anchor, site: call.site }, ...explanation };
  }
}

/** For a name that the story gives to a checkpoint or a scene. */
function explainNoLabel(
  { bindings, labels, values }: Analysis,
  { call, anchor, scenes }: LabelUse,
): Explanation | undefined {
  const { name } = anchor;
  const checkpoint = scenes.map((scene) => labels.checkpointsOf(scene).get(name)).find(Boolean);
  if (checkpoint) {
    const advice =
      call.library === 'go to'
        ? 'Put a label of another name above it, and go to that.'
        : `Ask about it with "reached(#${name})".`;
    return { message: `#${name} on line ${checkpoint.node.line} is a checkpoint, not a label. ${advice}` };
  }
  const type = values.ofBinding({
    ...bindings.lookUp(name, call.site.scope, call.moment),
    predefined: undefined,
  })?.type;
  if (argument(call.node, 0) !== anchor || (type !== 'function' && type !== 'script')) return undefined;
  const message = `"${name}" is a scene, not a label. Write "${calleeName(call.node)}(${name})".`;
  return { message, fixes: changing(`#${name}`, name) };
}

export function* unknownScenes(analysis: Analysis): Iterable<Finding> {
  for (const call of analysis.model.calls.values()) {
    const scene = namesPlace(call) ? argument(call.node, 0) : undefined;
    const explanation = scene && explainScene(analysis, call, scene);
    if (explanation) yield { code: 'unknown-place', at: call, ...explanation, accountsFor: literalString(scene) };
  }
}

function explainScene(analysis: Analysis, call: Call, scene: Node): Explanation | undefined {
  const name = literalString(scene);
  if (name !== undefined) {
    const message = `A scene is given by its name, without quotes. Write "${calleeName(call.node)}(${name})".`;
    return { message, fixes: changing(`"${name}"`, name) };
  }
  const reference = analysis.model.references.get(scene);
  if (reference && isUndefined(analysis.bindings.of(reference))) return explainUndefined(analysis, call, reference);
  return explainMember(analysis, call, scene) ?? explainArguments(analysis, call, scene);
}

/** ink names a label, and the end of the story, as it names a scene. */
function explainUndefined(
  { labels, facts }: Analysis,
  call: Call,
  { node: { name }, site }: Reference,
): Explanation | undefined {
  if (labels.scenesAround(site).some((scene) => labels.of(scene).has(name))) {
    const message = `"${name}" is a label, so it needs its #. Write "${calleeName(call.node)}(#${name})".`;
    return { message, fixes: changing(name, `#${name}`) };
  }
  if (
    call.library !== 'go to' ||
    !/^(end|done)$/i.test(name) ||
    facts.declared.has(name) ||
    facts.declared.has(name.toLowerCase())
  )
    return undefined;
  const message = `There is no scene "${name}". To end the story, write "end story!".`;
  return { message, fixes: changing(`${calleeName(call.node)}(${name})`, 'end story!') };
}

/** ink's `knot.stitch`. */
function explainMember({ model, values, labels }: Analysis, call: Call, scene: Node): Explanation | undefined {
  const member = model.calls.get(scene);
  if (member?.library !== '_._') return undefined;
  const [owner, name] = [member.node.args[0].value, literalString(argument(member.node, 1)) ?? ''];
  const binding = values.member(owner, name);
  const isLabel = binding && isUndefined(binding) && labels.of(values.ownerOf(owner)!).has(name);
  return isLabel ? labelOfAnother(call, owner, name, codeOf(scene)) : undefined;
}

function explainArguments({ model, bindings, values }: Analysis, call: Call, scene: Node): Explanation | undefined {
  const variants = call.library === 'go to' ? values.of(scene)?.variants : undefined;
  const args = call.node.args.slice(1).filter((each) => each.name !== 'from');
  const given = { names: args.map((each) => each.name ?? ''), types: args.map(({ value }) => values.of(value)?.type) };
  if (!variants || variants.some((variant) => mayTake(variant, given))) return undefined;
  const reference = model.references.get(scene);
  const { missed, variables } = reference ? bindings.of(reference) : { missed: undefined, variables: undefined };
  if (missed && variables.length === 0) return { message: definedTooLate(missed, call.site) };
  if (reference?.library)
    return { message: `The story has no scene "${reference.node.name}", so this is the library's function.` };
  const label = args.find(({ name }) => name === undefined)?.value;
  if (label?.kind === 'anchor') return labelOfAnother(call, scene, label.name, `${codeOf(scene)}, #${label.name}`);
  return {
    message: `This scene takes ${printParameters(variants[0].signature)}. Give its arguments after it, as in "go to(scene, 1)".`,
  };
}

function labelOfAnother({ node, library }: Call, scene: Node, label: string, written: string): Explanation {
  const args = `${codeOf(scene)}, ${library === 'go to' ? 'from=' : ''}#${label}`;
  return {
    message: `For a label of another scene, write "${calleeName(node)}(${args})".`,
    fixes: changing(written, args),
  };
}

/** `go to(cellar!)` plays the scene, and then tries to go to its result. */
export function* calledScenes({ model, values }: Analysis): Iterable<Finding> {
  for (const call of model.calls.values()) {
    const scene = namesPlace(call) ? argument(call.node, 0) : undefined;
    const [routine] = scene?.kind === 'call' ? values.routinesOf(scene.callee) : [];
    if (routine?.site?.line.children?.at(-1)?.statement.expression.kind !== 'text') continue;
    const message = `This plays "${calleeName(scene!)}" on the spot. Give the scene's name alone, with any arguments after it: "${calleeName(call.node)}(${calleeName(scene!)})".`;
    const name = calleeName(scene!) ?? '';
    const fixes = ['!', '()'].flatMap((sign) => changing(`(${name}${sign}`, `(${name}`));
    yield { code: 'unknown-place', at: call, message, fixes, isDoubtful: true };
  }
}

export function* leavesOutsideScenes({ model }: Analysis): Iterable<Finding> {
  for (const call of model.calls.values()) {
    if (call.library !== 'leave scene' || call.site.isTranslation) continue;
    let line: Line | undefined = call.site.line;
    while (line && !sceneDefinedBy(line.statement.expression)) line = line.parent;
    if (line) continue;
    const message =
      'This is in no scene, so there is none to leave. Write "end story!" to end the story, or "go to(#label)" to skip ahead.';
    yield { code: 'unknown-place', at: call, message };
  }
}

export function* repeatedLabels({ labels, model }: Analysis): Iterable<Finding> {
  const used = new Set([...labels.uses.values()].map(({ label }) => label));
  const routines = new Map(model.anchors.map(({ site }) => [site.line, site.routine]));
  for (const site of labels.repeated) {
    const node = site.line.statement.expression;
    const first = node.kind === 'anchor' ? labels.of(labels.scenesAround(site)[0]).get(node.name) : undefined;
    // Functions without a name are no scenes, but each may be resumed from an anchor of its own.
    if (
      !first ||
      site.isTranslation ||
      (!used.has(first) && site.routine.kind === 'function' && routines.get(first) !== site.routine)
    )
      continue;
    const message = `This scene has the label ${codeOf(node)} on line ${first.statement.expression.line} already, and a jump lands on that one. Rename one of them.`;
    yield { code: 'repeated-label', at: { node, site }, message };
  }
}
