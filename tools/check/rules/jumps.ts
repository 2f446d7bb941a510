/** Reports a jump, or a count of visits, that names no place of the story. */
import { argument, literalString } from '../../../compiler/tree-utils.ts';
import { calleeName } from '../../../compiler/tree.ts';
import type { Analysis } from '../../analysis/analysis.ts';
import type { Call } from '../../analysis/model.ts';
import { mayTake, printParameters } from '../../analysis/variants.ts';
import { changing, type Finding } from './rule.ts';
import { meantIn, Suggester } from './suggester.ts';

const TAKE_PLACE = new Set(['go to', 'visits', 'visited']);

export function* unknownPlaces(analysis: Analysis): Iterable<Finding> {
  const { model, labels } = analysis;
  const suggester = new Suggester();
  for (const { call, anchor, scenes, label } of labels.uses.values()) {
    if (label || scenes.length === 0) continue;
    const hint = suggester.suggest(`#${anchor.name}`, () =>
      scenes.flatMap((scene) => [...labels.of(scene).keys()].map((name) => `#${name}`)),
    );
    const isOwn = argument(call.node, 0) === anchor;
    const advice = `. A label is a line that is only "#${anchor.name}".${isOwn ? ' For one in another scene, name that scene first.' : ''}`;
    const message = `There is no label #${anchor.name} in ${isOwn ? 'this' : 'that'} scene${hint ?? advice}`;
    yield {
      code: 'unknown-place',
      at: { node: anchor, site: call.site },
      message,
      fixes: changing(`#${anchor.name}`, ...meantIn(hint)),
    };
  }
  for (const call of model.calls.values()) {
    const message = TAKE_PLACE.has(call.library ?? '') ? explainScene(analysis, call) : undefined;
    const name = literalString(argument(call.node, 0));
    const fixes = name === undefined ? [] : changing(`"${name}"`, name);
    if (message) yield { code: 'unknown-place', at: call, message, fixes, accountsFor: name };
  }
}

function explainScene({ values }: Analysis, { node, library }: Call): string | undefined {
  const scene = argument(node, 0);
  if (!scene) return undefined;
  const name = literalString(scene);
  if (name !== undefined) return `A scene is given by its name, without quotes. Write "${calleeName(node)}(${name})".`;
  const variants = library === 'go to' ? values.of(scene)?.variants : undefined;
  const args = node.args.slice(1).filter((each) => each.name !== 'from');
  const given = { names: args.map((each) => each.name ?? ''), types: args.map(({ value }) => values.of(value)?.type) };
  if (!variants || variants.some((variant) => mayTake(variant, given))) return undefined;
  return `This scene takes ${printParameters(variants[0].signature)}. Give its arguments after it, as in "go to(scene, 1)".`;
}

/** `go to(cellar!)` plays the scene, and then tries to go to its result. */
export function* calledScenes({ model, values }: Analysis): Iterable<Finding> {
  for (const call of model.calls.values()) {
    const scene = TAKE_PLACE.has(call.library ?? '') ? argument(call.node, 0) : undefined;
    const [routine] = scene?.kind === 'call' ? values.routinesOf(scene.callee) : [];
    if (routine?.site?.line.children?.at(-1)?.statement.expression.kind !== 'text') continue;
    const message = `This plays "${calleeName(scene!)}" on the spot. Give the scene's name alone, with any arguments after it: "${calleeName(call.node)}(${calleeName(scene!)})".`;
    yield { code: 'unknown-place', at: call, message, isDoubtful: true };
  }
}
