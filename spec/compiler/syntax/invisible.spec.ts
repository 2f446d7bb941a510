import { expect, test } from 'vitest';
import { compile, createState } from '../../../index.ts';

const evaluate = (source: string): unknown => createState().eval(compile(source));

test.each(['\u200b', '\u200e', '\u200f', '\u061c', '\u202b', '\u2066', '\u2060', '\u00ad', '\ufeff', '\u{e0001}'])(
  '%j is ignored around tokens, in indentation and in the name of a variable',
  (mark) => {
    const source = '~:gold = ~2~\n~\n:f = $(x) _\n~\t~:y = (~go~ld~ + x~)~\n\t~// note\n\ty ~\n(f~(1))~';
    expect(evaluate(source.replaceAll('~', mark))).toBe(3);
  },
);

test.each([
  ['\u200fif(true)\n\t7', 7],
  [':a = 1\n:a\u200b = 2\na + 10 * a\u200b', 21],
  [':\u200fa = 1\n\u200fa', 1],
  ['"\u200fa\u200b"', '\u200fa\u200b'],
])('%j gives %j', (source, value) => expect(evaluate(source)).toBe(value));

test('a name that another file defines keeps its invisible character', () => {
  const state = createState();
  state.eval(compile(':@gold\u200b = 4'));
  expect(state.eval(compile('gold\u200b'))).toBe(4);
});

test.each([
  [':gold\u200b = 1\ngold', /differ only in an invisible character \(U\+200B\)/],
  ['len\u200f([])', /did you mean "len"\? They differ only in an invisible character \(U\+200F\)/],
  ['nothing like it\u2060', /holds an invisible character \(U\+2060\)/],
  [':my gold = 1\nmy\u00a0gold', /differ only in spacing \(U\+00A0\)/],
  [':gold = 1\ng\u043eld', /differ only in a look-alike character \(U\+043E\)/],
  [":l'été = 1\nl’été", /look-alike character \(U\+2019\)/],
  ['\x1b[32m| Hello\x1b[0m', /colour code of a terminal here \(U\+001B\)/],
  [':gold = 1\ngold − 1', /− \(U\+2212\) only looks like -/],
  ['｜こんにちは', /｜ \(U\+FF5C\) only looks like \|/],
  ['print（"a"）', /（ \(U\+FF08\) in this line only looks like \(/],
])('%j names the character', (source, message) => expect(() => evaluate(source)).toThrow(message));
