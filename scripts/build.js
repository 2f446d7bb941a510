// Builds dist/: the grammar, one bundle for each entry, and the type declarations (unless --no-types).
import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { relative, resolve } from 'node:path';
import { build } from 'esbuild';

const ENTRIES = {
  index: 'index.ts',
  runtime: 'runtime/index.ts',
  timers: 'timers/index.ts',
  vite: 'tools/bundlers/vite.ts',
  rollup: 'tools/bundlers/rollup.ts',
  esbuild: 'tools/bundlers/esbuild.ts',
  webpack: 'tools/bundlers/webpack.ts',
  hot: 'tools/bundlers/hot.ts',
  cli: 'tools/cli/main.ts',
};

/** The code needs only the version, and the rest of the manifest would be shipped in every game. */
const versionOnly = {
  name: 'version-only',
  setup({ onLoad }) {
    onLoad({ filter: /[/\\]package\.json$/ }, ({ path }) => {
      const { version } = JSON.parse(readFileSync(path, 'utf8'));
      return { contents: JSON.stringify({ version }), loader: 'json' };
    });
  },
};

const runTool = (path, ...args) =>
  execFileSync(process.execPath, [createRequire(import.meta.url).resolve(path), ...args], { stdio: 'inherit' });

/**
 * esbuild makes a chunk of the files that the same entries reach. With this, whatever uses part of the runtime reaches
 * all of it, so that it stays one module: its files import each other in cycles, and call each other in hot paths.
 */
const wholeRuntime = {
  name: 'whole-runtime',
  setup({ onLoad, onResolve }) {
    onResolve({ filter: /^whole-runtime$/ }, () => ({ path: resolve(ENTRIES.runtime) }));
    onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const source = readFileSync(path, 'utf8');
      const usesRuntime = /^import (?!type)[^;]*\/(vm|stdlib|runtime)\//m.test(source);
      const isRuntime = /^(vm|stdlib|runtime)\b/.test(relative('.', path));
      return usesRuntime && !isRuntime ? { contents: `import 'whole-runtime';${source}`, loader: 'ts' } : undefined;
    });
  },
};

rmSync('dist', { recursive: true, force: true });
runTool('nearley/bin/nearleyc.js', 'compiler/syntax/grammar.ne', '-o', 'compiler/syntax/grammar.ts');

await build({
  entryPoints: ENTRIES,
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
  target: 'es2022',
  plugins: [wholeRuntime, versionOnly],
  chunkNames: 'chunks/[hash]',
});
chmodSync('dist/cli.js', 0o755);
await import('./build-playground.js');

if (!process.argv.includes('--no-types')) runTool('typescript/bin/tsc', '-p', 'tsconfig.build.json');
