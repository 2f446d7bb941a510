/** The files of the page, which are the same whether they are served or written to a folder. */
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readBytes, writeAtomically } from '../files.ts';
import type { Opening } from './protocol.ts';

/** The build puts this code in dist/chunks/ and the page in dist/playground/. */
const BUILT_PAGE = fileURLToPath(new URL('../playground/', import.meta.url));

export const SITE_FILES: ReadonlyMap<string, string> = new Map([
  ['page.js', 'text/javascript'],
  ['page.css', 'text/css'],
  ['icon.svg', 'image/svg+xml'],
  ['licenses.txt', 'text/plain'],
  ['index.html', 'text/html'],
]);

export function siteFile(name: string, opening: () => Opening): Uint8Array | string {
  const bytes = readBytes(join(BUILT_PAGE, name));
  if (name !== 'index.html') return bytes;
  // Without a `<`, nothing in a story can end the element that holds it.
  const json = JSON.stringify(opening()).replaceAll('<', '\\u003c');
  return new TextDecoder().decode(bytes).replace(/(?<=<script id="opening"[^>]*>)[^<]*/, () => json);
}

export function writeSite(folder: string, opening: Opening): void {
  for (const name of SITE_FILES.keys())
    writeAtomically(
      join(folder, name),
      siteFile(name, () => opening),
    );
}
