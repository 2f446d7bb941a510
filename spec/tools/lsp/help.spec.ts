import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { DIAGNOSTIC_CODES } from '../../../compiler/diagnostics.ts';
import { predefinedNames } from '../../../tools/analysis/predefined-names.ts';
import { manualEntriesOf, manualLinkOf } from '../../../tools/editor/manual.ts';
import { CHECK_CODES } from '../../../tools/shared/check-codes.ts';
import { config, editorOn } from './client.ts';
import { STORY } from './story.ts';

describe('completion', () => {
  // prettier-ignore
  const CASES: [typed: string, label: string, result: string, absent?: string][] = [
    ["| 🎲 {pièces d‸", "pièces d'or", "| 🎲 {pièces d'or"],
    ["| {‸} coins", "pièces d'or", "| {pièces d'or} coins"],
    ['if(1 < pi‸', "pièces d'or", "if(1 < pièces d'or"],
    ['greet ‸', 'greet guest', 'greet guest'],
    [':x = "a {wea‸', 'weather', ':x = "a {weather'],
    ['go to(the‸)', 'the inn', 'go to(the inn)', 'name guest'],
    ['once ch‸', 'once choice', 'once choice', '_+_'],
    [':$f(own one)\n\t:inner = 1\n\t‸', 'own one', ':$f(own one)\n\t:inner = 1\n\town one'],
    [':$f(own one)\n\t:inner = 1\n‸', 'f', ':$f(own one)\n\t:inner = 1\nf', 'inner'],
    [':$f\n\tla‸\n:later = 1', 'later', ':$f\n\tlater\n:later = 1'],
    ['‸\n:later = 1', 'tools', 'tools\n:later = 1', 'later'],
    ['tools.‸', 'limit', 'tools.limit', 'the inn'],
    ['| {tools.gr‸}', 'greet guest', '| {tools.greet guest}'],
    ['import(tools, [:‸', 'limit', 'import(tools, [:limit'],
    [':s = "s"!script\n\t| Hi\ns.‸', 'current checkpoint', ':s = "s"!script\n\t| Hi\ns.current checkpoint'],
    ['#top\ngo to(the inn, from=#‸', 'back room', '#top\ngo to(the inn, from=#back room', 'top'],
    ['#top\ngo to(#‸)', 'top', '#top\ngo to(#top)', 'back room'],
    ['greet guest("Ada", ‸', 'warmly', 'greet guest("Ada", warmly='],
    ['shake(1, f‸)', 'force', 'shake(1, force=)', 'seconds'],
    ['load("‸', 'lib/100% tools.ans', 'load("lib/100% tools.ans', 'main.ans'],
    ['include("act one/‸")', 'act one/inn.ans', 'include("act one/inn.ans")'],
    ['load("./‸', './lib/100% tools.ans', 'load("./lib/100% tools.ans'],
    ["| {pièces ‸d'or}", "pièces d'or", "| {pièces d'or}"],
    ['| {pi‸weather}', "pièces d'or", "| {pièces d'orweather}"],
    ['go to(greet guest, ‸', 'warmly', 'go to(greet guest, warmly='],
    ['go to(the inn, ‸)', 'from', 'go to(the inn, from=)', 'scene'],
    ['mo‸', 'mood', 'mood: '],
    ['speaker: "Ada", m‸ #', 'mood', 'speaker: "Ada", mood:  #'],
    ['mood: "‸', 'calm', 'mood: "calm', 'Ada'],
    ['speaker: "O‸" #', 'Old Tom', 'speaker: "Old Tom" #'],
    ['| Old ‸', 'Old Tom', '| Old Tom: ', 'tools'],
  ];

  test('offers what fits, on lines that are half typed', async () => {
    const editor = await editorOn(STORY);
    for (const [typed, label, result, absent] of CASES) {
      const { items } = await editor.request(
        'textDocument/completion',
        editor.write('main.ans', STORY['main.ans'] + typed),
      );
      const labels = items.map((item) => item.label);
      expect.soft(labels, typed).toContain(label);
      expect.soft(labels, typed).not.toContain(absent);
      const edits = items
        .filter((item) => item.label === label)
        .map(({ textEdit }) => textEdit)
        .slice(0, 1);
      const text = editor.applied({ changes: { [editor.uri('main.ans')]: edits } })['main.ans'];
      expect.soft(text.slice(STORY['main.ans'].length)).toBe(result);
    }
  });

  test('puts scenes first in a jump', async () => {
    const editor = await editorOn();
    const place = editor.write('main.ans', ':gold = 1\n:$inn\n\t| Hi\ngo to(‸');
    const { items } = await editor.request('textDocument/completion', place);
    expect(items.slice(0, 2).map(({ label }) => label)).toEqual(['inn', 'gold']);
  });

  test('stays quiet in prose, comments, numbers and new names', async () => {
    const editor = await editorOn(STORY);
    for (const typed of [
      '| It was to‸',
      '| Ada: Well.‸',
      '// to‸',
      '/* to‸',
      ':x = 1.‸',
      ':x = 12‸',
      ':to‸',
      ':x = "to‸',
    ]) {
      const { items } = await editor.request(
        'textDocument/completion',
        editor.write('main.ans', STORY['main.ans'] + typed),
      );
      expect.soft(items, typed).toEqual([]);
    }
  });
});

