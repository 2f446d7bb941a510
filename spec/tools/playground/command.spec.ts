import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import manifest from '../../../package.json' with { type: 'json' };
import { encodeLike } from '../../../tools/playground/encoding.ts';
import { anselme, folderWith, writeFiles } from '../../support/command.ts';
import { serve } from './serve.ts';

const MAIN = 'load("acts/one.ans")\n';
const FILES = {
  'game/main.ans': MAIN,
  'game/acts/one.ans': '| One.\n',
  'game/unused.ans': '| SECRET',
  'game/notes.txt': '| SECRET',
  'outside.ans': '| SECRET',
};

const openingOf = (page: string) => JSON.parse(/id="opening"[^>]*>([^<]*)/.exec(page)![1]);

async function open(folder: string, ...args: string[]) {
  const { url } = await serve(folder, ...args);
  // Unlike fetch, this sends the path and the headers as they are given.
  const ask = (path: string, options = {}, body?: string) =>
    new Promise<{ status?: number; body: string; etag?: string }>((resolve, reject) => {
      const sent = request(url, { path, ...options }, async (response) =>
        resolve({ status: response.statusCode, etag: response.headers.etag, body: await text(response) }),
      );
      sent.on('error', reject).end(body);
    });
  const { project } = openingOf((await ask('/')).body);
  const address = `/projects/${project?.id}`;
  return {
    url,
    ask,
    address,
    project,
    names: async () => JSON.parse((await ask(address)).body).scripts.map(({ name }) => name),
    save: (revision: unknown, headers = {}) => ask(address, { method: 'PUT', headers }, JSON.stringify(revision)),
  };
}

describe('the server', () => {
  test("gives out the page and the project's scripts on the loopback address, and no other file", async () => {
    const { url, ask, project } = await open(folderWith(FILES), 'game/main.ans');
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    expect(project.scripts).toEqual([
      { name: 'main.ans', text: MAIN },
      { name: 'acts/one.ans', text: '| One.\n' },
    ]);
    expect((await ask('/page.js?v=1')).status).toBe(200);
    for (const path of ['/notes.txt', '/unused.ans', '/../cli.js', '/%2e%2e/cli.js', '/projects/../../outside.ans']) {
      expect((await ask(path)).status, path).toBe(404);
    }
  });

  test('refuses another host name, and a page from elsewhere', async () => {
    const folder = folderWith(FILES);
    const { ask, save, address } = await open(folder, 'game/main.ans');
    for (const host of ['story.test', 'localhost.story.test', '127.0.0.1.story.test:80']) {
      for (const path of ['/', address]) expect((await ask(path, { headers: { host } })).status).toBe(403);
    }
    expect((await ask('/', { headers: { host: 'localhost:8080' } })).status).toBe(200);
    for (const origin of ['http://story.test', 'http://127.0.0.1:1', 'null']) {
      expect((await save({ name: 'main.ans', text: '', replaces: MAIN }, { origin })).status).toBe(403);
    }
    expect(readFileSync(join(folder, 'game/main.ans'), 'utf8')).toBe(MAIN);
  });

  test('follows a new load only to a script within the project', async () => {
    const folder = folderWith({ ...FILES, 'game/two.ans': '| Two.' });
    symlinkSync(join(folder, 'game/notes.txt'), join(folder, 'game/text-link.ans'));
    symlinkSync(join(folder, 'outside.ans'), join(folder, 'game/outward-link.ans'));
    const { save, names } = await open(folder, 'game/main.ans');
    const paths = [
      'two.ans',
      'notes.txt',
      '../outside.ans',
      join(folder, 'outside.ans'),
      'text-link.ans',
      'outward-link.ans',
    ];
    let replaces = MAIN;
    for (const path of paths) {
      const text = `load("${path}")`;
      const { status, body } = await save({ name: 'main.ans', text, replaces });
      expect([status, body.includes('SECRET')], path).toEqual([200, false]);
      replaces = text;
    }
    expect(await names()).toEqual(['main.ans', 'acts/one.ans', 'two.ans']);
  });

  test('takes the main file and the settings from the config, and scripts that do not parse', async () => {
    const config = '{ "main": "main.ans", "host": ["gold"] }';
    const files = { 'anselme.config.json': config, 'main.ans': 'load("../cast.ans")', '../cast.ans': '| {' };
    const folder = folderWith(Object.fromEntries(Object.entries(files).map(([name, text]) => [`game/${name}`, text])));
    const { project, names } = await open(join(folder, 'game'), '-D', 'DEMO=1');
    expect(project.settings).toMatchObject({ host: ['gold'], define: { DEMO: '1' } });
    expect(await names()).toEqual(['main.ans', '../cast.ans']);
  });

  test("saves only a project's script, and never over a change that the page has not seen", async () => {
    const folder = folderWith(FILES);
    const { ask, save, address } = await open(folder, 'game/main.ans');
    const { etag } = await ask(address);
    expect((await ask(address, { headers: { 'if-none-match': etag } })).status).toBe(304);
    writeFiles(folder, { 'game/main.ans': '| Theirs.\r\n' });
    expect((await ask(address, { headers: { 'if-none-match': etag } })).body).toContain('Theirs');

    expect(await save({ name: 'main.ans', text: '| Mine.', replaces: MAIN })).toMatchObject({ status: 409 });
    for (const name of ['unused.ans', '../outside.ans', 'new.ans']) {
      expect((await save({ name, text: '', replaces: '| SECRET' })).body).toBe(
        `${name} is not a script of this project`,
      );
    }
    for (const junk of [null, 'text', { name: 'main.ans' }]) expect((await save(junk)).status).toBe(400);
    expect((await ask('/page.js', { method: 'PUT' }, '')).status).toBe(405);
    expect((await save({ name: 'main.ans', text: '| Mine.\n', replaces: '| Theirs.\n' })).status).toBe(200);
    expect(readFileSync(join(folder, 'game/main.ans'), 'utf8')).toBe('| Mine.\r\n');
  });

  test('says what stops it from starting', async () => {
    const cwd = folderWith({ 'old.ans': Buffer.from('| été', 'latin1') });
    const { port } = new URL((await serve(cwd)).url);
    const failure = (...args: string[]) => {
      const { status, stderr } = anselme(['playground', ...args], { cwd });
      return `${status} ${stderr}`;
    };
    expect(failure('--port', port)).toMatch(/^2 .*another program is using it/);
    expect(failure('--port', '70000')).toMatch(/^2 .*from 0 to 65535/);
    expect(failure('none.ans')).toMatch(/^1 .*none\.ans: there is no such file/);
    expect(failure('old.ans')).toMatch(/^1 old\.ans:1:3.*--encoding/);
  });
});

