/** The scripts of a project on disk: the only files that the playground gives out or changes. */
import { createHash } from 'node:crypto';
import { realpathSync, statSync } from 'node:fs';
import { basename, isAbsolute, relative, resolve, sep } from 'node:path';
import { decodeFile } from '../shared/code-pages.ts';
import { FileError, isFile, readBytes, writeAtomically } from '../shared/files.ts';
import { nameOf, Project } from '../project/project.ts';
import type { Settings } from '../project/settings.ts';
import { encodeLike } from './encoding.ts';
import { type Revision, type Script, type Story, storySettings } from './protocol.ts';

type ProjectSettings = Settings & { main: string };

const digest = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 12);

export class ProjectFiles {
  readonly id: string;
  private settings: ProjectSettings;
  /** The path of each script by its name. One stays when an edit or a syntax error hides its `load`. */
  private readonly paths = new Map<string, string>();
  /** The real paths of the scripts that the command started with, which alone may lie outside the root. */
  private readonly original: ReadonlySet<string> | undefined;
  private watched: string[] = [];
  private read: { stamps: string; story: Story; version: string } | undefined;

  /**
   * `readSettings` reads the config anew. Throws a `FileError` or a `CompileError` for a file that has no text to show.
   */
  constructor(private readonly readSettings: () => ProjectSettings) {
    this.settings = readSettings();
    this.id = digest(resolve(this.settings.main));
    this.current();
    this.original = new Set(Array.from(this.paths.values(), (path) => realpathSync(path)));
  }

  /** The story as it is on disk now, and a version that changes with it. */
  current(): { story: Story; version: string } {
    const before = stampsOf(this.watched);
    if (this.read?.stamps === before) return this.read;
    const story = this.readStory();
    // A file that changes while it is being read thus gets read again.
    this.read = { stamps: before, story, version: digest(JSON.stringify(story)) };
    return this.read;
  }

  /** Throws a `FileError` that says why, and changes nothing, if the revision cannot be saved. */
  save({ name, text, replaces }: Revision): void {
    const script = this.current().story.scripts.find((script) => script.name === name);
    if (!script) throw new FileError(`${name} is not a script of this project`);
    if (script.text !== replaces) throw new FileError(`${name} has just changed on disk`);
    const path = this.paths.get(name)!;
    const { encoding } = this.settings;
    const bytes = encodeLike(readBytes(path), text, encoding);
    if (!bytes) throw new FileError(`${name} has a character that cannot be written in ${encoding ?? 'a script'}`);
    writeAtomically(path, bytes);
    this.read = undefined;
  }

  private readStory(): Story {
    const settings = (this.settings = this.readSettings());
    const { main, root, config, encoding } = settings;
    const project = new Project(main, settings);
    // A file that does not parse is known by its diagnostics.
    const loaded = [...project.files.map(({ path }) => path), ...project.diagnostics.map(({ file }) => file)];
    for (const path of [main, ...loaded]) this.paths.set(nameOf(path, root), path);
    for (const [name, path] of this.paths) if (path !== main && !this.isScript(path)) this.paths.delete(name);
    this.watched = [...new Set([...project.dependencies, ...this.paths.values(), ...(config ? [config] : [])])];

    const scripts = [...this.paths]
      .sort(([, a], [, b]) => Number(b === main) - Number(a === main))
      .map(([name, path]): Script => ({ name, text: decodeFile(readBytes(path), { file: path, encoding }) }));
    return { id: this.id, title: basename(main), scripts, settings: storySettings(settings) };
  }

  /** A script can name any path in a `load`, and the page can write scripts, so being loaded is not enough. */
  private isScript(path: string): boolean {
    const real = isFile(path) ? realpathSync(path) : '';
    if (!/\.ans$/i.test(real)) return false;
    const fromRoot = relative(realpathSync(this.settings.root), real);
    const isInside = !isAbsolute(fromRoot) && fromRoot.split(sep)[0] !== '..';
    return isInside || !this.original || this.original.has(real);
  }
}

function stampsOf(paths: readonly string[]): string {
  const stampOf = (path: string): string => {
    const { ino, size, mtimeNs, ctimeNs } = statSync(path, { bigint: true });
    return `${ino} ${size} ${mtimeNs} ${ctimeNs}`;
  };
  return paths.map((path) => `${path} ${isFile(path) && stampOf(path)}`).join('\n');
}
