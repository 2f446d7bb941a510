/**
 * Finds the files of a story in Anselme 1, which has no `load`. A file's path from the story's folder is its namespace, so
 * `town/inn.ans` is `town.inn`. A folder stands for all the scripts in it, and a script for itself and those that it names.
 */
import { analyse, type Analysis, type StoryOptions, type StorySource } from '../../v1/compiler/compile.ts';
import { namespaceOf } from '../../v1/compiler/story-file.ts';
import { outwardFrom } from '../../v1/names/names.ts';
import { Program } from '../../vm/code/program.ts';
import type { FileSource } from './file-source.ts';

/** The script that a folder's story starts with, if it has one of this name. */
const MAIN = 'main.ans';

/** Each file of the result is named by its path. `onPath` is told each path that is read or looked for. */
export function analyseStory(
  main: string,
  files: FileSource,
  { pathInStory = main.replace(/.*[/\\]/s, ''), ...options }: StoryOptions & { readonly pathInStory?: string },
  onPath: (path: string) => void,
): Analysis {
  const inFolder = files.identify(main) === undefined ? scriptsIn(main, files) : [];
  const first = inFolder.length > 0 ? (inFolder.find((name) => name === MAIN) ?? inFolder[0]) : undefined;
  const toTop = first ? '' : '../'.repeat(pathInStory.split('/').length - 1);
  const pathOf = (name: string): string => files.placesOf(toTop + name, first ? `${main}/${MAIN}` : main)[0];
  const sources = new Map<string, StorySource>();
  const add = (name: string, path = pathOf(name)): void => {
    onPath(path);
    const content = files.read(path);
    // Bytecode under a script's name is refused as the binary file that it is.
    const source = content instanceof Program ? content.toBytes() : content;
    sources.set(name, { source, file: path, namespace: namespaceOf(name) });
  };
  if (first) for (const name of new Set([first, ...inFolder])) add(name);
  else add(pathInStory, main);

  for (;;) {
    const [{ source, ...own }, ...others] = sources.values();
    const analysis = analyse(source, { ...options, ...own, with: others });
    const wanted = namesWanted(analysis).filter((name) => !sources.has(name));
    wanted.map(pathOf).forEach(onPath);
    const found = wanted.filter((name) => files.identify(pathOf(name)) !== undefined);
    if (found.length === 0) return analysis;
    for (const name of found) add(name);
  }
}

/** The files that could define a name which is undefined so far. */
function namesWanted({ files }: Analysis): string[] {
  const namespaces = files.flatMap(({ file: { namespace, unresolved } }) =>
    unresolved.flatMap((parts) =>
      outwardFrom(namespace).flatMap((outer) => outwardFrom([outer, ...parts].filter(Boolean).join('.'))),
    ),
  );
  return [...new Set(namespaces)].filter(Boolean).map((namespace) => `${namespace.replaceAll('.', '/')}.ans`);
}

/** Their paths from the folder, those at its top first. */
function scriptsIn(folder: string, files: FileSource): string[] {
  const names = files
    .namesIn(folder)
    .filter((name) => name[0] !== '.' && name !== 'node_modules')
    .sort();
  const isFile = (name: string): boolean => files.identify(`${folder}/${name}`) !== undefined;
  const below = (name: string): string[] => scriptsIn(`${folder}/${name}`, files).map((inner) => `${name}/${inner}`);
  return [
    ...names.filter((name) => isFile(name) && /\.ans$/i.test(name)),
    ...names.filter((name) => !isFile(name)).flatMap(below),
  ];
}
