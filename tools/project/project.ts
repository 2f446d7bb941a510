/** The scripts of a project on disk. */
import { realpathSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { isFile, namesIn } from '../shared/files.ts';
import { readScript, readStory } from './bytecode.ts';
import type { FileSource } from './file-source.ts';
import { type Progress, Scripts } from './scripts.ts';
import type { Settings } from './settings.ts';

export type { Progress, ProjectFile } from './scripts.ts';

export class Project extends Scripts {
  constructor(
    main: string,
    readonly settings: Settings,
    progress?: Progress,
  ) {
    super(main, diskShelf(main, settings.root), settings, progress);
  }
}

/** The same on every system and from every working folder, which makes builds reproducible. */
export function nameOf(path: string, root: string): string {
  return relative(root, path).replaceAll(sep, '/').normalize();
}

function diskShelf(main: string, root: string): FileSource {
  return {
    placesOf(written, from) {
      const [near, far] = [dirname(from), root].map((folder) =>
        isAbsolute(written) ? written : join(folder, written),
      );
      return resolve(near) === resolve(far) ? [near] : [near, far];
    },
    // Links, and differences of case on some systems, give one file several paths.
    identify: (path) => (isFile(path) ? realpathSync.native(path) : undefined),
    namesIn,
    nameOf: (path) => nameOf(path, root),
    read: (path) => (path === main ? readScript(path) : readStory(path)),
  };
}
