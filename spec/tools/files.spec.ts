import { lstatSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { isSameFile, readBytes, writeAtomically } from '../../tools/shared/files.ts';
import { folderWith } from '../support/command.ts';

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
