// Bundles the playground's page into dist/playground/, with its libraries, so that the package depends on none of them.
import { copyFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { build } from 'esbuild';
import { licencesOf } from './licences.js';

const SOURCE = 'tools/playground';
const OUTPUT = 'dist/playground';
const OPTIONS = { bundle: true, minify: true, metafile: true, legalComments: 'none', target: 'es2022' };

const read = (path) => readFileSync(path, 'utf8').replaceAll('\r\n', '\n');

function scriptsIn(folder) {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => name !== 'node_modules')
    .flatMap((entry) => (entry.isDirectory() ? scriptsIn(join(folder, entry.name)) : join(folder, entry.name)))
    .filter((path) => path.endsWith('.ans'))
    .sort();
}

/** An example is a script, or a folder whose config names its main script. Its first comment begins with its title. */
function exampleAt(path) {
  const configPath = join(path, 'anselme.config.json');
  const { main, ...settings } = existsSync(configPath) ? JSON.parse(read(configPath)) : {};
  if (!main && !path.endsWith('.ans')) return [];
  // The playground plays only Anselme 2.
  if (settings.dialect === 1) return [];
  const root = main ? path : dirname(path);
  const paths = main ? new Set([join(path, main), ...scriptsIn(path)]) : [path];
  const scripts = Array.from(paths, (file) => ({ name: relative(root, file).replaceAll(sep, '/'), text: read(file) }));
  const id = basename(path, '.ans');
  return { id, title: /^\/\/ (.+?)[:.] /.exec(scripts[0].text)?.[1] ?? id, scripts, settings };
}

const examples = [`${SOURCE}/examples`, 'examples'].flatMap((folder) =>
  readdirSync(folder)
    .sort()
    .flatMap((name) => exampleAt(join(folder, name))),
);
const worker = await build({ ...OPTIONS, entryPoints: [`${SOURCE}/engine/worker.ts`], write: false });
const page = await build({
  ...OPTIONS,
  entryPoints: [
    { in: `${SOURCE}/page/main.ts`, out: 'page' },
    { in: `${SOURCE}/page/styles/index.css`, out: 'page' },
  ],
  outdir: OUTPUT,
  banner: { js: '/*! The licences of the libraries in this file are in licenses.txt. */' },
  define: { WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text), EXAMPLES: JSON.stringify(examples) },
});

for (const name of ['index.html', 'icon.svg']) copyFileSync(`${SOURCE}/page/${name}`, `${OUTPUT}/${name}`);
writeFileSync(`${OUTPUT}/licenses.txt`, licencesOf([worker, page]));
