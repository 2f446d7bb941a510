import type { Scripts } from '../project/scripts.ts';
import type { StoryFile } from './model.ts';

/** A project's files, as the checks and the graph take them. */
export function storyFilesOf({ files }: Scripts): StoryFile[] {
  return files.map(({ name, parsed, loads }) => ({ ...parsed, name, loads }));
}
