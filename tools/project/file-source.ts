/** Where the files of a project are kept: on disk, or in an editor's memory. */
import type { Program } from '../../vm/code/program.ts';

export interface FileSource {
  /** The paths that `load(written)` may mean in the file at `from`, the likeliest first. */
  placesOf(written: string, from: string): string[];
  /** A key that is the same for every path to one file, or undefined if there is no such file. */
  identify(path: string): string | undefined;
  /** The names of the files and folders in a folder. */
  readonly namesIn: (folder: string) => readonly string[];
  /** What a file is called in the program. */
  nameOf(path: string): string;
  /** A script, or the program in a compiled file. It may throw a `FileError`. */
  read(path: string): string | Uint8Array | Program;
}

/** Serves texts from memory. Each is keyed by its path from the project's root. */
export function memoryFileSource(texts: ReadonlyMap<string, string>): FileSource {
  return {
    placesOf: (written, from) => [...new Set([`${from}/../${written}`, written].map(normalize))],
    identify: (path) => (texts.has(path) ? path : undefined),
    namesIn(folder) {
      const start = folder === '.' ? '' : folder;
      const inside = [...texts.keys()].filter((path) => path.startsWith(start));
      return [...new Set(inside.map((path) => path.slice(start.length).split('/')[0]))];
    },
    nameOf: (path) => path,
    read: (path) => texts.get(path) ?? '',
  };
}

function normalize(path: string): string {
  const parts: string[] = [];
  for (const part of path.split('/')) {
    if (part === '..' && (parts.at(-1) ?? '..') !== '..') parts.pop();
    else if (part !== '' && part !== '.') parts.push(part);
  }
  return parts.join('/');
}
