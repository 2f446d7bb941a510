import { gzipSync } from 'node:zlib';
import { browserBundle } from '../browser-bundle.ts';
import { cost, limit, type Group } from '../group.ts';

const BUNDLES = [
  {
    name: 'Core with saves',
    exports: '{ createState, loadProgram, emit, saves }',
    entry: 'anselme-vm/core',
    maxBytes: 45_000,
  },
  { name: 'Whole runtime', exports: '*', entry: 'anselme-vm/runtime', maxBytes: 65_000 },
];

/** Bytes that a browser downloads for these exports of `entry`. */
function bundledSize(entry: string, exports?: string): number {
  return gzipSync(browserBundle(entry, exports), { level: 9 }).length;
}

export const bundle: Group = {
  name: 'bundle',
  *measure({ peers }) {
    const inkjs = peers ? [cost('inkjs', bundledSize('inkjs'))] : [];
    for (const { name, exports, entry, maxBytes } of BUNDLES) {
      const references = [limit(maxBytes), ...inkjs];
      yield { name: `${name}, minified and gzipped`, unit: 'bytes', ours: bundledSize(entry, exports), references };
    }
  },
};
