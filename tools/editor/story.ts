/** A main script and those that it loads, as they stand at one moment. */
import type { Diagnostic } from '../../compiler/diagnostics.ts';
import { cached } from '../../vm/base/cached.ts';
import type { Surroundings } from '../analysis/analysis.ts';
import type { StoryFile } from '../analysis/model.ts';
import { isTemplate } from '../analysis/scripts.ts';
import { Scripts } from '../project/scripts.ts';
import type { Project } from './project.ts';
import type { Script } from './script.ts';
import { summariesFor, summaryOf } from './summary.ts';
import { View } from './view.ts';

export interface ScriptFile extends StoryFile {
  readonly script: Script;
}

export class Story {
  /** The main one first. */
  readonly scripts: readonly Script[];
  /** Missing files, cycles and computed loads. */
  readonly diagnostics: readonly Diagnostic[];
  private readonly files: ReadonlyMap<string, ScriptFile>;
  private readonly views = new Map<Script | undefined, View>();
  private readonly wideViews = new Map<Script, View>();

  constructor(
    readonly project: Project,
    readonly main: string,
  ) {
    const parse = project.parse.bind(project);
    const { files, diagnostics } = new Scripts(main, project.files, { ...project.settings, parse });
    this.files = new Map(
      files.map(({ path, name, loads }) => {
        const script = project.script(path)!;
        return [path, { ...script.parsed, name, loads, script }];
      }),
    );
    this.scripts = Array.from(this.files.values(), ({ script }) => script);
    this.diagnostics = diagnostics;
  }

  has(path: string): boolean {
    return this.files.has(path);
  }

  /** The config's story, if this is another. The game may run both in one state, where this one sees its exports. */
  get companion(): Story | undefined {
    const { mainStory } = this.project;
    return mainStory === this ? undefined : mainStory;
  }

  get surroundings(): Surroundings {
    const { settings } = this.project;
    // A file of translations sees the variables of the lines that it replaces.
    const seen = isTemplate(this.scripts) ? 'declared' : 'exported';
    const isOwn = (name: string): boolean => this.scripts.some(({ links }) => links.declared.has(name));
    const shared = this.companion?.scripts.flatMap(({ links }) => [...links[seen]].filter((name) => !isOwn(name)));
    return { ...settings, host: [...(shared ?? []), ...(settings.host ?? [])] };
  }

  /** The files as they are compiled. With a `focus`, the others are cut down to what that script depends on. */
  compiledFiles(focus?: Script): ScriptFile[] {
    const files = [...this.files.values()];
    return focus ? inFocus(files, focus) : files;
  }

  /** The analysis of the files as they are written. With a `focus`, it is complete for that script alone. */
  view(focus?: Script): View {
    const key = this.scripts.length > 1 ? focus : undefined;
    return cached(this.views, key, () => new View(this, key ? inFocus(this.writtenFiles, key) : this.writtenFiles));
  }

  /** Like a focused view, but with every definition that the script could use. */
  wideView(focus: Script): View {
    return cached(this.wideViews, focus, () => new View(this, inFocus(this.writtenFiles, focus, summaryOf)));
  }

  private get writtenFiles(): ScriptFile[] {
    return Array.from(this.files.values(), (file) => ({ ...file, tree: file.script.written }));
  }
}

function inFocus(files: readonly ScriptFile[], focus: Script, summarize?: typeof summaryOf): ScriptFile[] {
  const own = files.find(({ script }) => script === focus);
  const others = files.flatMap((file) => (file === own ? [] : [file.tree]));
  summarize ??= summariesFor(own?.tree ?? [], others);
  return files.map((file) =>
    file === own ? file : { ...file, text: '', tree: summarize(file.tree), written: undefined },
  );
}
