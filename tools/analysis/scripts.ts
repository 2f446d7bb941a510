import type { ParsedFile } from '../../compiler/compile.ts';
import { calleeName } from '../../compiler/tree.ts';
import type { Scripts } from '../project/scripts.ts';
import type { StoryFile } from './model.ts';

/** A project's files, as the checks and the graph take them. Those in Anselme 1 have only generated code to show. */
export function storyFilesOf({ files }: Scripts): StoryFile[] {
  return files.filter(({ parsed }) => !parsed.anselme1).map(({ name, parsed, loads }) => ({ ...parsed, name, loads }));
}

/** Whether the files hold nothing but translations. */
export function isTemplate(files: readonly { readonly parsed: ParsedFile }[]): boolean {
  return files.every(({ parsed }) => parsed.tree.every(({ expression }) => calleeName(expression) === '_->_'));
}
