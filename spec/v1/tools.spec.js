import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build as bundle, buildSync } from 'esbuild';
import { expect, test, vi } from 'vitest';
import { loadProgram } from '../../index.ts';
import plugin from '../../tools/bundlers/esbuild.ts';
import { follow } from '../../tools/bundlers/hot.ts';
import { anselme, folderWith, gameFolder, node, ROOT } from '../support/command.ts';
import { build, play, scriptOf, started, summary } from './support.js';

function ferry() {
  const cwd = folderWith();
  cpSync(join(ROOT, 'examples/night-ferry'), cwd, { recursive: true });
  const edit = (file, from, to) =>
    writeFileSync(join(cwd, file), readFileSync(join(cwd, file), 'utf8').replace(from, to));
  return { cwd, edit, command: (...args) => anselme(args, { cwd }) };
}

const withScript = (row, ...args) =>
  anselme([...args, 's.ans', '--dialect', '1'], { cwd: folderWith({ 's.ans': scriptOf(row) }) });

test('the example checks, builds, and plays from its bytecode', () => {
  const { command } = ferry();
  expect(command('check', '--strict')).toMatchObject({ status: 0, stderr: '' });
  expect(command('build', '-o', 'story.ansc').stderr).toContain('2 scripts');
  const { stdout, stderr } = command('run', 'story.ansc', '--no-config', '--choices', '1,2,2', '--profile');
  expect(stdout).toMatch(/no credit[^]*You reach the far bank with 0 coins/);
  expect(stderr).toContain('ferry.keeper');
});

test('a folder is one story, whose paths are namespaces', () => {
  const cwd = folderWith({
    'tale/main.ans': '~ town.inn',
    'tale/town/inn.ans': 'Inn {tax}',
    'tale/town.ans': ':tax = 2',
    'tale/spare.ans': 'x',
  });
  expect(anselme(['build', 'tale', '--dialect', '1'], { cwd }).stderr).toContain('4 scripts');
  expect(play(started(loadProgram(readFileSync(join(cwd, 'tale.ansc')))))).toBe('Inn 2');
  expect(anselme(['build', 'tale/main.ans', '--dialect', '1'], { cwd }).stderr).toContain('3 scripts');
});

const town = () =>
  folderWith({
    'anselme.config.json': '{ "dialect": 1, "main": "tale/main.ans" }',
    'tale/main.ans': ':gold = 3\n~ town.inn',
    'tale/town/inn.ans': '% Guest\n:bob = Guest\n~ bob\nInn {main.gold} {&town.inn}',
  });

test("a script has its namespace from the folder of the config's main", async () => {
  const cwd = town();
  expect(anselme(['run', 'tale/town/inn.ans'], { cwd }).stdout).toContain('Inn 3 &town.inn');
  expect(anselme(['compile', 'tale/main.ans', 'tale/town/inn.ans'], { cwd }).status).toBe(0);
  const options = { absWorkingDir: cwd, entryPoints: ['tale/town/inn.ans'], write: false, plugins: [plugin()] };
  expect((await bundle(options)).errors).toEqual([]);
});

test('explore does not count the code that would start another file', () => {
  expect(anselme(['explore'], { cwd: town() }).stdout).toContain('Coverage 100%');
});

