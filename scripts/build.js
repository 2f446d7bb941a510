// Builds dist/: the grammar, one ES module for each entry, the game's entries as CommonJS and as standalone builds, and
// the type declarations. The quick build, --no-types, leaves out the slow steps: the declarations, the shortening of
// internal names, and the compacting of the code.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { buildCommonJs } from './build-commonjs.js';
import { buildStandalone } from './build-standalone.js';
import { licencesOf } from './licences.js';
import { DEFINE_REQUIRE } from './node-bundles.js';

/**
 * The entries that a game imports. They are built together, so they share their classes and agree on the shortened
 * names. A game's minifier cannot shorten the name of a property, since it does not know which are public.
 */
const GAME_ENTRIES = {
  index: 'index.ts',
  runtime: 'runtime/index.ts',
  core: 'runtime/core.ts',
  timers: 'timers/index.ts',
  v1: 'v1/index.ts',
  hot: 'tools/bundlers/hot.ts',
};

/**
 * The tools are built apart, with every name as it is written. They give a game nothing but bytes and load none of its
 * code, so their own copy of the VM never meets the game's.
 */
const TOOL_ENTRIES = {
  vite: 'tools/bundlers/vite.ts',
  rollup: 'tools/bundlers/rollup.ts',
  esbuild: 'tools/bundlers/esbuild.ts',
  webpack: 'tools/bundlers/webpack.ts',
  cli: 'tools/cli/main.ts',
};

/**
 * esbuild makes a chunk of the files that the same entries reach, and a game's bundler keeps or drops a chunk whole.
 * Building each feature as an entry therefore lets a game leave it out. The files of these entries are not written.
 * Their order decides that of the chunks in a bundle, and this one puts like code close enough for gzip to see it.
 */
const FEATURES = [
  'features/conflicts',
  'features/saves',
  'features/language',
  'features/watchers',
  'features/writers-library',
  'snapshot/index',
  'features/history',
];
const FEATURE_ENTRIES = Object.fromEntries(FEATURES.map((name) => [`unwritten/${name}`, `runtime/${name}.ts`]));

const GRAMMARS = ['compiler/syntax/grammar', 'v1/syntax/grammar'];

/** An import of a chunk for its effects alone. No chunk needs that, and bundlers warn of it under `sideEffects`. */
const BARE_IMPORT = /^import "\.[^"]*";$/gm;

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

/** An engine without npm could not find this library, and Jest could not `require` it, so the timers hold it. */
const easingsInside = {
  name: 'easings-inside',
  setup({ onResolve }) {
    onResolve({ filter: /^d3-ease$/ }, ({ path }) => ({ path: fileURLToPath(import.meta.resolve(path)) }));
  },
};

/** The language server is a bundle of its own, which holds its libraries. */
const serverApart = {
  name: 'server-apart',
  setup({ onResolve }) {
    onResolve({ filter: /lsp\/main\.ts$/ }, () => ({ path: './lsp.js', external: true }));
  },
};

async function runTool(path, ...args) {
  const tool = spawn(process.execPath, [createRequire(import.meta.url).resolve(path), ...args], { stdio: 'inherit' });
  const [status] = await once(tool, 'exit');
  if (status !== 0) throw new Error(`${path} failed`);
}

/** Gives the text of each file to write, by its path. */
async function bundle(entryPoints, { plugins = [], ...options }) {
  const { outputFiles } = await build({
    entryPoints,
    outdir: 'dist',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
    target: 'es2022',
    plugins: [versionOnly, easingsInside, ...plugins],
    chunkNames: 'chunks/[hash]',
    write: false,
    ...options,
  });
  const written = outputFiles.filter(({ path }) => !/dist[/\\]unwritten[/\\]/.test(path));
  // The emptied line stays, or the source map would be off.
  return new Map(written.map(({ path, text }) => [path, text.replace(BARE_IMPORT, '')]));
}

function write(files) {
  for (const [path, text] of files) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
}

async function compactAll(files) {
  const { compact } = await import('./compact.js');
  for (const path of [...files.keys()].filter((path) => path.endsWith('.js'))) {
    const { code, map } = await compact(files.get(path), files.get(`${path}.map`));
    files.set(path, `${code}\n//# sourceMappingURL=${basename(path)}.map\n`).set(`${path}.map`, map);
  }
}

/** The options that shorten internal names. Those of the compiler are left alone, since a finished game does not ship it. */
async function shortening() {
  const { shorteningOptions } = await import('./internal-names.js');
  const isShipped = (file) =>
    /^(vm|stdlib|runtime|timers|v1[/\\](names|runtime|library))[/\\]/.test(relative('.', file));
  return shorteningOptions(Object.values(GAME_ENTRIES), isShipped);
}

rmSync('dist', { recursive: true, force: true });
await Promise.all(
  GRAMMARS.map((grammar) => runTool('nearley/bin/nearleyc.js', `${grammar}.ne`, '-o', `${grammar}.ts`)),
);

await import('./build-manual.js');

const isQuick = process.argv.includes('--no-types');
const [, shortNames] = isQuick
  ? []
  : await Promise.all([runTool('typescript/bin/tsc', '-p', 'tsconfig.build.json'), shortening()]);
const gameOptions = { ...shortNames, minifySyntax: !isQuick, sourcemap: true };
const gameFiles = await bundle({ ...GAME_ENTRIES, ...FEATURE_ENTRIES }, gameOptions);
if (!isQuick) await compactAll(gameFiles);
write(gameFiles);
await buildCommonJs(['index', 'runtime', 'core', 'timers', 'v1'].map((name) => `dist/${name}.js`));
writeFileSync('dist/licenses.txt', licencesOf(await buildStandalone(), ['d3-ease']));
write(
  await bundle(TOOL_ENTRIES, { chunkNames: 'tools/[hash]', plugins: [serverApart], banner: { js: DEFINE_REQUIRE } }),
);
chmodSync('dist/cli.js', 0o755);
await import('./build-server.js');
await import('./build-playground.js');
