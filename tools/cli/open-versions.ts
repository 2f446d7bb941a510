/** Opens the two versions of a story that `anselme compat` compares. */
import { CompileError } from '../../compiler/diagnostics.ts';
import { ScriptError } from '../../vm/base/errors.ts';
import { answersOf } from '../compat/answers.ts';
import { openShipped, readCompiled } from '../compat/shipped.ts';
import { Version } from '../compat/version.ts';
import { playableOf } from '../explore/headless-runner.ts';
import { namesTranslation } from '../project/bytecode.ts';
import { FileError } from '../shared/files.ts';
import { hostName } from '../shared/host-declarations.ts';
import type { Answers } from '../shared/stand-ins.ts';
import { UsageError } from './failure.ts';
import { openStory } from './open-story.ts';
import type { SourceOptions } from './options.ts';
import { packOf } from './translate.ts';

export interface VersionOptions extends SourceOptions {
  /** The code for the value of each declaration. */
  standIn?: Record<string, string>;
  program?: string[];
  readonly seed: number;
}

/** Both play in the same game, which the new story's config describes. */
export function openVersions(oldPath: string, main: string | undefined, options: VersionOptions): [Version, Version] {
  const shipped = openShipped(oldPath);
  const story = openStory(main, options);
  const { settings } = story;
  if (namesTranslation(story.program.file)) throw new FileError(`${settings.main} is a language pack, not a story`);

  const { standIn = {}, program = [], seed } = options;
  const answers = checkedAnswers(standIn, seed);
  const declared = (settings.host ?? []).filter((declaration) => !answers.has(hostName(declaration)));
  const playable = { ...playableOf(story), host: [...declared, ...Object.keys(standIn)], answers };
  const others = program.map(readCompiled);
  const packs = settings.translation === undefined ? [] : [packOf(story, settings.translation)];
  return [new Version({ ...playable, ...shipped }, others), new Version(playable, [...others, ...packs])];
}

function checkedAnswers(codes: Record<string, string>, seed: number): Answers {
  try {
    return answersOf(codes, seed);
  } catch (cause) {
    if (cause instanceof CompileError || cause instanceof ScriptError)
      throw new UsageError(`the code of a --stand-in fails: ${cause.message}`, { cause });
    throw cause;
  }
}
