import { expect, test } from 'vitest';
import { check, found } from './helpers.ts';

const linesWith = (code: string, source: string): number[] =>
  check(source).flatMap((each) => (each.code === code ? each.line : []));

test.each([
  ['if(true)\n\t*| Tea\n    *| Coffee\n\t*| Water', [3]],
  ['if(true)\n    *| Tea\n\t\t\t\t| Hot.', [3]],
  ['if(true)\n \t| A\n\t | B', [3]],
  ['if(true)\n\tif(true)\n\t    | A\n\t\t\t\t\t| B', [4]],
  ['if(true)\n\t| A\nif(true)\n    | B', []],
  ['if(true)\n\tif(true)\n\t  | A', []],
  ['if(true)\n\tprint([1,\n    2])\n    // note\n    \n\t| B', []],
])('the mixed indentation of %j', (source, lines) => expect(linesWith('mixed-indentation', source)).toEqual(lines));

test.each([
  [':x = 0,55', '0.55'],
  [':x = -1,5 * 2', '1.5'],
  ['x += 0,5', '0.5'],
  ['t.x = 0,5', '0.5'],
  [':x = 1,250', '1250 or 1.250'],
  [':x = 1,000,000', '1000000'],
  [':x = 1.000,50', '1000.50'],
  ['pay(1,000)', '1000 or 1.000'],
  ['if(x > 0,5)\n\t| A', '0.5'],
  ['f(speed=0,5)', '0.5'],
  ['print({"😀": 0,5})', '0.5'],
  ['pause: 0,5 #\n\t| A', '0.5'],
  ['| {x * 1,2}', '1.2'],
  [':$half(x) x * 0,5', '0.5'],
])('%j has a comma in a number', (source, meant) => {
  const messages = check(source).flatMap(({ code, message }) => (code === 'decimal-comma' ? message : []));
  expect(messages).toEqual([expect.stringContaining(`Write ${meant} for`)]);
});

test.each(['rand(1,6)', ':x = [1,2,3]', ':x = (0,5)', ':x = 0, 5', '| 0,55 {"1,000"}', '| {max(1,2)}', 'f(x+1,2)'])(
  '%j is a list or a text',
  (source) => expect(linesWith('decimal-comma', source)).toEqual([]),
);

test.each([
  ['| C:\\dir', [1]],
  ['print("\\u00e9")\nprint("\\303")', [1, 2]],
  ['| a\\nb\\t\\\\c \\{ \\| \\é // \n// \\d', []],
])('the unknown escapes of %j', (source, lines) => expect(linesWith('unknown-escape', source)).toEqual(lines));

test.each([
  [':@gold\u200b = 1', [1]],
  ['#in\u00adn', [1]],
  [':@$f(a\u2060) 1', [1]],
  ['speaker\u00a0: "A" #\n\t| B', [1]],
  ['print({a: 1}.a\u200e)', [1]],
  ['f(a\u200f=1)', [1]],
  [':@می\u200cروم = 1\n:@❤\ufe0f = 2\n| a\u200fb\u00a0!', []],
])('the invisible characters of %j', (source, lines) => {
  expect(linesWith('invisible-character', source)).toEqual(lines);
});

test('an invisible character that the parser ignores is not reported', () => {
  expect(found('\u200f:gold = 1\n\u200fspeaker: "A" #\n\t| {gold\u200b}')).toBe('');
});
