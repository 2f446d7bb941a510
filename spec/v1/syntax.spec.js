import { describe, expect, test } from 'vitest';
import { compile } from '../../index.ts';
import { analyse } from '../../v1/compiler/compile.ts';
import { anselme1Outline } from '../../tools/editor/anselme1.ts';
import { SourceText } from '../../tools/editor/text.ts';
import { build, loadErrors, play, scriptOf, started, transcript } from './support.js';

test.each([
  ['~ 0 ⏎→a ⏎⏎b', 'b'],
  ['a ⏎~ 0 ⏎⏎→b ⏎c', 'ac'],
  ['a ⏎⏎(note ⏎b', 'a ¦ b'],
  ['a ⏎(note ⏎⏎→→inside ⏎→still ⏎b', 'ab'],
  ['~$ menu ⏎→in {menu.seen}', 'in 0'],
  ['Only 5$ each ⏎{each.seen}', 'Only 51'],
  ['Only $5, or 5\\$ each', 'Only $5, or 5$ each'],
  ['x $ f $ g ⏎{g.f.seen}', 'x 1'],
  ['\\§ \\(\\q \\\\{1} ] }', '§ (\\q \\1 ] }'],
  ['a[{1}] ⏎[[b]]', 'a1b'],
  [':inn . bar = 2 ⏎{inn.bar.}', '2'],
  ['$ f( ) ⏎→@")" ⏎{f} {len("{f}{"(" + f}")}', ') 3'],
  ['$ f(a=[1, 2],, b="x,y") ⏎→@"{a}{b}" ⏎{f}', '[1, 2]x,y'],
  ['$ f(rest...:others) ⏎→@others ⏎{f(1, 2)}', '[1, 2]'],
  ['$ if ⏎→a ⏎:return = 1 ⏎~ return ⏎→~ if', 'a'],
])('%s', (script, expected) => expect(transcript(script)).toBe(expected));

test.each([
  ['2^3^2', '64'],
  ['1 | 0 & 0', '0'],
  ['-x^2', '-9'],
  ['2^-1^2', '0.5'],
  ['1/2x', '0.16666666666667'],
  ['2x^2', '18'],
  ['(x+1)x', '12'],
  ['1 + 1 != 3', '1'],
  ['f! - 1', '4'],
  ['f! & x', '1'],
  ['f!==5', '1'],
  ['1, 2; 3', '3'],
  ['(x;)', ''],
  ['[(1, 2)]', '[[1, 2]]'],
  ['x=1', 'x=1'],
  ['(x)=1', '3=1'],
  ['1 + 2::"t"', '3'],
  ['.5 + 3 > 2 > 1', '0'],
  ['(x := 1 ~ 0); x', ''],
  ['[4, 5]!len', '2'],
])('the expression %s gives %s', (code, printed) => {
  expect(transcript(`:x = 3 ⏎$ f ⏎→@5 ⏎<{${code}}>`)).toBe(`<${printed}>`);
});

test('line ends and a byte order mark are normalised, in any encoding', () => {
  const bytes = Buffer.from('\ufeff~ 1\r\n\té\r\r\nb', 'utf16le');
  expect(play(started(compile(bytes, { dialect: 1 })))).toBe('é ¦ b');
});

