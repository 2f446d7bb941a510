/** Each plugin in its real bundler, with the built package. */
import { readFileSync, symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { promisify, stripVTControlCharacters } from 'node:util';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import * as esbuild from 'esbuild';
import { rollup, watch as watchRollup } from 'rollup';
import * as vite from 'vite';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import webpack from 'webpack';
import { anselme, folderWith, gameFolder, node, ROOT, writeFiles } from '../support/command.ts';
import { frenchFor } from '../support/stories.ts';

const pluginFor = async (name) => (await import(join(ROOT, `dist/${name}.js`))).default;
const OUT = 'out/game.mjs';

const rollupOptions = (cwd, plugin, warn?) => ({
  input: join(cwd, 'game.js'),
  output: { file: join(cwd, OUT) },
  plugins: [nodeResolve(), plugin],
  onwarn: ({ message }) => warn?.(message),
});
const esbuildOptions = (cwd, plugin) =>
  ({
    entryPoints: [join(cwd, 'game.js')],
    outfile: join(cwd, OUT),
    bundle: true,
    plugins: [plugin],
    logLevel: 'silent',
  }) as const;
const webpackOptions = (cwd, plugin) =>
  ({
    mode: 'production',
    context: cwd,
    entry: './game.js',
    output: { path: cwd, filename: OUT },
    optimization: { minimize: false },
    performance: false,
    plugins: [plugin],
  }) as const;
const viteOptions = (cwd, plugin, warn?, watch?) => ({
  root: cwd,
  configFile: false as const,
  logLevel: 'warn' as const,
  plugins: [plugin],
  customLogger: { ...vite.createLogger('silent'), warn: (message) => warn?.(message) },
  build: {
    outDir: 'out',
    minify: false,
    watch,
    lib: { entry: 'game.js', formats: ['es'], fileName: () => 'game.mjs' },
  },
});

/** `build` throws the errors and passes on the warnings. `watch` gives what stops it. */
const BUNDLERS = {
  vite: {
    build: (cwd, plugin, warn) => vite.build(viteOptions(cwd, plugin, warn)),
    watch: (cwd, plugin) => vite.build(viteOptions(cwd, plugin, undefined, {})),
  },
  rollup: {
    async build(cwd, plugin, warn) {
      const options = rollupOptions(cwd, plugin, warn);
      await (await rollup(options)).write(options.output);
    },
    watch: (cwd, plugin) => watchRollup(rollupOptions(cwd, plugin)),
  },
  esbuild: {
    build: async (cwd, plugin, warn) =>
      (await esbuild.build(esbuildOptions(cwd, plugin))).warnings.map((w) => warn(w.text)),
    async watch(cwd, plugin) {
      const context = await esbuild.context(esbuildOptions(cwd, plugin));
      await context.watch();
      return { close: () => context.dispose() };
    },
  },
  webpack: {
    async build(cwd, plugin, warn) {
      const { compilation } = await new Promise((resolve, reject) =>
        webpack(webpackOptions(cwd, plugin), (error, stats) => (error ? reject(error) : resolve(stats))),
      );
      if (compilation.errors.length > 0) throw compilation.errors[0];
      compilation.warnings.forEach(({ message }) => warn(message));
    },
    watch(cwd, plugin) {
      const watching = webpack(webpackOptions(cwd, plugin)).watch({}, () => {});
      return { close: () => new Promise((resolve) => watching.close(resolve)) };
    },
  },
};

const game = (imports = '', setUp = '') => `
  import { createState } from 'anselme-vm/runtime';
  import story from './story/main.ans';
  ${imports}
  const state = createState().branch();
  ${setUp}
  state.run(story);
  console.log(state.step().lines.map((line) => line.text).join(' '));`;

const FILES = {
  'game.js': game(),
  'anselme.config.json': '{ "define": { "A": 1, "B": 1 } }',
  'story/main.ans': '| {A} {B}\nload("acts/one.ans")',
  'story/acts/one.ans': '| One.',
};
const played = (cwd) => node([OUT], { cwd }).stdout;

describe.each(Object.keys(BUNDLERS))('%s', (name) => {
  async function build(cwd, options?) {
    const warnings = [];
    await BUNDLERS[name].build(cwd, (await pluginFor(name))(options), (message) => warnings.push(message));
    return stripVTControlCharacters(warnings.join('\n'));
  }

  test('bundles a project and a pack under the config and its options, without the parser', async () => {
    const pack = "import french from './story/main.ans?translation=fr.po&pack';";
    const cwd = gameFolder({ ...FILES, 'game.js': game(pack, 'state.setLanguage(french);') });
    writeFiles(cwd, { 'story/fr.po': frenchFor(cwd, 'story/main.ans', { 'One.': 'Un.' }) });
    await build(cwd, { define: { B: 2 } });
    expect(played(cwd)).toBe('1 2 Un.\n');
    const [bundle, compiler] = [join(cwd, OUT), join(ROOT, 'compiler/syntax/grammar.ts')].map((path) =>
      readFileSync(path, 'utf8'),
    );
    expect(compiler).toContain('ParserRules');
    expect(bundle.match(/ParserRules|nearley|import.meta.hot/g)).toBeNull();
  });

  test('brings no feature into a game that uses the core', async () => {
    const cwd = gameFolder({ ...FILES, 'game.js': game().replace('anselme-vm/runtime', 'anselme-vm/core') });
    await build(cwd);
    expect(played(cwd)).toBe('1 1 One.\n');
    const features = /no longer fits|the host has yet to define|no menu to leave|a watch listener/g;
    expect(readFileSync(join(cwd, OUT), 'utf8').match(features)).toBeNull();
  });

  test('fails with the line of each error', async () => {
    const cwd = gameFolder({ ...FILES, 'story/acts/one.ans': '\n1 ? 2\n3 ~ 4' });
    await expect(build(cwd)).rejects.toThrow(/one\.ans:2:3[^]*1 \? 2[^]*one\.ans:3:3/);
  });

  test('follows an include, and takes the speakers of both the config and its options', async () => {
    const cwd = gameFolder({
      'game.js': game().replace('line.text', 'line.parts[0].tags.speaker + line.text'),
      'anselme.config.json': '{ "speakers": ["Ada"] }',
      'story/main.ans': 'include("b.ans")\n| Ada: 1\nreply!',
      'story/b.ans': 'include("main.ans")\n:@$reply\n\t| Bob: 2',
    });
    expect(await build(cwd, { speakers: ['Bob'] })).toBe('');
    expect(played(cwd)).toBe('Ada1 Bob2\n');
  });

  test('builds a story behind a link to the same bytes as the command', async () => {
    const elsewhere = folderWith({
      'anselme.config.json': '{ "define": { "A": 9, "B": 9 } }',
      'text/main.ans': FILES['story/main.ans'],
      'text/acts/one.ans': FILES['story/acts/one.ans'],
    });
    const pack = "import french from './story/main.ans?translation=../fr.po&pack';";
    const cwd = gameFolder({
      'game.js': game(pack, 'state.setLanguage(french); console.log(story.toBytes().join());'),
      'anselme.config.json': FILES['anselme.config.json'],
    });
    symlinkSync(join(elsewhere, 'text'), join(cwd, 'story'));
    writeFiles(cwd, { 'fr.po': frenchFor(cwd, 'story/main.ans', { 'One.': 'Un.' }) });
    anselme(['build', 'story/main.ans', '-o', 'story.ansc'], { cwd });
    await build(cwd);
    expect(played(cwd)).toBe(`${readFileSync(join(cwd, 'story.ansc')).join()}\n1 1 Un.\n`);
  });

  test('passes warnings on', async () => {
    const cwd = gameFolder({ ...FILES, 'story/acts/one.ans': '\n| {gold}' });
    expect(await build(cwd)).toMatch(/one\.ans:2:4: warning.*"gold"/);
    expect(await build(cwd, { host: ['gold'] })).toBe('');
  });

  test('fails on a warning if it is strict', async () => {
    const cwd = gameFolder({ ...FILES, 'story/acts/one.ans': '\n| {gold}' });
    await expect(build(cwd, { strict: true })).rejects.toThrow(/one\.ans:2:4: error.*"gold".*strict/);
    expect(await build(cwd, { strict: true, host: ['gold'] })).toBe('');
  });

  test('reads the lock, and watches it', async () => {
    const cwd = gameFolder({ ...FILES, 'game.js': game().replace('line.text', 'line.id') });
    const lock = (...args) => anselme(['lock', 'story/main.ans', ...args], { cwd });
    lock();
    await build(cwd);
    const ids = played(cwd);
    writeFiles(cwd, { 'story/acts/one.ans': '| One more.' });
    expect(await build(cwd)).toContain('stale-lock');
    const watcher = await BUNDLERS[name].watch(cwd, (await pluginFor(name))());
    onTestFinished(() => watcher.close());
    await vi.waitFor(() => expect(played(cwd)).toBe(ids), { timeout: 30_000, interval: 300 });
    // The command runs only once, since it blocks this process and with it the watcher.
    lock('--new', 'story/acts/one.ans:1');
    const locked = readFileSync(join(cwd, 'anselme.lock'), 'utf8');
    await vi.waitFor(
      () => {
        const [first, second] = played(cwd).split(' ');
        writeFiles(cwd, { 'anselme.lock': locked });
        expect(ids.split(' ').map((id) => [first, second].includes(id))).toEqual([true, false]);
      },
      { timeout: 30_000, interval: 1000 },
    );
  });

  test('watches the loaded files', async () => {
    const cwd = gameFolder(FILES);
    const watcher = await BUNDLERS[name].watch(cwd, (await pluginFor(name))());
    onTestFinished(() => watcher.close());
    await vi.waitFor(() => expect(played(cwd)).toBe('1 1 One.\n'), { timeout: 30_000, interval: 300 });
    // Saved until it is seen, since a bundler may write its output before it starts to watch.
    await vi.waitFor(
      () => {
        const text = played(cwd);
        writeFiles(cwd, { 'story/acts/one.ans': '| Edited.' });
        expect(text).toBe('1 1 Edited.\n');
      },
      { timeout: 30_000, interval: 1000 },
    );
  });
});

test("webpack's cache on disk gives a story again only while its options and its config are the same", async () => {
  const cwd = gameFolder(FILES);
  const plugin = await pluginFor('webpack');
  async function build(options) {
    const cache = { type: 'filesystem', cacheDirectory: join(cwd, 'cache') } as const;
    const compiler = webpack({ ...webpackOptions(cwd, plugin(options)), mode: 'none', cache });
    const { compilation } = await promisify(compiler.run).call(compiler);
    await promisify(compiler.close).call(compiler);
    const story = [...compilation.modules].find(({ resource }) => resource?.endsWith('.ans'));
    return [played(cwd), compilation.builtModules.has(story) ? 'built' : 'cached'];
  }
  // webpack does not trust a file that is as new as the build.
  for (const name of Object.keys(FILES)) utimesSync(join(cwd, name), 1e9, 1e9);
  expect(await build({ define: { B: 2 } })).toEqual(['1 2 One.\n', 'built']);
  expect(await build({ define: { B: 2 } })).toEqual(['1 2 One.\n', 'cached']);
  expect(await build({ define: { B: 3 } })).toEqual(['1 3 One.\n', 'built']);
  writeFiles(cwd, { 'story/anselme.config.json': '{ "define": { "A": 4 } }' });
  expect(await build({ define: { B: 3 } })).toEqual(['4 3 One.\n', 'built']);
});

test.each(['rollup', 'esbuild', 'webpack'])('%s finds a story in a folder with a # in its name', async (name) => {
  const cwd = gameFolder({ 'game.js': game().replace('./story/', './C# é/'), 'C# é/main.ans': '| Sharp.' });
  await BUNDLERS[name].build(cwd, (await pluginFor(name))(), expect.unreachable);
  expect(played(cwd)).toBe('Sharp.\n');
});

test('a wrong option is named', async () => {
  const anselme = await pluginFor('vite');
  expect(() => anselme({ defines: {} })).toThrow('no option "defines"');
  expect(() => anselme({ main: 'a.ans' })).toThrow('import the script');
});
