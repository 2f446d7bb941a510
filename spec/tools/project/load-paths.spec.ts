import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Project } from '../../../tools/project/project.ts';
import { readBytes } from '../../../tools/shared/files.ts';
import { folderWith } from '../../support/command.ts';
import { play } from '../localisation/helpers.ts';

function open(main: string, names: string[]): Project {
  const root = folderWith({ 'main.ans': main, ...Object.fromEntries(names.map((name, i) => [name, `| ${i}`])) });
  return new Project(join(root, 'main.ans'), { root });
}

test.each([
  ['parts\\cast.ans', 'parts/cast.ans', 'parts/cast.ans'],
  ['parts\\\\cast.ans', 'parts/cast.ans', 'parts/cast.ans'],
  ['.\\parts\\new\\town.ans', 'parts/new/town.ans', 'parts/new/town.ans'],
  ['parts\\..\\1.ans', '1.ans', '1.ans'],
  ['\u202aparts/cast.ans\u200b ', 'parts/cast.ans', 'parts/cast.ans'],
  ['e\u0301te\u0301.ans', 'été.ans', 'été.ans'],
  ['été.ans', 'e\u0301te\u0301.ans', 'été.ans'],
  ['Parts\\Cast.ANS', 'parts/cast.ans', 'Parts/Cast.ANS'],
])('load("%s") finds %s, and names it %s', (typed, file, name) => {
  const project = open(`load("${typed}")`, [file]);
  expect(play(project.build())).toEqual(['0']);
  expect(project.files[1].name).toBe(name);
});

test('a path that leads to a file as it stands keeps its meaning', () => {
  expect(play(open('load("a\\b.ans")', ['a/b.ans', 'ab.ans']).build())).toEqual(['1']);
});

test.each([
  ['load("parts\\none.ans")', /"parts\\none.ans": there is no file .*parts\/none.ans. Write a slash/],
  ['load("Q:\\story\\cast.ans")', /on that drive. Write the path from this script's folder/],
  ['load("c\u0430st.ans")', /U\+0430\); did you mean .*cast.ans\?$/],
  ['load("none\u200b.ans")', /U\+200B/],
  ['load("a\\bc.ans")\nload("ab\\c.ans")', /same string as another path/],
])('%s is explained', (main, message) => {
  const { diagnostics } = open(main, ['cast.ans', 'a/bc.ans', 'ab/c.ans']);
  expect(diagnostics.map((each) => each.message)).toEqual([expect.stringMatching(message)]);
});

test('a path given to a command is explained too', () => {
  const root = folderWith({ 'main.ans': '' });
  expect(() => readBytes(join(root, '\u202amain.ans'))).toThrow(/U\+202A\); did you mean .*main.ans\?/);
});