describe('load errors', () => {
  test.each([
    ['→a', '1:2 bad-indentation'],
    ['a ⏎→(note', '2:2 bad-indentation'],
    [':a = 1 ⏎→b', '2:2 bad-indentation'],
    ['~ 1 ⏎→→a ⏎→b', '3:2 bad-indentation'],
    ['a {}', '1:3 missing-value'],
    ['{1} #', '1:5 missing-value'],
    ['[a] ~', '1:5 missing-value'],
    ['é😀 [a', '1:4 unclosed-bracket'],
    ['~ "a', '1:3 unclosed-string'],
    ['~ [1,]', '1:5 missing-value'],
    ['~ 1)', '1:4 unexpected-bracket'],
    ['~ 1 2', '1:5 missing-operator'],
    ['~ a_b', '1:4 invalid-character'],
    [':a', '1:3 missing-value'],
    ['$ 1', '1:3 missing-name'],
    ['§ p(a)', '1:4 invalid-signature'],
    ['Room #4 is free', '1:9 undefined-name'],
    ['$ f ⏎~ f.x', '2:3 undefined-name'],
    ['$ f(a) ⏎→:x = 1 ⏎~ f.x', '3:3 undefined-name'],
    ['$ f(a) ⏎~ f', '2:3 no-matching-variant'],
    ['$ f ⏎~ f!(1)', '2:4 no-matching-variant'],
    [':a = 1 ⏎~ a := a := 0', '2:10 invalid-assignment'],
    [':a = 1 ⏎~ (a) := 0', '2:7 invalid-assignment'],
    ['$ f ⏎~ f := 1', '2:3 invalid-assignment'],
    [':a = 1 ⏎$ a', '2:3 already-defined'],
    [':👁️ = 1', '1:2 already-defined'],
    ['$ f ⏎$ f()', '2:3 already-defined'],
    [':a : c = 1 ⏎:b : c = 1', '2:2 already-defined'],
    [`~ ${'('.repeat(300)}`, '1:203 too-deep'],
    [`~ 1${' ~ 1'.repeat(1000)}`, '1:1 too-deep'],
    [`:l = [] ⏎~ ${'l('.repeat(40)}1${') += 1'.repeat(40)}`, '2:1 too-complex'],
  ])('%s', (script, error) => expect(loadErrors(script)).toEqual([error]));

  test('all come at once, from every file', () => {
    const other = { source: '~ ]\n', file: 'o.ans' };
    expect(loadErrors('~ ( ⏎ok ⏎$ f(', { with: [other] })).toHaveLength(3);
    const again = { source: ':s.a = 2', file: 'o.ans', namespace: '' };
    expect(loadErrors(':a = 1 ⏎{b}', { with: [again] })).toEqual(['2:2 undefined-name', '1:2 already-defined']);
  });

  test('a namespace must be a name, and a checkpoint needs a function', () => {
    expect(loadErrors('a', { namespace: 'a-b' })).toEqual(['1:1 invalid-namespace']);
    expect(loadErrors('§ p', { namespace: '' })).toEqual(['1:1 misplaced-checkpoint']);
  });

  test('a misspelt name gets a suggestion and a caret', () => {
    expect(() => build(':gold = 1 ⏎{glod}')).toThrow(/"gold".*\n 2 \| \{glod\}\n {3}\| {2}\^/);
  });

  test.each([
    ['{a} ⏎Hi {', [1, 2]],
    ['~ len(1, 2) ⏎~ 1 +', [1, 2]],
    ['{x} ⏎{y} ⏎:x = y +', [2, 3]],
    ['~ f(1); f.v ⏎~ g ⏎$ f(n ⏎→:v = n', [2, 3]],
    ['§ p( ⏎→{reached} ⏎{other}', [1, 3]],
    ['{f.v} ⏎{w} ⏎Hi ⏎→$ f ⏎→:v = 1', [2, 4]],
  ])('a syntax error in %s hides only the errors that it may have caused', (script, lines) => {
    expect(loadErrors(script).map((error) => parseInt(error))).toEqual(lines);
  });

  test('a script of the other dialect gets one message', () => {
    expect(loadErrors(':$greet(who) ⏎→| Hi {who}. ⏎*| Go ⏎→greet("Ada") ⏎---')).toEqual(['1:1 wrong-dialect']);
    expect(loadErrors('$ greet ⏎→Hi, you. ⏎> Go ⏎→~ greet ⏎§ end', { dialect: 2 })).toEqual(['1:1 wrong-dialect']);
  });
});

test.each([
  ['Hi # a=1, b=2', ['comma-after-tag']],
  ['Hi # a=1 # b=2', []],
  [':x = 1 ⏎~ x = 5 ⏎Hi ~ x = 5', ['pair-as-test', 'pair-as-test']],
  ['Only 5$ each', ['stray-decorator']],
  ['Hello $ greeting', []],
  ['$ map', ['hidden-function']],
  ['| Hello.', ['wrong-dialect']],
])('the warnings of %s', (script, codes) => {
  const { diagnostics } = analyse(scriptOf(script));
  expect(diagnostics.map(({ severity, code }) => `${severity} ${code}`)).toEqual(
    codes.map((code) => `warning ${code}`),
  );
});

test('the outline lists what each namespace holds, despite mistakes', () => {
  const text = new SourceText(scriptOf('$ f(a) ⏎→~ ( ⏎→→::k = 1 ⏎→§ p ⏎:v = 2'));
  const lineAt = (offset) => text.content.slice(0, offset).split('\n').length;
  const brief = ({ kind, name, start, end, children }) => [
    kind,
    name,
    lineAt(start),
    lineAt(end),
    ...children.map(brief),
  ];
  expect(anselme1Outline(text).map(brief)).toEqual([
    ['function', 'f', 1, 4, ['constant', 'k', 3, 3], ['anchor', 'p', 4, 4]],
    ['variable', 'v', 5, 5],
  ]);
});
