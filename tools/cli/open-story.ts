import { unusedDefinitions } from '../check/unused-definitions.ts';
import { Story } from '../project/story.ts';
import { reportDiagnostics } from './failure.ts';
import { settingsFor, type SourceOptions } from './options.ts';
import { writeNote } from './terminal.ts';

/** Opens a story under the options of a command and of the config. Without a path, it opens the config's main file. */
export function openStory(path: string | undefined, options: SourceOptions): Story {
  const story = new Story(settingsFor(path, options));
  if (options.define && !story.project)
    writeNote(`anselme: --define cannot change ${story.settings.main}, which is compiled`);
  if (story.project)
    reportDiagnostics([
      ...story.project.diagnostics.filter(({ code }) => code === 'wrong-dialect'),
      ...story.project.lockWarnings,
      ...unusedDefinitions([story.project], options.define),
    ]);
  return story;
}
