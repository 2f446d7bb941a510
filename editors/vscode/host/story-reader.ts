/** Gathers the scripts of a story for the playground's worker, with unsaved text in place of what is on disk. */
import { basename } from 'node:path';
import { parseFile } from '../../../compiler/compile.ts';
import { CompileError } from '../../../compiler/diagnostics.ts';
import { type Story, storySettings } from '../../../tools/playground/protocol.ts';
import { linksOf } from '../../../tools/project/links.ts';
import { findLoadTarget, type LoadPath } from '../../../tools/project/load-target.ts';
import { diskFileSource, nameOf } from '../../../tools/project/project.ts';
import { resolveSettings, type Settings } from '../../../tools/project/settings.ts';
import { decodeFile } from '../../../tools/shared/code-pages.ts';
import { isFile, readBytes } from '../../../tools/shared/files.ts';

export interface Reading {
  readonly story: Story;
  /** The path of each script, by its name. */
  readonly paths: ReadonlyMap<string, string>;
  /** Every path that was read or looked for. */
  readonly dependencies: ReadonlySet<string>;
  /** False if a script does not parse, and so may load others than these. */
  readonly isWhole: boolean;
}

/** Its methods throw a `FileError` or a `CompileError` for a script or a config that cannot be read. */
export class StoryReader {
  /** A keystroke changes one script, so the others are not parsed again. */
  private readonly parsed = new Map<string, { key: string; loads: LoadPath[] | undefined }>();

  constructor(private readonly unsavedText: (path: string) => string | undefined) {}

  /** The config's main script if it leads to this one, or else this one. */
  mainFor(path: string): string {
    const { config } = resolveSettings({ main: path });
    const main = config && resolveSettings({ config }).main;
    if (!main || !isFile(main)) return path;
    const { paths, isWhole } = this.read(main);
    return !isWhole || [...paths.values()].includes(path) ? main : path;
  }

  read(main: string): Reading {
    const settings = resolveSettings({ main });
    const { root, config, encoding } = settings;
    const files = diskFileSource(main, root);
    const dependencies = new Set(config ? [main, config] : [main]);
    const paths = new Map([[nameOf(main, root), main]]);
    const scripts = [];
    let isWhole = true;
    // The loop also visits the entries that it adds.
    for (const [name, path] of paths) {
      const text = this.unsavedText(path) ?? decodeFile(readBytes(path), { file: path, encoding });
      scripts.push({ name, text });
      const loads = this.loadsOf(path, text, settings);
      isWhole &&= loads !== undefined;
      for (const load of loads ?? []) {
        const target = findLoadTarget(load, path, files, (place) => dependencies.add(place))?.path;
        if (target && /\.ans$/i.test(target)) paths.set(nameOf(target, root), target);
      }
    }
    const story = { id: main, title: basename(main), scripts, settings: storySettings(settings) };
    return { story, paths, dependencies, isWhole };
  }

  /** Undefined if the script does not parse. */
  private loadsOf(file: string, text: string, { define }: Settings): LoadPath[] | undefined {
    const key = JSON.stringify(define) + text;
    if (this.parsed.get(file)?.key === key) return this.parsed.get(file)!.loads;
    let loads: LoadPath[] | undefined;
    try {
      const links = linksOf(parseFile(text, { file, define }).tree);
      loads = links.loads.flatMap(({ path, typed }) => (path === undefined ? [] : { path, typed: typed! }));
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
    }
    this.parsed.set(file, { key, loads });
    return loads;
  }
}
