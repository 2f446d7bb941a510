import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { anselme, writeFiles } from '../../support/command.ts';
import { config, editorOn } from './client.ts';
import { STORY } from './story.ts';

const INN = 'act one/inn.ans';

test('a sound story has none, and an edit shows in the files that it affects', async () => {
  const editor = await editorOn(STORY);
  editor.write('main.ans');
  await editor.shows('main.ans', []);
  editor.replace('main.ans', ":@pièces d'or =", ":pièces d'or =");
  await editor.shows('main.ans', []);
  await editor.shows(INN, ["undefined-name: pièces d'or"]);
  editor.close('main.ans');
  await editor.shows(INN, []);
});

test('they are those of anselme check, with a link to the manual', async () => {
  const editor = await editorOn({ ...config(), 'main.ans': ':$f\n\t:idle = 1\nf(1)\n| {gould}\nload("gone.ans")\n' });
  editor.write('main.ans');
  const found = await editor.diagnostics('main.ans');
  const expected = JSON.parse(anselme(['check', '--json'], { cwd: editor.folder }).stdout);
  expect(found.map(({ code, message }) => [code, message.replaceAll(`${editor.folder}/`, '')])).toEqual(
    expected.map(({ code, message }) => [code, message]),
  );
  expect(found[0]).toMatchObject({ code: 'unused-variable', severity: 2, tags: [1] });
  expect(found[0].codeDescription.href).toMatch(/check\.md#unused-variable$/);
  expect(existsSync(new URL(found[0].codeDescription.href))).toBe(true);
});

test('each marks all that it is about', async () => {
  const editor = await editorOn();
  for (const [text, ...expected] of [
    ['| 🎲🎲 {no such name}', 'undefined-name: no such name'],
    ['\ufeff| {nope}\r\n| {nor this}\r\n', 'undefined-name: nope', 'undefined-name: nor this'],
    [':$f(a) a\n| {f(1, [2], "x")} more', 'no-matching-variant: f(1, [2], "x")'],
    ['load("no file.ans")', 'missing-file: "no file.ans"'],
    ['go to(#far away)', 'unknown-place: #far away'],
    ['It was a dark night.', 'missing-bar: It was a dark night.'],
    ['var gold = 3', 'foreign-syntax: var gold = 3'],
    [':x = "open  ', 'unclosed-string: "open'],
    [':$f\n\treturn(1)\n\t| Never.\nf!', 'unreachable-code: | Never.'],
  ]) {
    editor.write('a.ans', text);
    const found = await editor.diagnostics('a.ans');
    expect
      .soft(found.map(({ code, range }) => `${code}: ${editor.document('a.ans').getText(range)}`))
      .toEqual(expected);
  }
});

test('a half-typed line has one problem, and hides or causes no other', async () => {
  const editor = await editorOn({ ...config(), 'main.ans': 'include("a.ans")\n| {gold} {silver}' });
  editor.write('a.ans', ':@gold = (1 +\n:@$f\n\t:used = 1\n\t| {[, used\n| {nope}\n');
  expect((await editor.diagnostics('a.ans')).map(({ range }) => range.start.line)).toEqual([0, 3, 4]);
  await editor.shows('main.ans', ['undefined-name: silver']);
});

test('files that are created, changed and deleted on disk are followed, reported or not', async () => {
  const editor = await editorOn(config());
  editor.write('main.ans', 'include("a.ans")\n| {gold}');
  await editor.shows('main.ans', ['missing-file: "a.ans"']);
  writeFiles(editor.folder, { 'a.ans': ':@gold = 1' });
  editor.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: editor.uri('a.ans'), type: 1 }] });
  await editor.shows('main.ans', []);
  writeFiles(editor.folder, { 'a.ans': '| {nope}' });
  await editor.shows('main.ans', ['undefined-name: gold']);
  await editor.shows('a.ans', ['undefined-name: nope']);
  rmSync(join(editor.folder, 'a.ans'));
  await editor.shows('a.ans', []);
  editor.write('a.ans', ':@gold = "never saved"');
  await editor.shows('main.ans', []);
});

