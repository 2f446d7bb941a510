/** Go to definition, and find references. */
import { fileNameOf } from '../analysis/model.ts';
import type { Mention, Target } from './mentions.ts';
import type { Project } from './project.ts';
import type { Location, Script } from './script.ts';
import { spanOf } from './syntax.ts';
import { type Span, touches } from './text.ts';
import { locationOf, type View } from './view.ts';

export function definitionsAt(project: Project, script: Script, offset: number): Location[] {
  const view = project.storyOf(script).view(script);
  const link = linksIn(view, script).find((each) => touches(each, offset));
  if (link) return [{ script: link.target, start: 0, end: 0 }];
  const targets = (view.mentionAt(script, offset)?.targets ?? []).flatMap(throughImports);
  const locations = targets.flatMap((target) => {
    if (target.kind === 'dynamic') {
      return referencesAt(project, script, offset).filter(({ role }) => role === 'definition');
    }
    if (target.kind === 'anchor') return locationOf(target.anchor);
    return target.kind === 'variable' ? target.variable.definitions.map(locationOf) : [];
  });
  return distinct(locations);
}

/** An imported variable stands for the export that it copies, if that is known. */
export function throughImports(target: Target): Target[] {
  if (target.kind !== 'variable') return [target];
  const { variable, view } = target;
  const [{ kind, value }] = variable.definitions;
  const copied = kind === 'import' ? view.analysis.values.member(value!, variable.name)?.variables : undefined;
  return copied?.length ? copied.map((each) => ({ ...target, variable: each })) : [target];
}

/** The paths in `load` and `include`, each with the script that it names. */
export function linksIn(view: View, script: Script): (Span & { readonly target: Script })[] {
  const { syntax, links } = script;
  const from = view.files.find((file) => file.script === script)!;
  return links.loads.flatMap((load) => {
    const target = view.files.find(({ name }) => load.path !== undefined && name === fileNameOf(from, load.path));
    const quote = syntax.tokenOf(load);
    if (!target || quote?.type !== 'literal') return [];
    return { start: quote.offset, end: spanOf(syntax.lastOf(quote)).end, target: target.script };
  });
}

export interface Uses {
  readonly sure: Mention[];
  /** These may mean the same thing, or something else. */
  readonly doubtful: Mention[];
}

export function referencesAt(project: Project, script: Script, offset: number): Mention[] {
  const { sure, doubtful } = usesAt(project, script, offset);
  return distinct([...sure, ...doubtful]);
}

/** Every mention of what is named at an offset, in all the project's stories, with its definitions. */
export function usesAt(project: Project, script: Script, offset: number): Uses {
  const story = project.storyOf(script);
  const mention = story.view().mentionAt(script, offset);
  if (!mention) return { sure: [], doubtful: [] };
  const namesakes = [...new Set([story, ...project.allStories()])].flatMap((each) =>
    each.scripts
      .filter(({ text }) => text.content.includes(mention.name))
      .flatMap((other) => each.view().mentionsIn(other))
      .filter(({ name }) => name === mention.name),
  );
  const { sure, doubtful } = connected(mention, namesakes);
  return { sure: distinct(sure), doubtful };
}

/** The same within one script, which needs no analysis of the others. */
export function highlightsAt(project: Project, script: Script, offset: number): Mention[] {
  const view = project.storyOf(script).view(script);
  const mention = view.mentionAt(script, offset);
  const namesakes = view.mentionsIn(script).filter(({ name }) => name === mention?.name);
  return mention ? connected(mention, namesakes).sure : [];
}

/** Names a target alike in every view. It counts tokens and not characters, so a rename leaves it as it is. */
export function keyOf(target: Target): string {
  if (target.kind === 'predefined') return `predefined ${target.predefined.name}`;
  if (target.kind === 'dynamic') return 'dynamic';
  const { script, start } = locationOf(target.kind === 'anchor' ? target.anchor : target.variable.definitions[0]);
  const token = script.syntax.tokenBefore(start);
  return `${script.path} ${token && script.syntax.indexOf(token)}`;
}

/** The mentions that share a target with the first, or with one that does. A guess joins nothing together. */
function connected(first: Mention, mentions: readonly Mention[]): Uses {
  // A file that is in two stories has each mention twice, perhaps with other targets.
  const keysOf = (mention: Mention): { keys: string[]; guesses: string[] } => ({
    keys: [placeOf(mention), ...mention.targets.filter(({ isGuess }) => !isGuess).map(keyOf)],
    guesses: mention.targets.filter(({ isGuess }) => isGuess).map(keyOf),
  });
  const all = mentions.map((mention) => ({ mention, ...keysOf(mention) }));
  const start = keysOf(first);
  const reached = new Set([...start.keys, ...start.guesses.slice(0, 1)]);
  const isReached = (key: string): boolean => reached.has(key);
  // A variable is one of its guesses, but an argument may also be for a function that the story does not define.
  const isSettled = ({ mention, guesses }: (typeof all)[number]): boolean =>
    guesses.length > 0 && mention.node !== undefined && guesses.every(isReached);
  const joined = new Set<(typeof all)[number]>();
  for (let size = 0; size < reached.size;) {
    size = reached.size;
    for (const each of all) {
      if (joined.has(each) || !(each.keys.some(isReached) || isSettled(each))) continue;
      for (const key of each.keys) reached.add(key);
      joined.add(each);
    }
  }
  const doubtful = all.filter(
    (each) => each.guesses.length > 0 && !isSettled(each) && (joined.has(each) || each.guesses.some(isReached)),
  );
  return {
    sure: all.filter((each) => joined.has(each)).map(({ mention }) => mention),
    doubtful: doubtful.map(({ mention }) => mention),
  };
}

function placeOf({ script, start }: Location): string {
  return `${script.path} at ${start}`;
}

function distinct<T extends Location>(locations: readonly T[]): T[] {
  return [...new Map(locations.map((location) => [placeOf(location), location])).values()];
}
