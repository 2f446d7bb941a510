/** The packed package, used from an empty folder as a new user would. */
import { copyFileSync, cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { execute, makeFolder, node, removeFolder, ROOT, writeFiles } from './support/command.ts';
import { findProgram, need } from './support/programs.ts';

const cwd = makeFolder();
const installed = join(cwd, 'node_modules/anselme-vm');
let manifest;

function succeeding({ status, stdout, stderr }) {
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}
const anselme = (...args) => succeeding(execute(join(installed, manifest.bin.anselme), args, { cwd }));

// Before version 11, npm runs `prepare` in spite of --ignore-scripts, which would rebuild dist/ under the other tests.
function pack() {
  const copy = makeFolder();
  try {
    cpSync(ROOT, copy, { recursive: true, filter: (path) => !['node_modules', '.git'].includes(basename(path)) });
    const original = JSON.parse(readFileSync(join(copy, 'package.json'), 'utf8'));
    writeFiles(copy, { 'package.json': JSON.stringify({ ...original, scripts: {} }) });
    succeeding(execute('npm', ['pack', '--ignore-scripts', '--pack-destination', cwd], { cwd: copy }));
  } finally {
    removeFolder(copy);
  }
}

beforeEach(() => void need('tar'));

// What `npm install` does, without the network. Only declared dependencies are linked, so an undeclared one fails.
beforeAll(() => {
  if (!findProgram('tar')) return;
  pack();
  const [tarball] = readdirSync(cwd);
  mkdirSync(installed, { recursive: true });
  succeeding(execute('tar', ['-xzf', tarball, '-C', installed, '--strip-components=1'], { cwd }));
  manifest = JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'));
  for (const name of Object.keys(manifest.dependencies)) {
    const link = join(cwd, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules', name), link);
  }
  writeFiles(cwd, { 'package.json': '{ "type": "module" }' });
  copyFileSync(join(ROOT, 'examples/lost-property.ans'), join(cwd, 'story.ans'));
  anselme('compile', 'story.ans');
});
afterAll(() => removeFolder(cwd));

test('it holds the build and the licence, and no sources', () => {
  const names = readdirSync(installed);
  expect(names).toEqual(expect.arrayContaining(['LICENSE', 'dist']));
  expect(names).not.toContain('compiler');
});

test('installing it brings no bundler, and none of the libraries of the editor', () => {
  const { packages } = JSON.parse(readFileSync(join(ROOT, 'package-lock.json'), 'utf8'));
  expect(packages[''].dependencies).toEqual(manifest.dependencies);
  const brought = Object.keys(packages).filter((path) => !packages[path].dev && !packages[path].devOptional);
  expect(brought).toContain('node_modules/nearley');
  expect(brought.filter((path) => /codemirror|vscode|lezer|dagre|\/(vite|rollup|esbuild|webpack)$/.test(path))).toEqual(
    [],
  );
  for (const peer of Object.keys(manifest.peerDependencies))
    expect(manifest.peerDependenciesMeta[peer].optional).toBe(true);
});

test('every entry has its files, and loads without a bundler', () => {
  const targetsOf = (entry) => (typeof entry === 'string' ? entry : Object.values(entry).flatMap(targetsOf));
  const targets = targetsOf(manifest.exports);
  expect(targets.filter((path) => !existsSync(join(installed, path)))).toEqual([]);
  const imports = ['core', 'timers', 'v1', 'rollup', 'esbuild', 'webpack', 'hot'].map(
    (name) => `import 'anselme-vm/${name}';`,
  );
  succeeding(node(['--input-type=module', '-e', imports.join('')], { cwd }));
});

test('the command plays what it compiled', () => {
  expect(anselme('run', 'story.ansc', '--choices', '1,2,1,1')).toContain('ENDING: The Keeper of the Keys');
});

test('ten lines play the same bytecode on the runtime entry', () => {
  const script = `
    import { readFileSync } from 'node:fs';
    import { createState, loadProgram } from 'anselme-vm/runtime';
    const state = createState().branch();
    state.run(loadProgram(readFileSync('story.ansc')));
    while (state.active) {
      const event = state.step();
      if (event.type === 'text') for (const line of event.lines) console.log(line.text);
      if (event.type === 'choice') event.choose(0);
      if (event.type === 'error') throw event.error;
    }`;
  writeFiles(cwd, { 'play.js': script });
  expect(succeeding(node(['play.js'], { cwd }))).toContain('ENDING: Promotion');
});

test.each([
  ['nodenext', 'nodenext', 'game.ts'],
  ['node16', 'node16', 'game.cts'],
  ['esnext', 'bundler', 'game.ts'],
])('its types serve a strict project with module %s and resolution %s, in %s', (module, moduleResolution, file) => {
  const compilerOptions = {
    module,
    moduleResolution,
    target: 'es2022',
    strict: true,
    noEmit: true,
    types: ['anselme-vm/client'],
  };
  writeFiles(cwd, {
    'tsconfig.json': JSON.stringify({ compilerOptions, files: [file] }),
    [file]: `
      import { compile, type Program } from 'anselme-vm';
      import { createState, type Event, type State } from 'anselme-vm/runtime';
      import * as core from 'anselme-vm/core';
      import story from './story.ans';
      import french from './story.ans?translation=fr.po&pack';
      createState().setLanguage(french);
      core.createState({ features: [core.saves, core.writersLibrary] }).run(story);
      // @ts-expect-error a story is a Program
      story.length;
      const program: Program = compile('| Hello.');
      const state: State = createState({ seed: 1 }).branch();
      state.run(program);
      new Blob([state.save(), state.snapshot(), state.serialize(1), program.toBytes()]);
      new Response(state.save());
      const event: Event = state.step();
      if (event.type === 'text') event.lines[0].text.toUpperCase();
      // @ts-expect-error only a menu has choices
      event.choices;`,
  });
  expect(succeeding(node([join(ROOT, 'node_modules/typescript/bin/tsc')], { cwd }))).toBe('');
});