test('lock shows lines as they are written, and promises nothing about saves', () => {
  const story = (checkpoint, word) =>
    scriptOf(`$ f ⏎→§ ${checkpoint} ⏎→It is ${word} at {1}. # k=1 ⏎→> Go ${word} ~ 1 ⏎~ f`);
  const cwd = folderWith({ 's.ans': story('p', 'late') });
  const lock = () => anselme(['lock', 's.ans', '--dialect', '1'], { cwd }).stdout;
  lock();
  writeFileSync(join(cwd, 's.ans'), story('q', 'later'));
  const report = lock();
  expect(report).toMatch(/ {2}It is later at \{1\}\. # k=1\n[^]* {2}> Go later ~ 1\n/);
  expect(report).not.toMatch(/@|Saves keep/);
});

test.each([
  ['compile', 0, /^$/],
  ['disassemble', 0, /GetLink ":s.x"/],
  ['check', 0, /warning\[pair-as-test\]/],
  ['graph', 2, /graph does not work with Anselme 1/],
  ['playground', 2, /the playground does not work with Anselme 1/],
])('%s', (command, status, printed) => {
  const result = withScript(`:x = 1 ⏎~ x ${command === 'check' ? '=' : '+'} 2`, command);
  expect([result.status, result.stdout + result.stderr]).toEqual([status, expect.stringMatching(printed)]);
});

test('check names the dialect of a script that happens to parse as Anselme 2', () => {
  const cwd = folderWith({ 's.ans': scriptOf('Hello. # who="A" ⏎# who="B" ⏎→Hi there, you.') });
  const found = JSON.parse(anselme(['check', 's.ans', '--json'], { cwd }).stdout);
  expect(found.map(({ code }) => code)).toEqual(['wrong-dialect']);
});

test('bench plays the story', () => {
  expect(JSON.parse(withScript('> a ⏎→b', 'bench', '--json', '--time', '0.01').stdout)).toMatchObject({
    menus: 1,
    ended: true,
  });
});

test.each([
  ['a loop', '$ hub ⏎→> Stay ⏎→→Visit {hub.👁️}. ⏎→→~ hub ⏎→> Go ~ 👁️ > 3 ⏎→→~ error("found") ⏎~ hub'],
  ['a recursion', ':n = 0 ⏎$ hub ⏎→> Stay ⏎→→~ n += 1 ⏎→→~ hub ⏎→> Go ~ n > 3 ⏎→→~ error("found") ⏎⏎→(end ⏎~ hub'],
  ['a cycle', '$ a ⏎$ b ⏎→~ error("found") ~ 👁️ == 2 ⏎~? 1 ⏎→> Turn ⏎→→~ cycle(&a, &b) ⏎⏎→(end'],
])('explore finds the error behind the counters of %s, and ends', (_, row) => {
  expect(withScript(row, 'explore').stdout).toMatch(/found[^]*The search is complete/);
});

test('a lock keeps a translation through a rewording, and the story plays in it', () => {
  const { command, edit } = ferry();
  command('lock');
  command('extract', '-o', 'fr.po');
  const translate = (source, words) => edit('fr.po', `${source}"\nmsgstr ""`, `${source}"\nmsgstr "${words}"`);
  translate('gold\\"]}!', '{[a coin# colour=\\"gold\\"]} brille !');
  translate('msgid "a coin', 'Une pièce');
  edit('main.ans', 'The last ferry', 'The late ferry');
  expect(command('lock').stdout).toMatch(/late ferry/);
  expect(command('run', '--translation', 'fr.po', '--choices', '2,2').stdout).toContain('Une pièce brille !');
  translate('Talk to the ferryman', '{coins}');
  expect(command('run', '--translation', 'fr.po').stderr).toContain('error[broken-translation]');
});

test('serve takes code in the dialect of its story', () => {
  const requests = [
    ['createState', {}],
    ['eval', { state: 1, code: '@s.x + 1' }],
  ];
  const input = requests
    .map(([method, params], id) => `${JSON.stringify({ jsonrpc: '2.0', id, method, params })}\n`)
    .join('');
  const { stdout } = anselme(['serve', 's.ans', '--dialect', '1'], { cwd: folderWith({ 's.ans': ':x = 4' }), input });
  expect(JSON.parse(stdout.trim().split('\n').at(-1))).toMatchObject({ id: 1, result: 5 });
});

test('a plugin builds it, and only a game that imports the dialect ships it', async () => {
  const game = (
    imports,
    options,
  ) => `${imports} import { createState } from 'anselme-vm/core'; import story from './s.ans';
    const state = createState(${options}); state.run(story); console.log(state.step().lines[0].text);`;
  const cwd = gameFolder({
    's.ans': 'Hi {1 + 1}',
    'one.js': game("import { anselme1 } from 'anselme-vm/v1';", '{ dialects: [anselme1] }'),
    'two.js': "export * from 'anselme-vm/runtime';",
  });
  const common = { absWorkingDir: cwd, bundle: true, format: 'esm' };
  await bundle({ ...common, entryPoints: ['one.js'], outfile: 'out.mjs', plugins: [plugin({ dialect: 1 })] });
  expect(node(['out.mjs'], { cwd }).stdout).toBe('Hi 2\n');
  expect(readFileSync(join(cwd, 'out.mjs'), 'utf8')).not.toContain('nearley');
  expect(buildSync({ ...common, entryPoints: ['two.js'], write: false }).outputFiles[0].text).not.toContain(
    'anselme 1 count',
  );
});

test('a hot swap reaches the functions that are yet to be called', () => {
  const story = (word) => build(`$ f ⏎→${word} ⏎> Go ⏎→~ f`);
  const hot = { data: {}, invalidate: vi.fn() };
  const [before, after] = [story('old'), story('new')];
  const accept = follow(hot, before, () => {});
  const state = started(before);
  state.step();
  follow(hot, after, () => {});
  accept({ default: after });
  state.current.choose(0);
  expect(summary(state.step())).toBe('new');
});
