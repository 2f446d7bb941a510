/**
 * Writes the standalone builds, for a `<script>` tag or an engine without modules. Each defines the global `Anselme`,
 * and holds the timers and Anselme 1 too, since those work only with their own copy of the runtime.
 */
import { build } from 'esbuild';

/** The built entry that each file is made from. */
const STANDALONE_BUILDS = { 'anselme-runtime.min.js': 'runtime.js', 'anselme.min.js': 'index.js' };

const sourceOf = (entry) => `
  export * from './${entry}';
  export * from './timers.js';
  export * from './v1.js';
  export * as core from './core.js';`;

/** Gives the results of esbuild, which list the libraries in each file. */
export function buildStandalone() {
  const builds = Object.entries(STANDALONE_BUILDS).map(([name, entry]) =>
    build({
      stdin: { contents: sourceOf(entry), resolveDir: 'dist' },
      outfile: `dist/${name}`,
      bundle: true,
      format: 'iife',
      globalName: 'Anselme',
      target: 'es2022',
      minify: true,
      metafile: true,
      banner: { js: '/*! anselme-vm. Its licence and those of its libraries are in licenses.txt. */"use strict";' },
      // A host may run the file inside a function, where `var` makes no global.
      footer: { js: 'globalThis.Anselme=Anselme;' },
    }),
  );
  return Promise.all(builds);
}
