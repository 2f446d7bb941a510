// Bundles the language server into dist/lsp.js, with its libraries, so that a game installs none of them.
import { cpSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { licencesOf } from './licences.js';
import { BUNDLED_BUILDS, DEFINE_REQUIRE } from './node-bundles.js';

const BANNER = `/*! The licences of the libraries in this file are in lsp.licenses.txt. */\n${DEFINE_REQUIRE}`;

const server = await build({
  entryPoints: ['tools/lsp/main.ts'],
  outfile: 'dist/lsp.js',
  bundle: true,
  format: 'esm',
  platform: 'node',
  target: 'es2022',
  alias: BUNDLED_BUILDS,
  metafile: true,
  legalComments: 'none',
  // The libraries are CommonJS, and require Node's own modules.
  banner: { js: BANNER },
});
writeFileSync('dist/lsp.licenses.txt', licencesOf([server]));
// Diagnostics and hovers link to these pages.
cpSync('docs', 'dist/manual', { recursive: true, filter: (path) => /^docs$|\.(md|png|svg)$/.test(path) });
