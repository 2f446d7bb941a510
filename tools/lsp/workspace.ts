/** Puts the open documents over the disk, and finds the project of each script. */
import { dirname, join, sep } from 'node:path';
import { type Diagnostic, withSourceLines } from '../../compiler/diagnostics.ts';
import { decodeSource } from '../../compiler/source.ts';
import { Project, type ProjectFiles } from '../editor/project.ts';
import type { Script } from '../editor/script.ts';
import { readStory } from '../project/bytecode.ts';
import { type Config, CONFIG_NAME, readConfig } from '../project/config.ts';
import { findKey } from '../project/json.ts';
import { diskFileSource } from '../project/project.ts';
import { isFile, readBytes } from '../shared/files.ts';
import { asDiagnostics } from '../shared/unreadable.ts';
import { Disk } from './disk.ts';
import { Documents } from './documents.ts';

/** The scripts under one config. Without a config, those of a workspace folder, or else of one folder. */
export interface Root {
  readonly folder: string;
  readonly project: Project;
  /** While the config has these mistakes, the project keeps the settings that it last had. */
  readonly faults: readonly Diagnostic[];
}

export class Workspace {
  readonly documents = new Documents();
  folders: readonly string[] = [];
  private readonly disk = new Disk();
  private readonly roots = new Map<string, Root>();

  /** Tells whether any file that was read, or looked for, has changed. */
  refresh(): boolean {
    const hasChanged = this.disk.refresh();
    if (hasChanged) this.forget();
    return hasChanged;
  }

  /** See `Project.forget`. */
  forget(edited?: string): void {
    for (const { project } of this.roots.values()) project.forget(edited);
  }

  /** The script at a path, with its root. */
  find(path: string): (Root & { readonly script: Script }) | undefined {
    const root = this.rootOf(path);
    const script = mayBeScript(path) ? root.project.script(path) : undefined;
    return script && { ...root, script };
  }

  /** The roots of the open documents and of the scripts in the workspace folders. */
  allRoots(): Root[] {
    const paths = [...this.documents.paths, ...this.folders.flatMap((folder) => this.disk.scriptsUnder(folder))];
    const roots = new Map(paths.map((path) => this.rootOf(path)).map((root) => [root.folder, root]));
    return [...roots.values()];
  }

  /** The mistakes of a root's config. Whether its main file exists may change while the config does not. */
  faultsOf({ folder, project, faults }: Root): readonly Diagnostic[] {
    const { files, settings } = project;
    const { main } = settings;
    if (faults.length > 0 || main === undefined || project.mainStory || files.identify(main) !== undefined)
      return faults;
    const file = join(folder, CONFIG_NAME);
    const text = this.disk.remember(file, 'text', () => decodeSource(readBytes(file), { file }));
    const message = `The main file ${files.nameOf(main)} does not exist. Create it, or correct this path.`;
    return withSourceLines(
      [{ code: 'missing-file', severity: 'error', message, file, ...findKey(text, 'main') }],
      text,
    );
  }

  private rootOf(path: string): Root {
    const folder = this.rootFolderOf(dirname(path));
    // Where the config names no dialect, the client's choice of language does.
    const chosen = this.documents.get(path)?.languageId === 'anselme1' ? ({ dialect: 1 } as const) : undefined;
    const key = `${chosen?.dialect} ${folder}`;
    const known = this.roots.get(key);
    const { config = known?.project.settings, faults } = this.configIn(folder);
    if (known?.faults === faults) return known;
    const settings = { ...chosen, ...config };
    const isSame = JSON.stringify(settings) === JSON.stringify(known?.project.settings);
    const root = { folder, faults, project: isSame ? known!.project : new Project(this.filesUnder(folder), settings) };
    this.roots.set(key, root);
    return root;
  }

  private rootFolderOf(start: string): string {
    for (let folder = start; ; folder = dirname(folder)) {
      const path = join(folder, CONFIG_NAME);
      if (this.disk.remember(path, 'is a file', () => isFile(path))) return folder;
      if (folder === dirname(folder)) break;
    }
    return this.folders.find((folder) => `${start}${sep}`.startsWith(join(folder, sep))) ?? start;
  }

  private configIn(folder: string): { config?: Config; faults: readonly Diagnostic[] } {
    const file = join(folder, CONFIG_NAME);
    return this.disk.remember(file, 'config', () => {
      try {
        return { config: isFile(file) ? readConfig(file) : {}, faults: [] };
      } catch (error) {
        return { faults: asDiagnostics(error, file) };
      }
    });
  }

  private filesUnder(root: string): ProjectFiles {
    const { disk, documents } = this;
    const files = diskFileSource('', root);
    const encoding = (): string | undefined => this.configIn(root).config?.encoding;
    const isOwn = (path: string): boolean => this.rootFolderOf(dirname(path)) === root;
    return {
      ...files,
      identify: (path) =>
        disk.remember(path, 'identity', () => files.identify(path)) ?? (documents.get(path) ? path : undefined),
      namesIn: (folder) => disk.remember(folder, 'names', () => files.namesIn(folder)),
      read: (path) =>
        documents.get(path)?.getText() ??
        disk.remember(path, `content in ${encoding()}`, () => readStory(path, encoding())),
      scripts: () => [...new Set([...disk.scriptsUnder(root), ...documents.paths.filter(mayBeScript)])].filter(isOwn),
    };
  }
}

/** A client may also open the config and the lock. */
function mayBeScript(path: string): boolean {
  return !/\.(json|lock)$/.test(path);
}
