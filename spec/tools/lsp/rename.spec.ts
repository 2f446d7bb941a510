import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { anselme, writeFiles } from '../../support/command.ts';
import { config, editorOn } from './client.ts';
import { STORY } from './story.ts';

const INN = 'act one/inn.ans';

test.each([
  [INN, "{‸pièces d'or", "pièces d'or", 'or 💰'],
  ['main.ans', 'tools.‸greet', 'greet guest', 'hail'],
  ['main.ans', '‸warmly', 'warmly', 'with feeling'],
  ['main.ans', '#‸back room', 'back room', 'cellar'],
  [INN, 'the ‸inn', 'the inn', 'l’auberge'],
])('a rename from %s at %s covers the story', async (file, excerpt, old, newName) => {
  const editor = await editorOn(STORY);
  const edit = await editor.request('textDocument/rename', { ...editor.at(file, excerpt), newName });
  const mentioning = Object.entries(STORY).filter(([, text]) => text.includes(old));
  const expected = mentioning.map(([name, text]) => [name, text.replace('\ufeff', '').replaceAll(old, newName)]);
  expect(editor.applied(edit)).toEqual(Object.fromEntries(expected));
});

test('it changes what is meant, and nothing that only reads alike', async () => {
  const editor = await editorOn(config({ define: { DEBUG: false } }));
  // Each ¤ is a mention of what is renamed, and each x of something else.
  for (const text of [
    ':‸¤ = 1\n:$f(x) x\n| x {¤} {"{2¤}"} // x\n¤ += f(x=¤)\n:t = {x: ¤}',
    ':‸¤ = 1\nif(DEBUG)\n\t| {¤}',
    ':$‸¤(a) 1\n:$¤(a, b) 2\n:$g\n\t:$¤(a, b, c) 3\n\t1!¤',
    ':$f(‸¤) ¤\n:$f(¤, y) ¤ + y\n:$g(x) x\nf(¤=1)\n1!f(y=g(x=2))',
    ':$f(‸¤) ¤\n:x = 1\nf((¤ = x))\ncall(f, [¤: x])\ngo to(f, ¤=x)',
    ':$make(‸¤) $() 1\n| {make(1).¤}',
    ':$f() ¤\nf.:‸¤ = 1\nf.¤ += 1',
    ':‸¤ = 1\n| {defined("¤")} {"x"}',
    ':$a\n\t#‸¤\n\tgo to(#¤)\n:$b\n\t#x\n\tgo to(a, from=#¤)\n\t| {visits(a, #¤)} {visits(#x)}',
    ':s = "s"!script\n\t#‸¤!checkpoint\n\t| {reached(#¤)}\ns!from(#¤)\n| {s.reached(#¤)} {s.current checkpoint == #¤}\n#x',
    ':$f(‸¤) ¤\n:$apply(h) h(x=1)\n| {apply(rand)} {f(1)}',
    ':$f(‸¤) ¤\n:$g(x) x\n:$apply(h) h(x=1)\napply(g)\nf(¤=2)',
    ':‸¤ = "Ada"\n:$hp(who) who.x\n:$tom() 1\ntom.:x = "Tom"\n| {¤}',
    ':x = "Ada"\n:$tom() 1\ntom.:‸¤ = "Tom"\n| {x}',
    ':$tom() 1\ntom.:‸¤ = 1\n:$hp(who) who.¤\nhp(tom)',
    'for(:‸¤, [1])\n\t| {¤}\n:x = 1',
    ':‸¤ = 1\n| Half {¤ +\nif(¤ > (',
  ]) {
    const params = { ...editor.write('main.ans', text.replaceAll('¤', 'x')), newName: 'new one' };
    const edit = await editor.request('textDocument/rename', params);
    expect.soft(editor.applied(edit)['main.ans']).toBe(text.replace('‸', '').replaceAll('¤', 'new one'));
  }
});