describe('hover', () => {
  test("shows a definition and its comment, and a writer's markup stays text", async () => {
    const editor = await editorOn(STORY);
    const { contents, range } = await editor.request('textDocument/hover', editor.at('main.ans', "{pièces ‸d'or}"));
    expect(contents.value).toBe(
      "```anselme\n:@pièces d'or = 3\n```\n\nWhat the player can \\<b\\>spend\\</b\\>.\n\nFrom main.ans:2",
    );
    expect(range).toEqual({ start: { line: 6, character: 17 }, end: { line: 6, character: 28 } });
    const imported = await editor.request('textDocument/hover', editor.at('main.ans', '‸greet guest("Ada"'));
    expect(imported.contents.value).toContain('Says hello.');
  });

  test("shows the manual's words for the library, in plain text if need be", async () => {
    const editor = await editorOn(config({ define: { DEBUG: false } }), {});
    const hover = async (text) =>
      (await editor.request('textDocument/hover', editor.write('main.ans', text)))?.contents;
    expect(await hover('‸borner(1, 2, 3)')).toEqual({
      kind: 'plaintext',
      value: expect.stringMatching(/^borner\(x::.*\n\nGives x, or the nearer bound if x is outside the bounds\./),
    });
    expect((await hover('if(‸DEBUG)\n\t| x')).value).toContain('DEBUG = false');
    expect(await hover('| Plain ‸words')).toBeUndefined();
  });
});

test('signature help follows the argument', async () => {
  const editor = await editorOn(STORY);
  const active = async (typed) => {
    const help = await editor.request(
      'textDocument/signatureHelp',
      editor.write('main.ans', STORY['main.ans'] + typed),
    );
    const { label, parameters } = help?.signatures[help.activeSignature] ?? {};
    return label?.slice(...parameters[help.activeParameter].label);
  };
  expect(await active('greet guest(‸')).toBe('name');
  expect(await active('greet guest("a, b", ‸)')).toBe('warmly=false');
  expect(await active('greet guest(warmly=‸')).toBe('warmly=false');
  expect(await active('greet guest("A‸')).toBe('name');
  expect(await active('"Ada"!greet guest(‸')).toBe('warmly=false');
  expect(await active('| {tools.greet guest([1, 2‸')).toBe('name');
  expect(await active('shake(clamp(1, ‸), 2)')).toBe('low::is number');
  expect(await active('shake(clamp(1, 2, 3), 2‸')).toBe('force=1');
  expect(await active('go to(greet guest, "Ada", ‸')).toBe('warmly=false');
  expect(await active('go to(the inn, from=‸')).toBe('from=()');
  expect(await active('shake(1)‸')).toBeUndefined();
});

describe('the manual', () => {
  test('has words for every name of the library and the clock', () => {
    const names = [...predefinedNames('fr').keys()].filter((name) => !name.includes('_'));
    expect(names.filter((name) => manualEntriesOf(name).length === 0)).toEqual([]);
  });

  test('has the images that its pages show', () => {
    const pages = readdirSync('dist/manual').filter((name) => name.endsWith('.md'));
    const images = pages.flatMap((page) => [
      ...readFileSync(`dist/manual/${page}`, 'utf8').matchAll(/^!\[.*\]\((.*)\)/gm),
    ]);
    expect(images.length).toBeGreaterThan(0);
    expect(images.map(([, path]) => path).filter((path) => !existsSync(`dist/manual/${path}`))).toEqual([]);
  });

  test('has a place for every code', () => {
    for (const code of Object.keys({ ...CHECK_CODES, ...DIAGNOSTIC_CODES })) {
      const [page, section] = manualLinkOf(code).split('#');
      expect.soft(section, code).toBeDefined();
      expect(existsSync(`dist/manual/${page}`) && readFileSync(`dist/manual/${page}`, 'utf8')).toContain(code);
    }
  });
});
