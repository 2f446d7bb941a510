/** What a new game depends on, so that `npm install` gives it the same copy of this package as the one that is running. */
import { createRequire } from 'node:module';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { isFile } from '../shared/files.ts';
import type { Versions } from './web.ts';

const require = createRequire(import.meta.url);

export function ownVersions(): Versions {
  const path = require.resolve('anselme-vm/package.json');
  const { version, devDependencies } = require(path) as { version: string; devDependencies: { vite: string } };
  return { anselme: localSourceOf(dirname(path)) ?? `^${version}`, vite: devDependencies.vite };
}

/** The checkout or the tarball that the package in a folder comes from, unless that is a registry. */
function localSourceOf(folder: string): string | undefined {
  const asSource = (path: string): string => `file:${path.replaceAll(sep, '/')}`;
  if (isFile(join(folder, 'scripts/build.js'))) return asSource(folder);
  // npm records here where each package came from, with paths that start from the folder around node_modules.
  const record = join(folder, '../.package-lock.json');
  if (!isFile(record)) return undefined;
  const { packages } = require(record) as { packages?: Record<string, { resolved?: string } | undefined> };
  const [, tarball] = /^file:(.+)/.exec(packages?.[`node_modules/${basename(folder)}`]?.resolved ?? '') ?? [];
  return tarball && asSource(resolve(folder, '../..', tarball));
}
