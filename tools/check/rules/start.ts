/** Reports a story that defines its scenes and never starts one. */
import { sceneDefinedBy } from '../../../compiler/resolve/story-calls.ts';
import { calleeName } from '../../../compiler/tree.ts';
import type { Analysis } from '../../analysis/analysis.ts';
import { isWithin, type Line, ownerOf, type Site, type Variable } from '../../analysis/model.ts';
import { outputsOf } from '../../analysis/output.ts';
import type { Finding } from './rule.ts';

export function* missingStart(analysis: Analysis): Iterable<Finding> {
  const { model, bindings, predefined } = analysis;
  const outputs = outputsOf(analysis);
  const [main] = model.files.keys();
  const onlyDefines = (line: Line): boolean =>
    outputs.libraryOf(line) === 'include' || calleeName(line.statement.expression) === '_=_';
  if (![...model.files.values()].every(({ lines }) => lines.every(onlyDefines))) return;
  // The game may play a storylet without its name.
  if ([...model.calls.values()].some(({ library }) => library === 'storylet')) return;

  const lineOf = ({ definitions }: Variable): Line => definitions[0].site.line;
  const defined = model.variables.filter(({ definitions: [{ site, node }] }) => {
    return site.file === main && !site.line.parent && sceneDefinedBy(site.line.statement.expression) === node;
  });
  const withText = new Set(model.texts.map(({ site }) => outermostDefinition(site)));
  const scenes = defined.filter((variable) => withText.has(lineOf(variable)));
  const lines = new Set<Line | undefined>(defined.map(lineOf));
  const isForGame = ({ name, definitions }: Variable): boolean =>
    definitions[0].symbol!.exported || predefined.get(name)?.origin === 'host' || analysis.namesInRemovedCode.has(name);
  const isHandedOut = (variable: Variable): boolean =>
    bindings.referencesTo(variable).some(({ site }) => !lines.has(outermostDefinition(site)));
  if (scenes.length === 0 || defined.some((variable) => isForGame(variable) || isHandedOut(variable))) return;

  const callers = new Set(
    scenes.flatMap((scene) => bindings.referencesTo(scene)).map(({ site }) => outermostDefinition(site)),
  );
  const isUnused = (scene: Variable): boolean =>
    bindings.referencesTo(scene).every(({ site }) => isWithin(site.line, lineOf(scene)));
  const { name, definitions } =
    defined.find((each) => isUnused(each) && (withText.has(lineOf(each)) || callers.has(lineOf(each)))) ?? scenes[0];
  const message = `This file defines scenes, but starts none, so nothing is shown. Put "go to(${name})" at its end, or export the scene with ":@$" if the game starts it.`;
  yield { code: 'never-started', at: definitions[0], message, accountsFor: name };
}

/** The unindented line whose function holds some code. */
function outermostDefinition(site: Site): Line | undefined {
  return ownerOf(site, (routine) => !routine.site!.line.parent).site?.line;
}
