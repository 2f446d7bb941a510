import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { cost, type Group } from '../group.ts';

const LIMIT = 45_000;

/** Bytes that a browser downloads for everything that `entry` exports, dependencies included. */
function bundledSize(entry: string): number {
  const { outputFiles } = buildSync({
    stdin: { contents: `export * from '${entry}';`, resolveDir: process.cwd() },
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    write: false,
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length;
}

export const bundle: Group = {
  name: 'bundle',
  *measure({ peers }) {
    const references = [cost('the limit', LIMIT, 1), ...(peers ? [cost('inkjs', bundledSize('inkjs'))] : [])];
    yield { name: 'Runtime, minified and gzipped', unit: 'bytes', ours: bundledSize('anselme-vm/runtime'), references };
  },
};
