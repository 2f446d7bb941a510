/** The files of the page, which are the same whether they are served or written to a folder. */
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { FileError, isFile, readBytes, writeAtomically } from '../shared/files.ts';
import type { Opening } from './protocol.ts';

/** The build puts this code in dist/chunks/ and the page in dist/playground/. */
const BUILT_PAGE = fileURLToPath(new URL('../playground/', import.meta.url));

const OPENING = /(<script id="opening"[^>]*>)[^<]*/;

/** index.html is written first, since it is what marks a folder as a playground. */
export const SITE_FILES: ReadonlyMap<string, string> = new Map([
  ['index.html', 'text/html'],
  ['page.js', 'text/javascript'],
  ['page.css', 'text/css'],
  ['icon.svg', 'image/svg+xml'],
  ['licenses.txt', 'text/plain'],
]);

export function siteFile(name: string, opening: () => Opening): Uint8Array | string {
  const bytes = readBytes(join(BUILT_PAGE, name));
  if (name !== 'index.html') return bytes;
  // Without a `<`, nothing in a story can end the element that holds it.
  const json = JSON.stringify(opening()).replaceAll('<', '\\u003c');
  return new TextDecoder().decode(bytes).replace(OPENING, (_, tag: string) => tag + json);
}

/** Replaces an earlier playground, but never the files of another site, such as the game's own index.html. */
export function writeSite(folder: string, opening: Opening): void {
  const index = join(folder, 'index.html');
  const isPlayground = isFile(index) && OPENING.test(new TextDecoder().decode(readBytes(index)));
  const taken = [...SITE_FILES.keys()].map((name) => join(folder, name)).find(isFile);
  if (taken && !isPlayground) throw new FileError(`${taken} is not the playground's to replace: name another folder`);
  for (const name of SITE_FILES.keys())
    writeAtomically(
      join(folder, name),
      siteFile(name, () => opening),
    );
}
