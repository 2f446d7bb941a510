// Builds the VS Code extension into editors/vscode/dist/, and packs it as editors/vscode/anselme.vsix. It takes the
// language server from the package's own build, which must come first.
import { copyFileSync, cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { build } from 'esbuild';
import { licencesOf } from './licences.js';
import { BUNDLED_BUILDS } from './node-bundles.js';

const SOURCE = 'editors/vscode';
const OUTPUT = `${SOURCE}/dist`;
const OPTIONS = { bundle: true, minify: true, metafile: true, legalComments: 'none', target: 'es2022' };

/** The JSON files that are written in TypeScript, so as to share the compiler's tables: each with its module and export. */
const GENERATED = {
  'anselme.tmLanguage.json': ['grammar/anselme.ts', 'ANSELME_GRAMMAR'],
  'anselme1.tmLanguage.json': ['grammar/anselme1.ts', 'ANSELME1_GRAMMAR'],
  'config.schema.json': ['config-schema.ts', 'CONFIG_SCHEMA'],
};

/** Node 20 cannot import TypeScript. */
async function importSource(path) {
  const { outputFiles } = await build({
    entryPoints: [path],
    bundle: true,
    format: 'esm',
    platform: 'node',
    alias: BUNDLED_BUILDS,
    write: false,
  });
  return import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
}

rmSync(OUTPUT, { recursive: true, force: true });

const host = await build({
  ...OPTIONS,
  entryPoints: [`${SOURCE}/host/extension.ts`],
  outfile: `${OUTPUT}/extension.cjs`,
  platform: 'node',
  alias: BUNDLED_BUILDS,
  external: ['vscode'],
});
const worker = await build({ ...OPTIONS, entryPoints: ['tools/playground/engine/worker.ts'], write: false });
const panel = await build({
  ...OPTIONS,
  entryPoints: [`${SOURCE}/panel/main.ts`, `${SOURCE}/panel/panel.css`].map((path) => ({ in: path, out: 'panel' })),
  outdir: OUTPUT,
  define: { WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text) },
});
copyFileSync(`${SOURCE}/panel/panel.html`, `${OUTPUT}/panel.html`);
for (const name of ['lsp.js', 'lsp.licenses.txt', 'manual'])
  cpSync(`dist/${name}`, `${OUTPUT}/${name}`, { recursive: true });
writeFileSync(`${OUTPUT}/licenses.txt`, licencesOf([host, worker, panel]));
for (const [name, [path, exported]] of Object.entries(GENERATED)) {
  writeFileSync(`${OUTPUT}/${name}`, JSON.stringify((await importSource(`${SOURCE}/${path}`))[exported]));
}

// vsce is the extension's own dependency, so that installing this package from git does not fetch its 260 packages.
const { createVSIX } = createRequire(resolve(SOURCE, 'package.json'))('@vscode/vsce');
await createVSIX({
  cwd: resolve(SOURCE),
  packagePath: resolve(SOURCE, 'anselme.vsix'),
  version: JSON.parse(readFileSync('package.json', 'utf8')).version,
  updatePackageJson: false,
  dependencies: false,
  allowMissingRepository: true,
  skipLicense: true,
});
