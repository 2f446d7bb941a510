/** Opens a story on disk, from source or from bytecode. */
import { dirname, isAbsolute, join } from 'node:path';
import { parseFile } from '../../compiler/compile.ts';
import { CompileError } from '../../compiler/diagnostics.ts';
import { Program } from '../../vm/code/program.ts';
import { FileError, isFile } from '../shared/files.ts';
import { bundle } from './bundle.ts';
import { readScript, readStory } from './bytecode.ts';
import { linksOf } from './links.ts';
import { Project } from './project.ts';
import type { Settings } from './settings.ts';

/** The script that a program was compiled from. */
export interface Source {
  path: string;
  lines: string[];
}

interface Opened {
  readonly path: string;
  readonly program: Program;
  readonly project?: Project;
}

/** A main file with those that it loads. */
export class Story {
  readonly program: Program;
  /** The scripts, unless the story was opened as bytecode. */
  readonly project: Project | undefined;
  private readonly opened = new Map<string, Opened>();

  constructor(readonly settings: Settings & { main: string }) {
    ({ program: this.program, project: this.project } = this.open(settings.main));
  }

  /** Serves a `load` that is not built in. A compiled file stands in for a script that was not shipped. */
  resolve(name: string): Program {
    const { main, root } = this.settings;
    const places = isAbsolute(name) ? [name] : [join(dirname(main), name), join(root, name)];
    return this.open([...places, ...places.map((path) => `${path}c`)].find(isFile) ?? places[0]).program;
  }

  /** The script of a program's file, if it can be found and has not been edited since it was compiled. */
  sourceOf(file: string): Source | undefined {
    for (const { path, program, project } of this.opened.values()) {
      const script = project?.files.find(({ name }) => name === file);
      if (script) return { path: script.path, lines: script.parsed.text.split('\n') };
      const member = program.project.get(file);
      if (!member) continue;
      const beside = member === program ? [path.replace(/\.ansc$/, '.ans')] : [];
      const places = [...beside, join(this.settings.root, file)].filter(isFile);
      return places.map((place) => this.sourceAt(place, member)).find(Boolean);
    }
    return undefined;
  }

  private open(path: string): Opened {
    const opened = this.opened.get(path) ?? this.read(path);
    this.opened.set(path, opened);
    return opened;
  }

  private read(path: string): Opened {
    // A pipe can be read only once, so it is taken for a script.
    const content = isFile(path) && readStory(path);
    if (content instanceof Program) return { path, program: content };
    const project = new Project(path, this.settings);
    return { path, program: project.build(), project };
  }

  private sourceAt(path: string, { file: name, image }: Program): Source | undefined {
    try {
      const parsed = parseFile(readScript(path, this.settings.encoding), this.settings);
      const again = bundle([{ name, parsed, links: linksOf(parsed.tree), loads: new Map() }], this.settings).image;
      const [was, is] = [image, again].map(({ code, text, lengths, positions }) =>
        String([code, text, lengths, positions]),
      );
      return was === is ? { path, lines: parsed.text.split('\n') } : undefined;
    } catch (error) {
      if (error instanceof FileError || error instanceof CompileError) return undefined;
      throw error;
    }
  }
}
