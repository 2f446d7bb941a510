// Bundles the language server into dist/lsp.js, with its libraries, so that a game installs none of them.
import { cpSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { licencesOf } from './licences.js';

const BANNER = `/*! The licences of the libraries in this file are in lsp.licenses.txt. */
import { createRequire as requireFrom } from 'node:module';
const require = requireFrom(import.meta.url);`;

const server = await build({
  entryPoints: ['tools/lsp/main.ts'],
  outfile: 'dist/lsp.js',
  bundle: true,
  format: 'esm',
  platform: 'node',
  target: 'es2022',
  metafile: true,
  legalComments: 'none',
  // The libraries are CommonJS, and require Node's own modules.
  banner: { js: BANNER },
});
writeFileSync('dist/lsp.licenses.txt', licencesOf([server]));
// Diagnostics and hovers link to these pages.
cpSync('docs', 'dist/manual', { recursive: true, filter: (path) => /^docs$|\.(md|png|svg)$/.test(path) });
