// Gathers the licences of the libraries that are bundled into a file of dist/.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const read = (path) => readFileSync(path, 'utf8').replaceAll('\r\n', '\n');

/** The project's licence, and that of each package that has code in one of these results of esbuild, or is in `others`. */
export function licencesOf(bundles, others = []) {
  const inputs = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const folders = new Set(inputs.flatMap((path) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  for (const name of others) folders.add(`node_modules/${name}`);
  const notices = [...folders].sort().map((folder) => {
    const { name, version } = JSON.parse(read(join(folder, 'package.json')));
    const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    if (!licence) throw new Error(`${name} is bundled, and has no licence file to go with it`);
    return `${name} ${version}\n\n${read(join(folder, licence)).trim()}`;
  });
  return `${[`anselme-vm\n\n${read('LICENSE').trim()}`, ...notices].join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}
