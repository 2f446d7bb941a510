import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { anselme, folderWith } from '../support/command.ts';
import { story } from '../support/play.ts';

describe('usage', () => {
  test('--version and --help', () => {
    expect(anselme(['--version'])).toEqual({ status: 0, stdout: `${manifest.version}\n`, stderr: '' });
    expect(anselme(['--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('disassemble') });
  });

  test.each([[[]], [['dance']], [['run']], [['run', 'a', '--seed=x']]])('%j is wrong usage', (args) =>
    expect(anselme(args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(/usage/i) }),
  );

  test.each(['run', 'compile'])('%s names a missing file', (command) => {
    const stderr = 'anselme: cannot read a.ans: there is no such file\n';
    expect(anselme([command, 'a.ans'], { cwd: folderWith() })).toEqual({ status: 1, stdout: '', stderr });
  });
});

describe('the wrong kind of file', () => {
  const FILES = {
    'a.ans': '| Hello.',
    'fr.po': 'msgid "Hello."\nmsgstr "Salut."\n',
    'anselme.config.json': '{ "main": "a.ans" }',
  };

  test.each([
    ['run a', 1, 'did you mean a.ans?'],
    ['run fr.po', 1, 'is a translation'],
    ['graph -o a.svg', 2, 'names a picture'],
    ['graph -o anselme.config.json', 2, 'part of the story'],
    ['compile a.ans -o fr.po', 2, 'source file'],
    ['explore --lcov fr.po', 2, 'source file'],
  ])('%s is refused, and changes nothing', (line, status, message) => {
    const cwd = folderWith(FILES);
    expect(anselme(line.split(' '), { cwd })).toMatchObject({ status, stderr: expect.stringContaining(message) });
    const files = readdirSync(cwd).map((name) => [name, readFileSync(join(cwd, name), 'utf8')]);
    expect(Object.fromEntries(files)).toEqual(FILES);
  });

  test('a pack is not played as a story', () => {
    const cwd = folderWith(FILES);
    anselme(['build', '--translation', 'fr.po', '--pack'], { cwd });
    expect(anselme(['run', 'fr.ansc'], { cwd })).toMatchObject({ status: 1, stderr: expect.stringMatching(/a pack/) });
  });

  test('a definition is said to come too late for bytecode', () => {
    const cwd = folderWith(FILES);
    anselme(['build'], { cwd });
    expect(anselme(['run', 'a.ansc', '-D', 'DEBUG'], { cwd }).stderr).toContain('--define cannot change a.ansc');
  });
});

describe('compile', () => {
  test('writes the same bytes from any folder', () => {
    const cwd = folderWith({ 'story/a.ans': '| Hello.' });
    anselme(['compile', 'story/a.ans'], { cwd });
    anselme(['compile', 'a.ans', '-o', '../b.ansc'], { cwd: join(cwd, 'story') });
    expect(readFileSync(join(cwd, 'b.ansc'))).toEqual(readFileSync(join(cwd, 'story/a.ansc')));
  });

  test('reports every faulty script, and writes the sound ones', () => {
    const cwd = folderWith({ 'a.ans': '1 ? 2', 'b.ans': '| Fine.', 'c.ans': '\n1 ~ 2' });
    const { status, stderr } = anselme(['compile', 'a.ans', 'b.ans', 'c.ans', '-o', 'out'], { cwd });
    expect(status).toBe(1);
    expect(stderr).toMatch(/^a\.ans:1:3[^]*1 \? 2\n.*\^[^]*c\.ans:2:3/);
    expect(readdirSync(join(cwd, 'out'))).toEqual(['b.ansc']);
  });

  test.each([[['a.ans', '-o', 'a.ans']], [['a.ans', 'b/a.ans', '-o', 'out']], [['a.ans', 'b/a.ans', '-o', 'c.ansc']]])(
    'refuses %j, which would lose a file',
    (args) => {
      const cwd = folderWith({ 'a.ans': '| One.', 'b/a.ans': '| Two.' });
      expect(anselme(['compile', ...args], { cwd }).status).toBe(2);
      expect(readdirSync(cwd)).toEqual(['a.ans', 'b']);
      expect(readFileSync(join(cwd, 'a.ans'), 'utf8')).toBe('| One.');
    },
  );
});

describe('bytecode', () => {
  test('is told by its content', () => {
    const cwd = folderWith({ 'a.ans': '| Hello.', 'text.ansc': '| Text.', 'b.ans': 'ANSC: 1' });
    anselme(['compile', 'a.ans', '-o', 'a.bin'], { cwd });
    expect(anselme(['run', 'a.bin'], { cwd }).stdout).toBe('Hello.\n');
    expect(anselme(['run', 'text.ansc'], { cwd }).stdout).toBe('Text.\n');
    expect(anselme(['run', 'b.ans'], { cwd }).stdout).toBe('= "ANSC":1\n');
    expect(anselme(['compile', 'a.bin'], { cwd }).stderr).toContain('already bytecode');
  });

  const POINTER = 'version https://git-lfs.github.com/spec/v1\noid sha256:4d7a21\nsize 12345\n';

  test.each([
    ...['run', 'explore', 'check', 'build', 'compile', 'graph', 'bench', 'disassemble', 'serve'].map(
      (name) => `${name} a.ansc`,
    ),
    ...['compat a.ansc b.ans', 'run b.ans --translation a.ansc', 'run loads.ans', 'run page.ansc'],
  ])('is not mistaken for the text that took its place: %s', (command) => {
    const cwd = folderWith({
      'a.ansc': POINTER,
      'page.ansc': '<!doctype html>\n<title>Not found</title>',
      'b.ans': '| Hello.',
      'loads.ans': 'load("a.ans")',
    });
    const { status, stdout, stderr } = anselme(command.split(' '), { cwd });
    expect([status, stdout + stderr]).toEqual([1, expect.stringMatching(/(a|page)\.ansc is not bytecode but/)]);
  });

  test.each([0, 3, 12])('is refused when cut to %i bytes', (length) => {
    const cwd = folderWith({ 'a.ansc': story('| Hello.').toBytes().subarray(0, length) });
    const stderr = expect.stringMatching(/^anselme: a\.ansc: .*\n$/);
    expect(anselme(['run', 'a.ansc'], { cwd })).toEqual({ status: 1, stdout: '', stderr });
  });

  test('is listed like its source, and follows the inlining options', () => {
    const cwd = folderWith({ 'a.ans': ':n = rand(2)\nif(n == 1)\n\t| Hello.' });
    const list = (...args) => anselme(['disassemble', ...args], { cwd }).stdout;
    anselme(['compile', 'a.ans'], { cwd });
    const listing = list('a.ans');
    expect(listing).toContain('Hello.');
    expect(list('a.ansc')).toBe(listing);
    expect(new Set([listing, list('--no-inline', 'a.ans'), list('a.ans', '--no-inline-for', 'if')]).size).toBe(3);
  });
});

test.each(['check', 'run', 'run --dialect 1'])('%s says to save a rich text document as plain text', (command) => {
  const cwd = folderWith({ 'a.ans': '{\\rtf1\\ansi\\ansicpg1252\n{\\fonttbl\\f0 Helvetica;}\n\\f0 | Hello.\\\n}' });
  const { status, stdout, stderr } = anselme([...command.split(' '), 'a.ans'], { cwd });
  expect([status, stdout + stderr]).toEqual([1, expect.stringMatching(/^a\.ans:1:1: .*RTF.*Save it as plain text/)]);
});
