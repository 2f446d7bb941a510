// Builds dist/: the grammar, one bundle for each entry, and the type declarations (unless --no-types).
import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { build } from 'esbuild';

const ENTRIES = {
  index: 'index.ts',
  runtime: 'runtime/index.ts',
  core: 'runtime/core.ts',
  timers: 'timers/index.ts',
  vite: 'tools/bundlers/vite.ts',
  rollup: 'tools/bundlers/rollup.ts',
  esbuild: 'tools/bundlers/esbuild.ts',
  webpack: 'tools/bundlers/webpack.ts',
  hot: 'tools/bundlers/hot.ts',
  cli: 'tools/cli/main.ts',
};

/**
 * esbuild makes a chunk of the files that the same entries reach, and a game's bundler keeps or drops a chunk whole.
 * Building each feature as an entry therefore lets a game leave it out. The files of these entries are not written.
 */
const FEATURES = [
  ...['conflicts', 'history', 'language', 'saves', 'watchers', 'writers-library'].map((name) => `features/${name}`),
  'snapshot/index',
];
const FEATURE_ENTRIES = Object.fromEntries(FEATURES.map((name) => [`unwritten/${name}`, `runtime/${name}.ts`]));

/** An import of a chunk for its effects alone. No chunk needs that, and bundlers warn of it under `sideEffects`. */
const BARE_IMPORT = /^import "\.[^"]*";\n/gm;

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

rmSync('dist', { recursive: true, force: true });
runTool('nearley/bin/nearleyc.js', 'compiler/syntax/grammar.ne', '-o', 'compiler/syntax/grammar.ts');

const { outputFiles } = await build({
  entryPoints: { ...ENTRIES, ...FEATURE_ENTRIES },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
  target: 'es2022',
  plugins: [versionOnly],
  chunkNames: 'chunks/[hash]',
  write: false,
});
for (const { path, text } of outputFiles.filter(({ path }) => !/dist[/\\]unwritten[/\\]/.test(path))) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text.replace(BARE_IMPORT, ''));
}
chmodSync('dist/cli.js', 0o755);
await import('./build-playground.js');

if (!process.argv.includes('--no-types')) runTool('typescript/bin/tsc', '-p', 'tsconfig.build.json');