test('a broken config is reported, and its last settings hold until it is mended', async () => {
  const editor = await editorOn(config({ host: ['gold'] }));
  editor.write('main.ans', '| {gold} {silver}');
  await editor.shows('main.ans', ['undefined-name: silver']);
  writeFiles(editor.folder, { 'anselme.config.json': '{\n  "hots": []\n}' });
  await editor.shows('anselme.config.json', ['invalid-config: "hots"']);
  await editor.shows('main.ans', ['undefined-name: silver']);
  writeFiles(editor.folder, config({ define: { 'f(': '1' } }));
  await editor.shows('anselme.config.json', ['invalid-definition: {']);
  writeFiles(editor.folder, config({ host: ['gold', 'silver'] }));
  await editor.shows('anselme.config.json', []);
  await editor.shows('main.ans', []);
});

test('a main file that is missing is reported in the config, until it exists', async () => {
  const editor = await editorOn(config());
  editor.write('a.ans', '| Hi');
  await editor.shows('anselme.config.json', ['missing-file: "main"']);
  writeFiles(editor.folder, { 'main.ans': '| Hi' });
  await editor.shows('anselme.config.json', []);
});

test('a number or a condition is marked whole, and a plain client gets no links or fixes', async () => {
  const editor = await editorOn({}, {});
  const { textDocument } = editor.write('a.ans', ':k = 0,55\n| {k}\n:n = 1\nwhile(n < 3)\n\tn += 1');
  await editor.shows('a.ans', ['decimal-comma: 0,55', 'missing-sign: n < 3']);
  const [first] = await editor.diagnostics('a.ans');
  expect(first).not.toHaveProperty('codeDescription');
  expect(await editor.request('textDocument/codeAction', { textDocument, range: first.range })).toEqual([]);
});

test('advice on other languages does not hide an unclosed bracket', async () => {
  const editor = await editorOn();
  editor.write('a.ans', ':@$greet(who');
  await editor.shows('a.ans', ['unclosed-bracket: (who']);
  editor.write('a.ans', '| Hi {g and welcome.');
  await editor.shows('a.ans', ['unclosed-bracket: {g and welcome.']);
});

test('an untitled document, and a URI with escapes of its own, keep their URIs', async () => {
  const editor = await editorOn(STORY);
  editor.write('untitled:Untitled-1', ':x = load("lib/100% tools.ans")\n| {x.limit} {pièces d\'or} {nope}');
  await editor.shows('untitled:Untitled-1', ['undefined-name: nope']);
  const escaped = editor.uri(INN).replace('inn', '%69nn');
  editor.write(escaped, ':@$the inn\n\t| {nope}');
  await editor.shows(escaped, ['undefined-name: nope']);
  const [{ uri }] = await editor.request('textDocument/definition', editor.at('main.ans', '‸the inn'));
  expect(uri).toBe(escaped);
});

describe('in a long story', () => {
  const chapter = (n) => `:@$chapter ${n}(mood)\n${'\t| It is {mood}, with {gold} coins.\n'.repeat(1000)}\t#end\n`;
  const FILES = {
    ...config(),
    ...Object.fromEntries([1, 2, 3, 4].map((n) => [`${n}.ans`, chapter(n)])),
    'main.ans': `:@gold = 1\n${[1, 2, 3, 4].map((n) => `include("${n}.ans")\n`).join('')}:@$f\n\t:idle = 1\n| Start\nchapter 1("x")\n`,
  };

  test('a keystroke gets all the problems of its file at once, and the other files get theirs after it', async () => {
    const editor = await editorOn(FILES);
    const codes = async () =>
      (await editor.diagnostics('main.ans')).map(({ code, range }) => `${range.start.line} ${code}`);
    editor.write('main.ans');
    expect(await codes()).toEqual(['6 unused-variable']);
    editor.replace('main.ans', ':@gold = 1\n', ':@gold = 1\n\n');
    expect(await codes()).toEqual(['7 unused-variable']);
    editor.replace('main.ans', 'chapter 1("x")', 'chapter 2(1, 2)\ngo to(chapter 3, 1, from=#end)');
    expect(await codes()).toEqual(['7 unused-variable', '9 no-matching-variant']);
    editor.replace('main.ans', ':@gold', ':@coins');
    await expect
      .poll(() => editor.published.get(editor.uri('4.ans'))?.diagnostics[0].code, { timeout: 20_000 })
      .toBe('undefined-name');
  });
});
