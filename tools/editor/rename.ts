/** Renames a variable, a parameter or an anchor everywhere, unless that would change what the story does. */
import { withoutInvisible, withoutLookalikes } from '../../vm/base/characters.ts';
import { isDefinableName } from '../../vm/code/written-signature.ts';
import { hostName } from '../shared/host-declarations.ts';
import { append } from '../shared/lists.ts';
import type { Mention } from './mentions.ts';
import { keyOf, usesAt } from './navigation.ts';
import type { Project } from './project.ts';
import type { Location, Script } from './script.ts';
import type { Edit } from './text.ts';

/** Why a rename cannot be made, in words for the writer. */
export class Refusal extends Error {
  override readonly name = 'Refusal';
}

export interface Renaming {
  readonly edits: ReadonlyMap<Script, readonly Edit[]>;
  /** The project as the edits leave it. */
  readonly renamed: Project;
}

/** The name at an offset. Throws a `Refusal` if it is not the story's to change. */
export function renamableAt(project: Project, script: Script, offset: number): Mention | undefined {
  const mention = project.storyOf(script).view(script).mentionAt(script, offset);
  if (mention) refuseForeign(project, [mention]);
  return mention;
}

/** Throws a `Refusal`. */
export function rename(project: Project, script: Script, offset: number, typed: string): Renaming {
  if (script.isAnselme1) throw new Refusal('A name cannot be renamed in Anselme 1.');
  const { sure: mentions, doubtful } = usesAt(project, script, offset);
  if (mentions.length === 0) throw new Refusal('There is no name here to rename.');
  refuseForeign(project, mentions);
  if (doubtful.length > 0) {
    const [{ name }] = doubtful;
    throw new Refusal(
      `The "${name}" at ${describe(project, doubtful[0])} may mean this or something else, which is only known as the story plays.`,
    );
  }
  const isAnchor = mentions[0].node?.kind === 'anchor';
  const name = (isAnchor ? typed.replace(/^\s*#/, '') : typed).trim();
  if (name === mentions[0].name) return { edits: new Map(), renamed: project };
  if (!isDefinableName(name) || /[_\p{Cc}]/u.test(name)) {
    const rule =
      'A name may hold letters, digits and spaces, but no punctuation of the language, and starts with no digit.';
    throw new Refusal(`"${name}" cannot be a name. ${rule}`);
  }
  if (!isAnchor && isInConfig(project, name)) throw new Refusal(`The config already has the name "${name}".`);
  refuseLookalike(project, script, mentions[0].name, name);
  refuseUnread(project, script, mentions);

  const edits = new Map<Script, Edit[]>();
  for (const { script, start, end } of mentions) append(edits, script, { start, end, text: name });
  const renamed = project.withTexts(new Map(Array.from(edits, ([{ path, text }, list]) => [path, text.edited(list)])));
  const clash = firstChangeOfMeaning(project, renamed, [...edits.keys()], name);
  if (clash) throw new Refusal(`"${name}" would clash with another name, at ${describe(project, clash)}.`);
  return { edits, renamed };
}

function refuseForeign(project: Project, mentions: readonly Mention[]): void {
  const [{ name, node }] = mentions;
  const targets = mentions.flatMap((mention) => mention.targets);
  if (node?.kind !== 'anchor' && isInConfig(project, name) && targets.every(isOutsideBlocks)) {
    throw new Refusal(`"${name}" is named in the config, so the game or the build relies on it.`);
  }
  const isGiven = targets.some((each) => each.kind === 'variable' && each.variable.definitions[0].kind === 'given');
  if (isGiven || name.includes('_') || targets.some(({ kind }) => kind === 'predefined')) {
    throw new Refusal(`"${name}" is a name of the library, so it cannot be renamed.`);
  }
  if (targets.length === 0) throw new Refusal(`The story does not define "${name}", so it cannot be renamed.`);
}

function isOutsideBlocks(target: Mention['targets'][number]): boolean {
  if (target.kind !== 'variable') return true;
  const [{ kind, site, symbol }] = target.variable.definitions;
  return symbol?.exported === true || (kind !== 'parameter' && !site.line.parent);
}

function isInConfig({ settings: { host = [], define = {} } }: Project, name: string): boolean {
  const code = Object.values(define).filter((value) => typeof value === 'string');
  const used = code.flatMap((each) => each.replace(/"[^"{]*"/g, '').split(/[^\p{L}\p{M}\d' ]/u));
  return [...host, ...Object.keys(define), ...used].map(hostName).includes(name);
}

/** Two names that differ only in what nobody can see would be taken for one. */
function refuseLookalike(project: Project, script: Script, old: string, name: string): void {
  const looksOf = (each: string): string => withoutLookalikes(withoutInvisible(each).normalize()).replace(/\s+/g, ' ');
  const { model, predefined } = project.storyOf(script).view().analysis;
  const names = [
    ...[...model.variables, ...model.anchors.map(({ node }) => node)].map((each) => each.name),
    ...predefined.keys(),
  ];
  const twin = names.find((each) => each !== name && each !== old && looksOf(each) === looksOf(name));
  if (twin) throw new Refusal(`"${name}" looks like the name "${twin}", but has other characters.`);
}

/** The part of a line after its mistake has no tree, so a mention there would be left behind. */
function refuseUnread(project: Project, from: Script, mentions: readonly Mention[]): void {
  const [{ name }] = mentions;
  const isExported = mentions.some(({ node }) => node?.kind === 'symbol' && node.exported);
  const scripts = isExported ? project.storyOf(from).scripts : new Set(mentions.map(({ script }) => script));
  for (const script of [...scripts].filter(({ errors }) => errors.length > 0)) {
    for (const { cut, end } of script.syntax.lines) {
      if (cut === undefined || !script.text.slice({ start: cut, end }).includes(name)) continue;
      const place = describe(project, { script, start: cut, end });
      throw new Refusal(`The line at ${place} may use "${name}", and has a mistake. Mend it first.`);
    }
  }
}

/** Analyses the renamed stories, and finds a mention whose meaning is not what it was. */
function firstChangeOfMeaning(old: Project, renamed: Project, edited: Script[], name: string): Location | undefined {
  const meaningOf = (mention: Mention | undefined): string | undefined => mention?.targets.map(keyOf).sort().join('\n');
  const isConcerned = (script: Script): boolean => edited.includes(script) || script.text.content.includes(name);
  const stories = new Set([...edited.map((script) => old.storyOf(script)), ...old.allStories()]);
  for (const story of stories) {
    for (const script of story.scripts.filter(isConcerned)) {
      const before = story.view().mentionsIn(script);
      const after = renamed.storyFrom(story.main).view().mentionsIn(renamed.script(script.path)!);
      const changed = before.find((mention, i) => meaningOf(mention) !== meaningOf(after[i]));
      if (changed) return changed;
    }
  }
  return undefined;
}

function describe({ files }: Project, { script, start }: Location): string {
  return `${files.nameOf(script.path)}:${script.text.pointAt(start).line + 1}`;
}
