/**
 * Writes dist/cjs, for what cannot `require` an ES module, such as Jest. Each ES file becomes one CommonJS file, so the
 * entries share their chunks, and with them their classes, just as the ES entries do.
 */
import { cpSync, existsSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

/** `entries` are the paths of built files. */
export async function buildCommonJs(entries) {
  await build({
    entryPoints: [...entries, 'dist/chunks/*.js'],
    outdir: 'dist/cjs',
    outbase: 'dist',
    format: 'cjs',
    platform: 'node',
    target: 'es2022',
    // ES modules are strict without saying so.
    banner: { js: '"use strict";' },
  });
  writeFileSync('dist/cjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n');
  // TypeScript takes a declaration's format from the nearest package.json, so the same text serves.
  const filter = (path) => !/^dist.types.tools/.test(path);
  if (existsSync('dist/types')) cpSync('dist/types', 'dist/cjs/types', { recursive: true, filter });
}
