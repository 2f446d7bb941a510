import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Project } from '../../../tools/project/project.ts';
import { Scripts } from '../../../tools/project/scripts.ts';
import { resolveSettings } from '../../../tools/project/settings.ts';
import { memoryFileSource } from '../../../tools/project/file-source.ts';
import { folderWith } from '../../support/command.ts';
import { linesOf } from '../../support/stories.ts';

const open = (texts, options?) => new Scripts('main.ans', memoryFileSource(new Map(Object.entries(texts))), options);
const play = (scripts) => linesOf(scripts.build().toBytes());
const faults = ({ diagnostics }) => diagnostics.map(({ file, line, code }) => `${file}:${line} ${code}`);

describe('loads', () => {
  test('are looked for beside the loading file, and then at the root', () => {
    const texts = {
      'a/b.ans': 'load("c.ans")\nload("d.ans")',
      'a/c.ans': '| Near.',
      'c.ans': '| No.',
      'd.ans': '| Far.',
    };
    expect(play(open({ 'main.ans': 'load("a/b.ans")', ...texts }))).toEqual(['Near.', 'Far.']);
  });

  test.each([
    'load(path="a.ans")',
    '"a.ans"!load',
    'load("./x/../a.ans")',
    'load("{NAME}.ans")',
    ':$f(x=load("a.ans")) x\nf!',
    'if(true)\n\tif(true, $load("a.ans"))',
  ])('are found in %j', (source) => {
    expect(play(open({ 'main.ans': source, 'a.ans': '| A.' }, { define: { NAME: '"a"' } }))).toEqual(['A.']);
  });

  test('share a file that two of them name', () => {
    const scripts = open({ 'main.ans': 'load("a.ans")\nload("b.ans")', 'a.ans': 'load("./b.ans")', 'b.ans': '| B.' });
    expect(scripts.files.map(({ name }) => name)).toEqual(['main.ans', 'a.ans', 'b.ans']);
    expect(play(scripts)).toEqual(['B.', 'B.']);
  });

  test('are followed along a chain of any length', () => {
    const chain = Array.from({ length: 5000 }, (_, i) => [`${i}.ans`, i < 4999 ? `load("${i + 1}.ans")` : '| End.']);
    expect(open({ 'main.ans': 'load("0.ans")', ...Object.fromEntries(chain) }).files).toHaveLength(5001);
  });

  test('may not go round in a circle', () => {
    const scripts = open({ 'main.ans': 'load("a.ans")', 'a.ans': 'load("b.ans")', 'b.ans': '\nload("a.ans")' });
    expect(faults(scripts)).toEqual(['b.ans:2 load-cycle']);
    expect(() => scripts.build()).toThrow('a.ans → b.ans → a.ans');
    expect(faults(open({ 'main.ans': 'load("main.ans")' }))).toEqual(['main.ans:1 load-cycle']);
  });

  test('with a computed path get a warning, which can be silenced', () => {
    const texts = { 'main.ans': ':$go(n) load("{n}.ans")' };
    expect(faults(open(texts))).toEqual(['main.ans:1 computed-load']);
    expect(play(open(texts))).toEqual([]);
    expect(faults(open(texts, { silence: ['computed-load'] }))).toEqual([]);
  });

  test("are not the calls of a script's or the game's own load", () => {
    expect(faults(open({ 'main.ans': ':$load(slot) slot\nload("slot 1")' }))).toEqual([]);
    expect(faults(open({ 'main.ans': 'load("slot 1")' }, { host: ['load(slot)'] }))).toEqual([]);
    expect(faults(open({ 'main.ans': 'load("slot 1")' }))).toEqual(['main.ans:1 missing-file']);
  });
});

describe('a library name', () => {
  const user = 'if(false)\n\t| Skipped.';

  test.each([
    ['the main file exports', ':@$if(c::is boolean)\n\t| Mine.\nload("a.ans")', user],
    ['a loaded file assigns', `load("a.ans")\n${user}`, 'if = $(c)\n\t| Mine.'],
  ])('that %s is not inlined in the others', (_, main, other) => {
    expect(play(open({ 'main.ans': main, 'a.ans': other }))).toEqual(['Mine.']);
  });

  test('stays inlined when another file only shadows it', () => {
    const { image } = open({ 'main.ans': `load("a.ans")\nif(rand(2) == 1)\n\t1`, 'a.ans': ':$f(if) 1' }).build();
    expect(image.inlined).toContain('if');
  });
});

describe('on disk', () => {
  const project = (cwd, main = 'main.ans') => new Project(join(cwd, main), resolveSettings({ main: join(cwd, main) }));

  test("the root is the config's folder", () => {
    const cwd = folderWith({ 'anselme.config.json': '{}', 'a/main.ans': 'load("lib/b.ans")', 'lib/b.ans': '| B.' });
    expect([...project(cwd, 'a/main.ans').build().project.keys()]).toEqual(['a/main.ans', 'lib/b.ans']);
  });

  test('a link does not hide a circle', () => {
    const cwd = folderWith({ 'main.ans': 'load("again/main.ans")' });
    symlinkSync('.', join(cwd, 'again'));
    expect(project(cwd).diagnostics).toMatchObject([{ code: 'load-cycle' }]);
  });

  test('a compiled project is built in whole, apart from files of the same name', () => {
    const mod = open({ 'main.ans': 'load("a.ans")', 'a.ans': '| Theirs.' }).build();
    const files = { 'main.ans': 'load("mod.ans")\nload("a.ans")', 'a.ans': '| Ours.', 'mod.ansc': mod.toBytes() };
    expect(play(project(folderWith(files)))).toEqual(['Theirs.', 'Ours.']);
    const damaged = folderWith({ ...files, 'mod.ansc': mod.toBytes().subarray(0, 20) });
    expect(project(damaged).diagnostics).toMatchObject([{ code: 'unreadable-file', line: 1 }]);
  });
});