test('it refuses a clash, a capture, and what is not the story’s to rename', async () => {
  const editor = await editorOn({ ...config({ host: ['weather'] }), 'other.ans': ':@taken = 1' });
  for (const [text, newName, reason] of [
    [':‸a = 1\n:b = 2', 'b', 'clash with another name, at main.ans:2'],
    [':$f(‸a, b) 1', 'b', 'clash'],
    [':$‸f() 1\n:$g() 2', 'g', 'clash'],
    [':‸a = 1\n:$f(b) a', 'b', 'clash'],
    [':b = 1\n:$f(‸a) b', 'b', 'clash'],
    [':‸a = 1\n| {b}', 'b', 'clash'],
    [':‸a = 1\n| {len("x")}', 'len', 'clash'],
    [':$‸a(x) 1', 'len', 'clash'],
    ['include("other.ans")\n:@‸a = 1', 'taken', 'clash'],
    ['#‸a\n#b', 'b', 'clash'],
    [':‸a = 1', 'weather', 'The config already has'],
    [':‸a = 1\n:gold = 2', 'go\u200bld', 'looks like the name "gold"'],
    [':‸a = 1\n:th\u00e9 = 2', 'the\u0301', 'looks like'],
    [':‸a = 1', 'a_b', 'cannot be a name'],
    [':‸a = 1', '2nd', 'cannot be a name'],
    [':‸a = 1', ' ', 'cannot be a name'],
    ['‸len("x")', 'b', 'library'],
    [':$‸format(x::is nil) ""', 'b', 'library'],
    ['"s"!script\n\t| {‸run}', 'b', 'library'],
    ['| {‸weather}', 'b', 'named in the config'],
    ['| {‸nothing}', 'b', 'does not define'],
    [':$f(‸max) max\n:$apply(h) h(max=1)\napply(f)', 'b', '"max" at main.ans:2 may mean'],
    [':$f(max) max\n:$apply(h) h(‸max=1)\napply(f)', 'b', '"max" at main.ans:2 may mean'],
    [':$f(‸max) max\nf = rand\nf(max=1)', 'b', '"max" at main.ans:3 may mean'],
    [':‸a = 1\n:$hp(who) who.a\n:$tom() 1\ntom.:a = 2\nhp(tom)', 'b', '"a" at main.ans:2 may mean'],
    ['| Just ‸words', 'b', 'no name here'],
    [':‸gold = 1\nf(,, gold)', 'b', 'main.ans:2 may use "gold"'],
  ]) {
    const answer = editor.request('textDocument/rename', { ...editor.write('main.ans', text), newName });
    await expect.soft(answer, text).rejects.toThrow(reason);
  }
});

test('it follows an export through a file that is passed around, unless another has that name', async () => {
  const main = ':$show(env) env.price\nshow(load("shop.ans"))\n';
  const editor = await editorOn({ ...config(), 'main.ans': main, 'shop.ans': ':@price = 1', 'inn.ans': ':@price = 2' });
  const rename = (file, excerpt) =>
    editor.request('textDocument/rename', { ...editor.at(file, excerpt), newName: 'cost' });
  const renamed = { 'main.ans': main.replace('price', 'cost'), 'shop.ans': ':@cost = 1' };
  expect(editor.applied(await rename('shop.ans', '‸price'))).toEqual(renamed);
  expect(editor.applied(await rename('main.ans', '‸price'))).toEqual(renamed);
  editor.write('main.ans', `${main}show(load("inn.ans"))`);
  await expect(rename('shop.ans', '‸price')).rejects.toThrow('main.ans:1 may mean');
});

test('a client can ask first what would be renamed', async () => {
  const editor = await editorOn(STORY);
  const prepare = (excerpt) => editor.request('textDocument/prepareRename', editor.at('main.ans', excerpt));
  expect(await prepare('greet‸ guest')).toMatchObject({ placeholder: 'greet guest' });
  expect(await prepare('You ‸have')).toBeNull();
  await expect(prepare('‸go to')).rejects.toThrow('library');
});

describe('with a lock', () => {
  const FILES = {
    ...config(),
    'main.ans': 'include("inn.ans")\n:@gold = 1\n:unused = 2\ninn!\ninn!from(#hall)\n',
    'inn.ans': ':@inn = "inn"!script\n\t| {gold}\n\t#hall!checkpoint\n\t*| {gold}!\n\t\tgold += 1; | Now {gold}\n',
  };
  async function locked() {
    const editor = await editorOn(FILES);
    const lock = (...args) => anselme(['lock', ...args], { cwd: editor.folder });
    const text = () => readFileSync(join(editor.folder, 'anselme.lock'), 'utf8');
    lock();
    return { editor, lock, text, ids: () => text().match(/^\s+\w{10} /gm) };
  }

  test.each([':@‸gold', ':‸unused', '‸inn!', '#‸hall'])(
    'renaming %s keeps every id, and the lock is up to date',
    async (excerpt) => {
      const { editor, lock, text, ids } = await locked();
      const before = ids();
      const edit = await editor.request('textDocument/rename', {
        ...editor.at('main.ans', excerpt),
        newName: 'quite other',
      });
      writeFiles(editor.folder, editor.applied(edit));
      expect(lock('--check').status).toBe(0);
      expect(ids()).toEqual(before);
      expect(before.length).toBeGreaterThan(8);
      if (excerpt.startsWith('#')) expect(text()).toContain('checkpoint "quite other" stored as "hall"');
    },
  );

  test('it takes in earlier edits, unless they leave a doubt or a mistake', async () => {
    const { editor, lock } = await locked();
    const rename = () =>
      editor.request('textDocument/rename', { ...editor.at('main.ans', ':@‸gold'), newName: 'coins' });
    editor.write('inn.ans', `${FILES['inn.ans']}if(`);
    await expect(rename()).rejects.toThrow('inn.ans:6 has a mistake');
    editor.write('inn.ans', FILES['inn.ans'].replace('| {gold}', '| What a downpour!'));
    await expect(rename()).rejects.toThrow('Run anselme lock first');
    editor.write('inn.ans', `${FILES['inn.ans']}| One more line.\n`);
    writeFiles(editor.folder, editor.applied(await rename()));
    expect(lock('--check').status).toBe(0);
  });
});
