/** Checks the files that were named on the command line, each as a part of the story that it belongs to. */
import { resolve } from 'node:path';
import type { Diagnostic } from '../../compiler/diagnostics.ts';
import { wrongDialect } from '../../compiler/wrong-dialect.ts';
import type { StoryFile } from '../analysis/model.ts';
import { checkStory } from '../check/index.ts';
import { unusedDefinitions } from '../check/unused-definitions.ts';
import { isTemplate, storyFilesOf } from '../analysis/scripts.ts';
import { NameFacts } from '../analysis/name-facts.ts';
import { isFile, isSameFile } from '../shared/files.ts';
import { readConfig } from '../project/config.ts';
import { mainRank } from '../project/main-rank.ts';
import { Project } from '../project/project.ts';
import type { Settings } from '../project/settings.ts';
import { asDiagnostics } from '../shared/unreadable.ts';

type SettingsFor = (path: string | undefined) => Settings & { main: string };

/** An undefined path stands for the config's main file. `define` has the definitions of the command line. */
export function checkFiles(
  paths: readonly (string | undefined)[],
  settingsFor: SettingsFor,
  define?: Settings['define'],
): Diagnostic[] {
  const faults: Diagnostic[] = [];
  const open = (path: string | undefined): Project[] => {
    let main = path;
    try {
      const settings = settingsFor(path);
      return [new Project((main = settings.main), settings)];
    } catch (error) {
      faults.push(...asDiagnostics(error, main));
      return [];
    }
  };
  const named = paths.flatMap(open);
  const wanted = new Set(named.flatMap(pathsOf));
  const mains = configuredMains(named);
  const unnamed = mains.filter((main) => !named.some((project) => isSameFile(project.main, main)));
  const stories = outermost([...named, ...unnamed.flatMap(open)], mains);
  const nameFacts = stories.map((story) => (stories.length > 1 ? new NameFacts(storyFilesOf(story)) : undefined));

  const found = stories.flatMap((story, i) => {
    if (!pathsOf(story).some((path) => wanted.has(path))) return [];
    // The game may run all of these in one state, where each sees what the others export. A file of translations sees
    // the variables of the lines that it replaces.
    const seen = isTemplate(story.files) ? 'declared' : 'exported';
    const shared = nameFacts.flatMap((other) =>
      [...(other?.[seen] ?? [])].filter((name) => !nameFacts[i]!.declared.has(name)),
    );
    return diagnosticsOf(story, shared).filter(({ file }) => wanted.has(resolve(file)));
  });
  return distinct([...faults, ...found, ...(faults.length > 0 ? [] : unusedDefinitions(stories, define))]);
}

function diagnosticsOf(story: Project, shared: readonly string[]): Diagnostic[] {
  const { settings } = story;
  const host = [...shared, ...(settings.host ?? [])];
  // What a main file that does not parse would have exported is not known.
  const files = story.files[0]?.path === story.main ? storyFilesOf(story) : [];
  const found = [
    ...story.diagnostics,
    ...story.locate(withWrongDialects(files, checkStory(files, { ...settings, host }))),
  ];
  try {
    story.build();
    found.push(...story.lockWarnings);
  } catch (error) {
    found.push(...asDiagnostics(error, story.main));
  }
  const order = new Map(pathsOf(story).map((path, i) => [path, i]));
  const rank = ({ file }: Diagnostic): number => order.get(resolve(file)) ?? -1;
  return found.sort((a, b) => rank(a) - rank(b) || a.line - b.line || a.column - b.column);
}

/** A short script in Anselme 1 may parse as Anselme 2, so that only the checks find fault with it. */
function withWrongDialects(files: readonly StoryFile[], found: Diagnostic[]): Diagnostic[] {
  const faulty = files.filter(({ name }) => found.some(({ file, severity }) => file === name && severity === 'error'));
  const misfits = faulty.flatMap(({ text, name }) => wrongDialect(text, name, 2) ?? []);
  return [...misfits, ...found.filter(({ file }) => !misfits.some((misfit) => misfit.file === file))];
}

/** The absolute paths of a project's files. A file that does not parse appears only in the diagnostics. */
function pathsOf({ files, diagnostics }: Project): string[] {
  const paths = [...files.map(({ path }) => path), ...diagnostics.map(({ file }) => file)];
  return [...new Set(paths)].map((path) => resolve(path));
}

/** The main files of the configs in use, which may load the named files and export names to them. */
function configuredMains(named: readonly Project[]): string[] {
  const configs = new Set(named.flatMap(({ settings }) => settings.config ?? []));
  return [...configs].flatMap((config) => readConfig(config).main ?? []).filter((main) => isFile(main));
}

/** Leaves out each project whose main file another one holds. Of those that hold each other, a config's stays. */
function outermost(projects: readonly Project[], configured: readonly string[]): Project[] {
  const rank = ({ main }: Project): number =>
    configured.some((each) => isSameFile(each, main)) ? 0 : mainRank(resolve(main));
  const covered = new Set<string>();
  const kept = new Set<Project>();
  for (const project of projects.toSorted((a, b) => b.files.length - a.files.length || rank(a) - rank(b))) {
    if (covered.has(resolve(project.main))) continue;
    kept.add(project);
    for (const path of pathsOf(project)) covered.add(path);
  }
  return projects.filter((project) => kept.has(project));
}

/** Removes duplicates, which arise when several stories load one file. */
function distinct(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const keyOf = ({ file, line, column, code, message }: Diagnostic): string =>
    [resolve(file), line, column, code, message].join('\n');
  return [...new Map(diagnostics.map((diagnostic) => [keyOf(diagnostic), diagnostic])).values()];
}
