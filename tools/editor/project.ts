/**
 * What an editor knows of the language, apart from any protocol. A `Project` keeps the scripts under one config, and
 * finds the `Story` of each. A story gives a `View`, which is its analysis. Each other file is one feature.
 *
 * Invariants:
 * - Nothing here uses Node, so the playground runs the same code. Files are read through a `FileSource`.
 * - Every feature works on the partial tree of a script with mistakes.
 * - A script is parsed once for each version of its text, and nothing derived from it is ever changed.
 * - What runs at a keystroke sees the other files only as summaries, so it costs little more in a long story.
 */
import { cached } from '../../vm/base/cached.ts';
import { Program } from '../../vm/code/program.ts';
import type { Config } from '../project/config.ts';
import type { FileSource } from '../project/file-source.ts';
import { mainRank } from '../project/main-rank.ts';
import { Script, type Source } from './script.ts';
import { Story } from './story.ts';

export interface ProjectFiles extends FileSource {
  /** The paths of all the project's scripts, whether or not a story holds them. */
  scripts(): readonly string[];
}

export class Project {
  private readonly stories = new Map<string, Story>();
  private knownMains: readonly string[] | undefined;

  constructor(
    readonly files: ProjectFiles,
    readonly settings: Config,
    private readonly scripts = new Map<string, Script>(),
  ) {}

  /** To be called when any text has changed. With the path of a file that was only edited, less is forgotten. */
  forget(edited?: string): void {
    this.stories.clear();
    const loadsOf = (script?: Script): string => JSON.stringify(script?.links.loads.map(({ path }) => path));
    const isLinkedAlike = edited && loadsOf(this.scripts.get(edited)) === loadsOf(this.script(edited));
    if (!isLinkedAlike) this.knownMains = undefined;
  }

  /** The same project with other texts for some of its files. */
  withTexts(texts: ReadonlyMap<string, string>): Project {
    const { files } = this;
    const changed = { ...files, read: (path: string) => texts.get(path) ?? files.read(path) };
    const project = new Project(changed, this.settings, new Map(this.scripts));
    project.knownMains = this.knownMains;
    return project;
  }

  /** Undefined for a file that is missing, unreadable or compiled. */
  script(path: string): Script | undefined {
    try {
      const source = this.files.identify(path) === undefined ? undefined : this.files.read(path);
      return source === undefined || source instanceof Program ? undefined : this.parse(path, source);
    } catch (error) {
      if (error instanceof Error && error.name === 'FileError') return undefined;
      throw error;
    }
  }

  parse(path: string, source: Source): Script {
    let script = this.scripts.get(path);
    if (script?.source !== source) this.scripts.set(path, (script = new Script(path, source, this.settings)));
    return script;
  }

  /** The story of the config's main file. */
  get mainStory(): Story | undefined {
    const { main, dialect } = this.settings;
    if (main === undefined) return undefined;
    // In Anselme 1, a folder of scripts is a story.
    const isFolder = dialect === 1 && this.files.namesIn(main).length > 0;
    return isFolder || this.script(main) ? this.storyFrom(main) : undefined;
  }

  /** The main story if it holds the script, or else another that does. */
  storyOf({ path, isAnselme1 }: Script): Story {
    const { mainStory } = this;
    if (mainStory?.has(path)) return mainStory;
    // To find which script names this one in Anselme 1 would take compiling them all.
    if (isAnselme1) return this.storyFrom(path);
    return this.allStories().find((story) => story.has(path)) ?? this.storyFrom(path);
  }

  /** Between them they hold every script, and none is a part of another. */
  allStories(): Story[] {
    return (this.knownMains ??= this.findMains()).map((main) => this.storyFrom(main));
  }

  private findMains(): string[] {
    const { mainStory } = this;
    let stories = mainStory ? [mainStory] : [];
    const covered = new Set(mainStory?.scripts.map(({ path }) => path));
    for (const path of this.files.scripts().toSorted((a, b) => mainRank(a) - mainRank(b))) {
      if (covered.has(path) || !this.script(path)) continue;
      const story = this.storyFrom(path);
      if (story.scripts.length > 1) stories = stories.filter((other) => other === mainStory || !story.has(other.main));
      stories.push(story);
      for (const script of story.scripts) covered.add(script.path);
    }
    return stories.map(({ main }) => main);
  }

  storyFrom(main: string): Story {
    return cached(this.stories, main, () => new Story(this, main));
  }
}
