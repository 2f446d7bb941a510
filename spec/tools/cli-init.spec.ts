import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { preview } from 'vite';
import { describe, expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../support/browser.ts';
import { anselme, CLI, execute, folderWith, gameFolder, node, ROOT, writeFiles } from '../support/command.ts';
import { need } from '../support/programs.ts';

const listing = (folder: string) => readdirSync(folder, { recursive: true }).sort();
const manifestIn = (folder: string) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

test('a new project passes the checks, builds, and plays through both of its files', () => {
  const parent = folderWith();
  expect(anselme(['init', 'new/tale'], { cwd: parent }).stdout).toMatch(/cd new\/tale\n.* run /);
  const cwd = join(parent, 'new/tale');
  expect(anselme(['check', '--strict'], { cwd })).toEqual({ status: 0, stdout: '', stderr: '' });
  expect(anselme(['build', '--strict'], { cwd }).status).toBe(0);
  expect(anselme(['explore'], { cwd }).status).toBe(0);
  expect(anselme(['run', 'build/story.ansc', '--choices', '1,2,1,1'], { cwd })).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Ada: The kettle[^]*lettuces[^]*It spreads[^]*back step\.\n$/),
  });
});

test('it joins the files of a folder that exists', () => {
  const cwd = folderWith({ 'story/notes.txt': 'Mine.' });
  expect(anselme(['init', '.'], { cwd }).stdout).not.toContain('cd ');
  expect(listing(join(cwd, 'story'))).toEqual(['garden.ans', 'main.ans', 'notes.txt']);
});

test.each(["Ada's $tale", '-tale'])('the cd that it prints works for %j', (name) => {
  const cwd = folderWith();
  const [command] = /cd .*/.exec(anselme(['init', '--', name], { cwd }).stdout)!;
  expect(execute(need('bash'), ['-c', `${command} && ls`], { cwd }).stdout).toContain('anselme.config.json');
});

describe('the first step that it prints plays the story', () => {
  test.each([
    ['a local install', 'node_modules/.bin', 'npx anselme run'],
    ['a global install', 'bin', 'anselme run'],
    ['an install in another folder', 'other/node_modules/.bin', `node ${realpathSync(CLI)} run`],
  ])('after %s', (_, commands, expected) => {
    const cwd = folderWith({ 'package.json': '{}' });
    mkdirSync(join(cwd, commands), { recursive: true });
    writeFileSync(join(cwd, commands, 'anselme'), `#!/bin/sh\nexec node '${CLI}' "$@"`, { mode: 0o755 });
    const { stdout } = anselme(['init', 'tale'], { cwd, env: { PATH: join(cwd, commands) } });
    const [, step] = /cd tale\n +(.+?) +#/.exec(stdout)!;
    expect(step).toBe(expected);
    const PATH = [join(cwd, 'bin'), dirname(process.execPath), process.env.PATH].join(delimiter);
    const options = { cwd: join(cwd, 'tale'), env: { PATH, npm_config_offline: 'true' } };
    expect(execute(need('bash'), ['-c', `${step} --choices 2`], options).stdout).toContain('Hot water');
  });
});

describe('it leaves the folder as it was', () => {
  test.each([
    ['src/style.css', /cannot write src\/style\.css: it exists already\. Nothing was written/],
    ['anselme.config.json', /it exists already/],
    ['story', /cannot write story\/main\.ans: a part of that path is a file/],
  ])('when %s is in the way', (name, message) => {
    const cwd = folderWith({ [name]: 'Mine.' });
    const before = listing(cwd);
    expect(anselme(['init', '.', '--web'], { cwd })).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
    expect([listing(cwd), readFileSync(join(cwd, name), 'utf8')]).toEqual([before, 'Mine.']);
  });

  test('when a broken link is in the way', () => {
    const cwd = folderWith();
    symlinkSync('elsewhere', join(cwd, 'index.html'));
    expect(anselme(['init', '.', '--web'], { cwd }).status).toBe(1);
    expect(listing(cwd)).toEqual(['index.html']);
  });

  test.each([[[]], [['']]])('when no folder is named: %j', (args) => {
    const cwd = folderWith();
    expect([anselme(['init', ...args], { cwd }).status, listing(cwd)]).toEqual([2, []]);
  });
});

describe('--web', () => {
  test('makes a game that builds, and plays in a browser', async () => {
    const cwd = gameFolder();
    anselme(['init', 'game', '--web'], { cwd });
    const root = join(cwd, 'game');
    const script = readFileSync(join(root, 'story/main.ans'), 'utf8');
    writeFiles(root, { 'story/main.ans': script.replace('Mint! ', 'Mint!\n\t\tglue!\n\t\t| ') });
    expect(manifestIn(root).dependencies).toEqual({ 'anselme-vm': `file:${realpathSync(ROOT)}` });
    expect(node([join(ROOT, 'node_modules/vite/bin/vite.js'), 'build'], { cwd: root })).toMatchObject({
      status: 0,
      stderr: '',
    });
    expect(existsSync(join(root, 'dist/index.html'))).toBe(true);

    const server = await preview({
      root,
      configFile: false,
      logLevel: 'silent',
      preview: { host: '127.0.0.1', port: 0 },
    });
    onTestFinished(() => server.close());
    const browser = await launchChromium();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.goto(server.resolvedUrls!.local[0]);
    for (const name of ['Continue', 'Look in the garden.', 'Continue', 'Ask for some mint.', 'Continue'])
      await page.getByRole('button', { name }).click();
    expect(await page.innerText('#lines')).toMatch(/^Ada\nMint! Now/);
    await page.getByRole('button', { name: 'Continue' }).click();
    await page.getByRole('button', { name: 'Play again' }).click();
    expect(await page.innerText('#lines')).toContain('The kettle is on');
  });

  test.each([
    ['a tarball', 'file:packs/a.tgz', (cwd) => `file:${realpathSync(cwd)}/packs/a.tgz`],
    ['a registry', undefined, () => `^${manifestIn(ROOT).version}`],
  ])('asks for the same package when that came from %s', (_, resolved, expected) => {
    const cwd = folderWith();
    const installed = join(cwd, 'node_modules/anselme-vm');
    mkdirSync(installed, { recursive: true });
    for (const name of ['dist', 'package.json']) cpSync(join(ROOT, name), join(installed, name), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules'), join(installed, 'node_modules'));
    const record = { packages: { 'node_modules/anselme-vm': { resolved } } };
    writeFiles(cwd, { 'node_modules/.package-lock.json': JSON.stringify(record) });
    node([join(installed, 'dist/cli.js'), 'init', 'game', '--web'], { cwd });
    expect(manifestIn(join(cwd, 'game')).dependencies['anselme-vm']).toBe(expected(cwd));
  });
});
