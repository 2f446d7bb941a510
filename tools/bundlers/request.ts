/** What an import asks for: `story.ans`, or `story.ans?translation=fr.po&pack`. */
import { dirname, resolve } from 'node:path';

export const STORY_ID = /\.ans(\?|$)/;

export interface Request {
  readonly main: string;
  readonly translation?: string;
  readonly pack: boolean;
}

/** Undefined for what is not a story, or is asked for as something else, as with Vite's `?raw` and `?url`. */
export function requestOf(id: string): Request | undefined {
  // webpack writes a NUL before each # in a path.
  const [, main, search] = /^([^\0].*?\.ans)(?:\?(.*))?$/s.exec(id.replaceAll('\0#', '#')) ?? [];
  const query = new URLSearchParams(search);
  if (!main || query.has('raw') || query.has('url')) return undefined;
  const translation = query.get('translation');
  return { main, translation: translation ? resolve(dirname(main), translation) : undefined, pack: query.has('pack') };
}

/** The path of a module's id, and its query with the `?`. */
export function splitId(id: string): [path: string, query: string] {
  const [path] = id.split('?', 1);
  return [path, id.slice(path.length)];
}