test('--output writes the same page, with the licences of libraries that a game does not install', () => {
  const cwd = folderWith(FILES);
  expect(anselme(['playground', 'game/main.ans', '-o', 'site'], { cwd }).status).toBe(0);
  const read = (name: string) => readFileSync(join(cwd, 'site', name), 'utf8');
  expect(readdirSync(join(cwd, 'site')).sort()).toEqual([
    'icon.svg',
    'index.html',
    'licenses.txt',
    'page.css',
    'page.js',
  ]);
  expect(openingOf(read('index.html')).project.scripts).toHaveLength(2);
  expect(read('index.html')).not.toContain(cwd);
  for (const name of ['@codemirror/view', '@dagrejs/dagre']) {
    expect(read('licenses.txt')).toMatch(
      new RegExp(`^${name} [\\d.]+\\n\\n[^]{0,200}Permission is hereby granted`, 'm'),
    );
    expect(manifest.dependencies).not.toHaveProperty([name]);
  }
});

test("--output replaces a playground, but not a game's own page", () => {
  const cwd = folderWith({ 'index.html': '<h1>My game</h1>' });
  const write = (folder: string) => anselme(['playground', '-o', folder], { cwd });
  expect([write('site').status, write('site').status]).toEqual([0, 0]);
  expect(write('.')).toMatchObject({ status: 1, stderr: expect.stringContaining('name another folder') });
  expect(readdirSync(cwd).sort()).toEqual(['index.html', 'site']);
});

describe('a saved file keeps its form', () => {
  const utf16 = (text: string) => Buffer.from(text, 'utf16le');
  test.each([
    ['UTF-8', (text: string) => Buffer.from(text)],
    ['a byte order mark and CR LF', (text: string) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
    ['UTF-16', (text: string) => utf16(`\ufeff${text}`)],
    ['big-endian UTF-16 without a mark', (text: string) => utf16(text).swap16()],
    ['windows-1252', (text: string) => Buffer.from(text.replace('’', '\x92'), 'latin1'), 'windows-1252'],
  ])('%s', (_, encode, encoding?: string) => {
    expect(encodeLike(encode('| Hi\n'), '| L’été\n| Fin\n', encoding)).toEqual(encode('| L’été\n| Fin\n'));
  });

  test.each([
    ['shift_jis', '表', '\x95\x5c'],
    ['euc-kr', '똠', '\x8c\x63'],
    ['macintosh', 'é€Ω', '\x8e\xdb\xbd'],
    ['x-mac-cyrillic', 'да', '\xe4\xe0'],
  ])('%s', (encoding, text, saved) => {
    const old = Buffer.from(`| ${saved}\r\n`, 'latin1');
    expect(encodeLike(old, `| ${text}!\n`, encoding)).toEqual(Buffer.from(`| ${saved}!\r\n`, 'latin1'));
  });

  test('or is refused, if its encoding lacks a character', () => {
    expect(encodeLike(Buffer.from('| été', 'latin1'), '| 夏', 'windows-1252')).toBeUndefined();
  });
});
