/** Finds the file that a `load` names, even if its path was typed the way that only some systems accept. */
import type { Fix } from '../../compiler/diagnostics.ts';
import { missingPathHint, pathsLike, pathsMeantBy, tidyPath } from '../shared/near-paths.ts';
import type { FileSource } from './file-source.ts';

export interface LoadTarget {
  readonly path: string;
  /** The path in the writer's own case. It names the file, so that line ids are the same on every system. */
  readonly spelling: string;
}

export interface LoadPath {
  /** The value of the string. */
  readonly path: string;
  /** The string with each of its escapes as it was typed, where a backslash may have been meant to end a folder. */
  readonly typed: string;
}

/** `onLookup` is told of each path that is tried. A path that leads to a file exactly as it stands always wins. */
export function findLoadTarget(
  { path, typed }: LoadPath,
  from: string,
  files: FileSource,
  onLookup: (path: string) => void,
): LoadTarget | undefined {
  const exists = (place: string): boolean => (onLookup(place), files.identify(place) !== undefined);
  // A compiled file stands in for a script that was not shipped.
  const placesOf = (written: string): string[] =>
    ['', 'c'].flatMap((ending) => files.placesOf(written, from).map((place) => place + ending));

  const exact = placesOf(path).find(exists);
  if (exact !== undefined) return { path: exact, spelling: exact };
  for (const spelling of placesOf(tidyPath(typed))) {
    const matches = exists(spelling) ? [spelling] : pathsLike(spelling, files.namesIn).filter(exists);
    if (matches.length > 0) return matches.length === 1 ? { path: matches[0], spelling } : undefined;
  }
  return undefined;
}

export function missingFileMessage(verb: string, { typed }: LoadPath, from: string, files: FileSource): string {
  const start = `Cannot ${verb} "${typed}": there is no`;
  if (/^[a-z]:\//i.test(tidyPath(typed))) {
    return `${start} such file on that drive. Write the path from this script's folder, with / between folders.`;
  }
  const places = files.placesOf(typed.replaceAll('\\', '/'), from);
  const lacksEnding = places.some((place) => files.identify(`${place}.ans`) !== undefined);
  const hint = lacksEnding
    ? `; did you mean "${typed}.ans"?`
    : (places.map((place) => missingPathHint(place, files.namesIn)).find(Boolean) ?? '');
  const advice = typed.includes('\\') ? ' Write a slash (/) between folders.' : '';
  return `${start} file ${places.join(' or ')}${hint}${hint.endsWith('?') ? '' : '.'}${advice}`;
}

/** Respells the names at the end of a path as those of each file that the message suggests. */
export function missingFileFixes({ typed }: LoadPath, from: string, files: FileSource): Fix[] {
  const path = typed.replaceAll('\\', '/');
  const parts = path.split('/');
  const kept = parts.findLastIndex((part) => /^\.{0,2}$/.test(part)) + 1;
  const meant = files.placesOf(path, from).flatMap((place) => pathsMeantBy(place, files.namesIn));
  const respelled = meant.map((each) => [...parts.slice(0, kept), ...each.split('/').slice(kept - parts.length)]);
  return kept < parts.length ? respelled.map((each) => ({ old: typed, code: each.join('/') })) : [];
}
