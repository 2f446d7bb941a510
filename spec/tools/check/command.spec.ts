import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { DIAGNOSTIC_CODES } from '../../../compiler/diagnostics.ts';
import { CHECK_CODES } from '../../../tools/shared/check-codes.ts';
import { anselme, folderWith, ROOT } from '../../support/command.ts';

function run(files: Record<string, string>, ...args: string[]) {
  const { status, stdout, stderr } = anselme(['check', '--json', ...args], { cwd: folderWith(files) });
  expect(stderr).toBe('');
  return [status, ...JSON.parse(stdout).map(({ file, line, code }) => `${file}:${line} ${code}`)];
}

test('each code has an entry in the docs, with an example that gives it', () => {
  const entries = readFileSync(join(ROOT, 'docs/check.md'), 'utf8').split(/^### /m).slice(1);
  const shown = entries.flatMap((entry) => /^(\S+)\n[^]*```output\n[^]*\[\1\]/.exec(entry)?.[1] ?? []);
  expect(shown.sort()).toEqual(Object.keys({ ...CHECK_CODES, ...DIAGNOSTIC_CODES }).sort());
});

test('warnings fail only with --strict', () => {
  const files = { 'a.ans': ':x = 1' };
  expect(run(files, 'a.ans')).toEqual([0, 'a.ans:1 unused-variable']);
  expect(run(files, 'a.ans', '--strict')).toEqual([1, 'a.ans:1 unused-variable']);
});

test('a --define that none of the scripts uses is a warning', () => {
  const files = { 'a.ans': '| A', 'b.ans': 'log(1)\n:DEBUG = false\nprint(DEBUG)', 'bad.ans': 'TRACE(' };
  expect(run(files, 'a.ans', 'b.ans', '-D', 'DEBUG', '-D', 'log(...)=')).toEqual([0]);
  expect(run(files, 'a.ans', '-D', 'DEBUG')).toEqual([0, 'a.ans:1 unused-definition']);
  expect(run(files, 'bad.ans', '-D', 'TRACE')).toEqual([1, 'bad.ans:1 unclosed-bracket']);
  expect(run({ ...files, 'anselme.config.json': '{ "define": { "DEBUG": true } }' }, 'a.ans')).toEqual([0]);
  for (const command of ['run', 'build']) {
    const { stderr } = anselme([command, 'b.ans', '-D', 'DEBGU', '-D', 'log(...)='], { cwd: folderWith(files) });
    expect(stderr).toContain('No script uses the compile-time definition "DEBGU"; did you mean "DEBUG"?');
  }
});

test('one faulty file does not hide the others', () => {
  const files = { 'a.ans': '(', 'b.ans': 'ghost\nload("c.ans").x', 'c.ans': ')' };
  expect(run(files, 'none.ans', 'a.ans', 'b.ans')).toEqual([
    1,
    'none.ans:1 unreadable-file',
    'a.ans:1 unclosed-bracket',
    'b.ans:1 undefined-name',
    'c.ans:1 unexpected-bracket',
  ]);
});

const story = { 'main.ans': ':@gold = 1\nload("sub/a.ans")\nghost', 'sub/a.ans': 'print(gold)\n:x = 1' };

test('a file that another one loads is checked once, as a part of it', () => {
  expect(run(story, 'sub/a.ans', 'main.ans')).toEqual([1, 'main.ans:3 undefined-name', 'sub/a.ans:2 unused-variable']);
});

test("a file of the config's story is checked as a part of it", () => {
  const files = { ...story, 'anselme.config.json': '{ "main": "main.ans" }' };
  expect(run(files, 'sub/a.ans')).toEqual([0, 'sub/a.ans:2 unused-variable']);
});

test('a folder stands for its scripts', () => {
  expect(run({ ...story, 'notes.txt': '?' }, '.')).toEqual([
    1,
    'main.ans:3 undefined-name',
    'sub/a.ans:2 unused-variable',
  ]);
});

test('--language names the library', () => {
  expect(run({ 'a.ans': 'afficher(1)' }, 'a.ans', '--language', 'fr')).toEqual([0]);
});

test('files named together see what the others export', () => {
  expect(run({ 'a.ans': ':@gold = 1', 'b.ans': 'print(gold)' }, 'a.ans', 'b.ans')).toEqual([0]);
});

test('a file of translations sees the variables of those named with it', () => {
  expect(run({ 'a.ans': ':n = 1\n| {n}', 'fr.ans': '| {n} | -> | {n} {m} |' }, '.')).toEqual([
    0,
    'fr.ans:1 undefined-name',
  ]);
});

test('a host name that no game can define is refused, by the explorer as by the check', () => {
  const files = { 'a.ans': '| A', 'anselme.config.json': '{ "host": ["_@_(a, b)"] }' };
  expect(run(files, 'a.ans')).toEqual([1, 'anselme.config.json:1 invalid-config']);
  const { status, stderr } = anselme(['explore', 'a.ans'], { cwd: folderWith(files) });
  expect([status, stderr]).toEqual([1, expect.stringContaining('invalid-config')]);
});

test('a faulty config is a diagnostic too', () => {
  expect(run({ 'a.ans': '', 'anselme.config.json': '{ "hots": [] }' }, 'a.ans')).toEqual([
    1,
    'anselme.config.json:1 invalid-config',
  ]);
});

test('the advice to export a saved variable gives the flags in their order', () => {
  const check = (flags: string) => {
    const cwd = folderWith({ 'a.ans': 'include("b.ans")\n| {coins}', 'b.ans': `${flags}coins => "coins"!persist(3)` });
    return anselme(['check', 'a.ans'], { cwd });
  };
  const { stdout, stderr } = check(':&');
  expect(stdout + stderr).toContain('Export it with ":&@coins".');
  expect(check(':&@')).toEqual({ status: 0, stdout: '', stderr: '' });
});
