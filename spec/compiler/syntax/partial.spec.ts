import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { printNode } from '../../../compiler/print.ts';
import { parse } from '../../../compiler/syntax/parse.ts';
import { parsePartial } from '../../../compiler/syntax/partial.ts';

const STORY = readFileSync('examples/lost-property.ans', 'utf8');

test('a script that parses gets its usual tree', () => {
  expect(parsePartial(STORY).tree).toEqual(parse(STORY, 'story.ans'));
});

test.each([
  ['f(a, [b', 'f(a, [b])'],
  ['f(a, ', 'f(a, ())'],
  [':x = "a {b', ':x = "a {b}"'],
  ['| Hello {name +', '| Hello {name + ()}'],
  ['| {a} and {} more', '| {a} and {()}'],
  [':$greet(who, ', ':$greet(who)'],
  ['go to(#', 'go to()'],
  ['f(a)) + b', 'f(a)'],
  ['?', '()'],
])('%s is read as %s, and keeps its block and the next line', (typed, read) => {
  const lines = (tree) => tree.map(({ expression, block }) => [printNode(expression), block && lines(block)]);
  const rest = '\n\t| Under\n| Next\n';
  expect(lines(parsePartial(typed + rest).tree)).toEqual(lines(parse(read + rest, 'story.ans')));
});

test('a misaligned line joins the nearest block', () => {
  const [{ block }] = parsePartial('if(a)\n    | One\n  | Two\n    | Three').tree;
  expect(block).toHaveLength(3);
});
