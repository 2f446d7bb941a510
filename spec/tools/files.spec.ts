import { chmodSync, chownSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { isSameFile, readBytes, writeAtomically } from '../../tools/shared/files.ts';
import { anselme, CLI, execute, folderWith } from '../support/command.ts';
import { need } from '../support/programs.ts';

test('a failed read names the file and the cause', () => {
  const folder = folderWith({ a: '' });
  expect(() => readBytes(join(folder, 'b'))).toThrow(`cannot read ${join(folder, 'b')}: there is no such file`);
  expect(() => readBytes(folder)).toThrow('it is a folder');
  expect(() => readBytes(join(folder, 'a/b'))).toThrow('a part of that path is a file');
});

test('a write makes its folder and leaves no draft', () => {
  const folder = join(folderWith(), 'new');
  writeAtomically(join(folder, 'a'), 'first');
  writeAtomically(join(folder, 'a'), 'second');
  expect(readdirSync(folder)).toEqual(['a']);
  expect(readFileSync(join(folder, 'a'), 'utf8')).toBe('second');
});

test('a failed write keeps the old content', () => {
  const folder = folderWith({ a: 'old' });
  expect(() => writeAtomically(join(folder, 'a'), undefined)).toThrow('cannot write');
  expect(() => writeAtomically(folder, 'new')).toThrow('it is a folder');
  expect(readdirSync(folder)).toEqual(['a']);
  expect(readFileSync(join(folder, 'a'), 'utf8')).toBe('old');
});

test('a write goes through a link', () => {
  const folder = folderWith({ a: 'old', b: 'old' });
  const [a, b, link] = ['a', 'b', 'link'].map((name) => join(folder, name));
  symlinkSync(a, link);
  writeAtomically(link, 'new');
  expect(lstatSync(link).isSymbolicLink()).toBe(true);
  expect(readFileSync(a, 'utf8')).toBe('new');
  expect([isSameFile(a, link), isSameFile(a, b)]).toEqual([true, false]);
});

test('a write goes through a link to a file that does not exist yet', () => {
  const folder = folderWith();
  symlinkSync('build/a', join(folder, 'link'));
  writeAtomically(join(folder, 'link'), 'new');
  expect(lstatSync(join(folder, 'link')).isSymbolicLink()).toBe(true);
  expect(readFileSync(join(folder, 'build/a'), 'utf8')).toBe('new');
});

test.each(['664', '666', '600', '775', '444'])('a rewritten file keeps the mode %s, and its owner', (mode) => {
  const path = join(folderWith({ a: 'old' }), 'a');
  // Only root can give a file to someone else.
  if (process.getuid?.() === 0) chownSync(path, 1234, 5678);
  chmodSync(path, mode);
  const { uid, gid, mode: bits } = statSync(path);
  writeAtomically(path, 'new');
  expect(statSync(path)).toMatchObject({ uid, gid, mode: bits, size: 3 });
});

test('a write that runs out of room keeps the old content', () => {
  const cwd = folderWith({ 'a.ans': `| ${'long '.repeat(1000)}`, 'a.ansc': 'old' });
  const limited = ['-c', 'trap "" XFSZ; ulimit -f 1; "$@"', '-', process.execPath, CLI, 'compile', 'a.ans'];
  expect(execute(need('bash'), limited, { cwd }).stderr).toContain('cannot write a.ansc');
  expect(readdirSync(cwd)).toEqual(['a.ans', 'a.ansc']);
  expect(readFileSync(join(cwd, 'a.ansc'), 'utf8')).toBe('old');
});

test('scripts in the Korean code page of Windows may have any syllable', () => {
  const korean = (text: string) => Buffer.from(text, 'latin1');
  const cwd = folderWith({
    'a.ans': korean('| \x8c\x63\nload("b.ans")'),
    'b.ans': korean('| \xb0\xa1\xc1\x64'),
    'cut.ans': korean('| \xb0\xa1\x8c\n'),
  });
  const run = (file: string) => anselme(['run', file, '--encoding', 'euc-kr'], { cwd });
  expect(run('a.ans').stdout).toBe('똠\n가햏\n');
  expect(run('cut.ans').stderr).toContain('cut.ans:1:4: error[invalid-encoding]');
});
