/**
 * A project is a main script, the files that it loads by a literal path, and its settings. This folder finds those
 * files (scripts.ts), reads the config (config.ts, settings.ts) and compiles them into one program (bundle.ts).
 * `Project` does so for files on disk.
 *
 * - A file's name in the program is its path from the project's root, so a build is the same on every machine.
 * - A fault in one loaded file becomes a diagnostic, and does not hide the faults of the others.
 * - `Scripts` reads only through a `FileSource`, so the playground can run it on texts in memory.
 */
import { realpathSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { isFile, isFolder, namesIn } from '../shared/files.ts';
import type { ProjectLock } from './bundle.ts';
import { readScript, readStory } from './bytecode.ts';
import type { FileSource } from './file-source.ts';
import { lockPath, projectLock } from './lock-file.ts';
import { type Progress, Scripts } from './scripts.ts';
import type { Settings } from './settings.ts';

export type { Progress, ProjectFile } from './scripts.ts';

export class Project extends Scripts {
  constructor(
    main: string,
    readonly settings: Settings,
    progress?: Progress,
  ) {
    super(
      main,
      diskFileSource(main, settings.root, settings.encoding),
      { ...settings, pathInStory: pathInStory(main, settings) },
      progress,
    );
    this.dependencies.add(lockPath(settings));
  }

  protected override readLock(): ProjectLock | undefined {
    return projectLock(this.settings);
  }
}

/** A script's path from the folder of the config's main script, if it is in there. */
function pathInStory(path: string, { configuredMain: main }: Settings): string | undefined {
  if (main === undefined) return undefined;
  const name = relative(isFolder(main) ? main : dirname(main), path).replaceAll(sep, '/');
  return name.startsWith('../') || isAbsolute(name) ? undefined : name;
}

/** A file's name in the program. It is the same on every system and from every working folder. */
export function nameOf(path: string, root: string): string {
  return relative(root, path).replaceAll(sep, '/').normalize();
}

export function diskFileSource(main: string, root: string, encoding?: string): FileSource {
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
    read: (path) => (path === main ? readScript : readStory)(path, encoding),
  };
}
