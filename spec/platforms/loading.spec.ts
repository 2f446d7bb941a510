/** The built package through `require`, Jest, a script tag and Rollup. */
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { buildSync } from 'esbuild';
import { rollup } from 'rollup';
import { describe, expect, test } from 'vitest';
import { sharedChromium } from '../support/browser.ts';
import { anselme, folderWith, gameFolder, node, ROOT } from '../support/command.ts';
import { moduleGame, PLAYED, playing, required } from './game.ts';

const newPage = sharedChromium();

function printed(args: string[], cwd: string) {
  const { status, stdout, stderr } = node(args, { cwd });
  expect(status, stderr).toBe(0);
  return stdout.trim();
}

describe('require', () => {
  test.each([
    ['anselme-vm', []],
    ['anselme-vm/runtime', []],
    ['anselme-vm', ['--no-experimental-require-module']],
    ['anselme-vm/runtime', ['--no-experimental-require-module']],
  ])('plays with %s in Node %j', (entry, flags) => {
    const cwd = gameFolder({ 'game.cjs': `console.log(${playing(required(entry))})` });
    expect(printed([...flags, 'game.cjs'], cwd)).toBe(PLAYED);
  });

  test('gives the same copy as import, in Node and in a bundle', () => {
    const cwd = gameFolder({
      'clock.cjs': "exports.createClock = require('anselme-vm/timers').createClock;",
      'game.js': `
        import { createState } from 'anselme-vm/runtime';
        import { createClock } from './clock.cjs';
        console.log(createClock(createState()).update(1));`,
    });
    expect(printed(['game.js'], cwd)).toBe('[]');
    buildSync({ absWorkingDir: cwd, entryPoints: ['game.js'], outfile: 'out.js', bundle: true });
    expect(printed(['out.js'], cwd)).toBe('[]');
  });

  test.each([
    "require('anselme-vm/timers').createClock(createState())",
    "createState({ dialects: [require('anselme-vm/v1').anselme1] })",
    "createState().run(require('anselme-vm').compile('1'))",
  ])('gives a second copy where it cannot load an ES module, which is refused in %s', (use) => {
    const cwd = gameFolder({ 'game.cjs': `import('anselme-vm/runtime').then(({ createState }) => ${use});` });
    const { stderr } = node(['--no-experimental-require-module', 'game.cjs'], { cwd });
    expect(stderr).toMatch(/^TypeError: .*the same copy of anselme-vm$/m);
  });
});

test.each(['node', 'jsdom'])('Jest plays the game, and a built story, with no config in its %s environment', (name) => {
  const cwd = folderWith({
    'package.json': '{}',
    'story.ans': ':&f => "f"!persist($() "é")\n| Bonjour, {f()}.',
    'game.test.js': `
      test.each(['runtime', 'compiler'])('%s', (entry) => {
        const library = entry === 'runtime' ? ${required('anselme-vm/runtime')} : ${required('anselme-vm')};
        expect(${playing('library')}).toBe(${JSON.stringify(PLAYED)});
      });
      test('files', () => {
        const { readFileSync, writeFileSync } = require('node:fs');
        const { compile, createState, loadProgram } = require('anselme-vm');
        for (const story of [loadProgram(readFileSync('story.ansc')), compile(readFileSync('story.ans', 'utf8'))]) {
          const state = createState().branch();
          state.run(story);
          expect(state.step().lines[0].text).toBe('Bonjour, é.');
          writeFileSync('snapshot', state.snapshot());
          expect(createState().restore(readFileSync('snapshot'), [story]).current.lines[0].text).toBe('Bonjour, é.');
        }
      });`,
  });
  // Jest would run Babel over a linked package, as it does not over an installed one.
  for (const path of ['package.json', 'dist/cjs']) {
    cpSync(join(ROOT, path), join(cwd, 'node_modules/anselme-vm', path), { recursive: true });
  }
  anselme(['compile', 'story.ans'], { cwd });
  const environment = join(ROOT, `node_modules/jest-environment-${name}`);
  const args = [join(ROOT, 'node_modules/jest/bin/jest.js'), `--env=${environment}`, '--cacheDirectory=cache'];
  const { stderr } = node(args, { cwd, env: { NODE_PATH: join(ROOT, 'node_modules'), NO_COLOR: '1' } });
  expect(stderr).toMatch(/Tests: +3 passed, 3 total/);
});

test.each(['anselme-runtime.min.js', 'anselme.min.js'])('a script tag loads %s, and adds one global', async (file) => {
  const folder = folderWith({
    'index.html': `
      <script>const before = Object.keys(window);</script>
      <script src="${pathToFileURL(join(ROOT, 'dist', file))}"></script>`,
  });
  const page = await newPage();
  await page.goto(pathToFileURL(join(folder, 'index.html')).href);
  expect(await page.evaluate('Object.keys(window).filter((name) => !before.includes(name))')).toEqual(['Anselme']);
  expect(await page.evaluate(playing('Anselme'))).toBe(PLAYED);
});

test('Rollup bundles the runtime with node-resolve alone, and the bundle has no CommonJS and makes no code', async () => {
  const cwd = gameFolder({ 'game.js': moduleGame((name) => `anselme-vm/${name}`) });
  const warnings = [];
  const bundle = await rollup({
    input: join(cwd, 'game.js'),
    plugins: [nodeResolve()],
    onwarn: ({ message }) => warnings.push(message),
  });
  await bundle.write({ file: join(cwd, 'out.js') });
  expect(warnings).toEqual([]);
  const foreign = /\bFunction\(|\brequire\(['"]|module\.exports|^import /gm;
  expect(readFileSync(join(cwd, 'out.js'), 'utf8').match(foreign)).toBeNull();
  expect(printed(['out.js'], cwd)).toBe(PLAYED);
});
