/** Finds the file that a path was meant to name, whichever system it was typed on. It needs no file system. */
import { codePointOf, invisiblePattern, withoutInvisible, withoutLookalikes } from '../../vm/base/characters.ts';

/** Gives the names in a folder, or none if it is no folder. */
export type FolderLister = (folder: string) => readonly string[];

/** A path with forward slashes, and without the invisible characters and blanks that pasting adds. */
export function tidyPath(path: string): string {
  return withoutInvisible(path).replaceAll('\\', '/').trim();
}

/** What is left of a file's name once case, Unicode normalisation and invisible characters are ignored. */
function fold(name: string): string {
  return withoutInvisible(name).normalize().replace(/\s/g, ' ').toLowerCase();
}

/** The existing paths that differ from this one only in what Windows or macOS ignores, or in what nobody can see. */
export function pathsLike(path: string, list: FolderLister, foldName = fold): string[] {
  let found = [''];
  for (const part of tidyPath(path).split('/')) {
    const isName = !/^(\.{0,2}|[a-z]:)$/i.test(part);
    found = found.flatMap((folder) => {
      const names = isName ? list(folder || '.').filter((name) => foldName(name) === foldName(part)) : [part];
      return (names.includes(part) ? [part] : names).map((name) => `${folder}${name}/`);
    });
  }
  return found.map((each) => each.slice(0, -1));
}

/** The existing paths that a path which leads to no file may have meant. */
export function pathsMeantBy(path: string, list: FolderLister): string[] {
  return pathsLike(path, list, (name) => fold(withoutLookalikes(name))).filter((each) => each !== path);
}

/** The end of a sentence about a path that leads to no file: its likely cause, or '' if none shows. */
export function missingPathHint(path: string, list: FolderLister): string {
  const near = pathsMeantBy(path, list);
  const odd =
    path.match(invisiblePattern())?.[0] ?? [...path].find((each) => near[0]?.includes(each) === false && each > '~');
  const cause = odd ? ` (the path holds the character ${codePointOf(odd)})` : '';
  return near.length > 0 ? `${cause}; did you mean ${near.join(' or ')}?` : cause;
}
