/** A whole build, as `anselme build` and the bundler plugins do it: read, compile, check and translate. */
import { CompileError, type Diagnostic } from '../compiler/diagnostics.ts';
import type { Program } from '../vm/code/program.ts';
import { checkStory } from './check/index.ts';
import { unusedDefinitions } from './check/unused-definitions.ts';
import { storyFilesOf } from './analysis/scripts.ts';
import { buildPack } from './localisation/pack.ts';
import { attach } from './project/bundle.ts';
import { type Progress, Project } from './project/project.ts';
import type { Settings } from './project/settings.ts';

export interface BuildOptions {
  /** Give the translation alone, for `setLanguage`, instead of the story. */
  readonly pack?: boolean;
  /** The definitions that were given for this story alone, so that one which it does not use is a mistake. */
  readonly ownDefinitions?: Settings['define'];
  readonly progress?: Progress;
  /** Called with each path that the build depends on, even if the build then throws. */
  readonly watch?: (path: string) => void;
}

export interface Build {
  /** Absent if any diagnostic is an error. */
  readonly program?: Program;
  readonly diagnostics: readonly Diagnostic[];
  readonly scripts: number;
}

/** Throws only a `FileError`, for a main file or a translation that cannot be read. */
export function build(main: string, settings: Settings, options: BuildOptions = {}): Build {
  const built = buildLeniently(main, settings, options);
  const { program, diagnostics, scripts } = built;
  return settings.strict && program && diagnostics.length > 0
    ? { diagnostics: diagnostics.map(asError), scripts }
    : built;
}

function asError(warning: Diagnostic): Diagnostic {
  return { ...warning, severity: 'error', message: `${warning.message} (A strict build fails on this warning.)` };
}

function buildLeniently(main: string, settings: Settings, options: BuildOptions): Build {
  const { pack, ownDefinitions, progress, watch } = options;
  const { config, translation } = settings;
  for (const path of [main, config, translation]) if (path !== undefined) watch?.(path);
  const diagnostics: Diagnostic[] = [];
  try {
    const project = new Project(main, settings, progress);
    project.dependencies.forEach((path) => watch?.(path));
    const story = project.build();
    const scripts = project.files.length;
    // A pack is built in addition to its story, and the story's own build reports the warnings.
    if (!pack) {
      progress?.('checking');
      diagnostics.push(...project.diagnostics, ...project.lockWarnings, ...warningsOf(project));
      diagnostics.push(...unusedDefinitions([project], ownDefinitions));
    }
    if (translation === undefined) return { program: story, diagnostics, scripts };

    progress?.(`translating with ${translation}`);
    const translated = buildPack(story, translation, settings);
    const program = pack ? translated.pack : translated.pack && withPack(story, translated.pack);
    return { program, diagnostics: [...diagnostics, ...translated.diagnostics], scripts };
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    return { diagnostics: [...diagnostics, ...error.diagnostics], scripts: 0 };
  }
}

function withPack(story: Program, pack: Program): Program {
  return attach(story, { translation: pack.toBytes() });
}

/** What the checker calls an error does not stop a build: the game may define a name that the config leaves out. */
function warningsOf(project: Project): Diagnostic[] {
  return project
    .locate(checkStory(storyFilesOf(project), project.settings))
    .map((each) => ({ ...each, severity: 'warning' }));
}
