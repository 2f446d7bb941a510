import { describe, expect, it } from 'vitest';
import { parse } from '../../../compiler/syntax/parse.ts';
import { cases, diagnosticsOf, errorsIn } from '../helpers.ts';

const reports = (topic: string, rows: string[][]) =>
  describe(topic, () => it.each(rows)('%j', (source, errors) => expect(errorsIn(source)).toBe(errors)));

reports(
  'one mistake',
  cases`
    a = "b                  ⇒ 1:5 unclosed-string
    "a{b"                   ⇒ 1:3 unclosed-bracket
    a /* /* */⏎?            ⇒ 1:3 unclosed-comment
    a // /*                 ⇒ 1:6 unclosed-comment
    f(1                     ⇒ 1:2 unclosed-bracket
    | a {b                  ⇒ 1:5 unclosed-bracket
    | {1 +⏎2}               ⇒ 1:3 unclosed-bracket
    | {}                    ⇒ 1:4 missing-value
    (| a (b) c)             ⇒ 1:11 unexpected-bracket
    [1)                     ⇒ 1:3 unexpected-bracket
    (1 +⏎)                  ⇒ 2:1 missing-value
    [1,]                    ⇒ 1:4 missing-value
    (;)                     ⇒ 1:3 missing-value
    = 1                     ⇒ 1:1 missing-value
    .a                      ⇒ 1:1 missing-value
    1 2                     ⇒ 1:3 missing-operator
    a "b"                   ⇒ 1:3 missing-operator
    a $b                    ⇒ 1:3 missing-operator
    a_b                     ⇒ 1:2 missing-operator
    2 _+_                   ⇒ 1:3 missing-operator
    :_                      ⇒ 1:1 missing-name
    :@&a                    ⇒ 1:1 missing-name
    : $f                    ⇒ 1:1 missing-name
    #1                      ⇒ 1:1 missing-name
    a?                      ⇒ 1:2 invalid-character
    ~a                      ⇒ 1:1 invalid-character
    a\b                     ⇒ 1:2 invalid-character
    @a                      ⇒ 1:1 invalid-character
    'a'                     ⇒ 1:1 invalid-character
    f() = 1 = 2             ⇒ 1:9 double-assignment
    f(a=1, a=2)             ⇒ 1:8 duplicate-argument
    $(1 + 2)                ⇒ 1:3 invalid-parameter
    $(,) 1                  ⇒ 1:3 invalid-parameter
    $(a,,) 1                ⇒ 1:5 invalid-parameter
    $(a⏎b) 1                ⇒ 2:1 invalid-parameter
    $(a=1=2) 1              ⇒ 1:6 invalid-parameter
    $(a::t + 1) 1           ⇒ 1:8 invalid-parameter
    $(a=b # c) 1            ⇒ 1:7 invalid-parameter
    $() = 1                 ⇒ 1:7 invalid-parameter
    $() = v = 1; v          ⇒ 1:9 missing-value
    :$                      ⇒ 1:3 invalid-signature
    :$a::b                  ⇒ 1:7 invalid-signature
    :$(a) 1                 ⇒ 1:7 invalid-signature
    :$a + (b, c)            ⇒ 1:9 invalid-signature
    a⏎→→b⏎→c                ⇒ 3:2 bad-indentation
    →a⏎b                    ⇒ 2:1 bad-indentation
  `,
);

reports(
  'each mistake is reported, and once',
  cases`
    a?⏎b⏎1 2⏎f(a=1, a=1)⏎)          ⇒ 1:2 invalid-character, 3:3 missing-operator, 4:8 duplicate-argument, 5:1 unexpected-bracket
    if(a?)⏎→b?⏎→c⏎d                 ⇒ 1:5 invalid-character, 2:3 invalid-character
    if(a > 1⏎→| Who, "me"?⏎b?       ⇒ 1:3 unclosed-bracket, 3:2 invalid-character
    f(1⏎g(2⏎| a                     ⇒ 1:2 unclosed-bracket, 2:2 unclosed-bracket
    f(1⏎g(2 ?)                      ⇒ 1:2 unclosed-bracket, 2:5 invalid-character
    | {f(1⏎| a?                     ⇒ 1:3 unclosed-bracket
    a = (1 +⏎b = 2⏎c = 3 4          ⇒ 1:5 unclosed-bracket, 3:7 missing-operator
    a = [1 ?,⏎→2,⏎→3⏎]⏎b?           ⇒ 1:8 invalid-character, 5:2 invalid-character
    a = [⏎→f(1,⏎→2⏎]⏎b              ⇒ 4:1 unexpected-bracket
    a = "b⏎c = "d"⏎e?               ⇒ 1:5 unclosed-string, 3:2 invalid-character
    a = "b⏎| {c}, "d"⏎e             ⇒ 1:5 unclosed-string
    a = "b⏎c" ?⏎d                   ⇒ 2:4 invalid-character
    a = "b⏎{?}⏎c"⏎d                 ⇒ 2:2 invalid-character
    | {?} :(⏎| b {}                 ⇒ 1:4 invalid-character, 2:6 missing-value
    a⏎→→b⏎→c⏎→d⏎→→e⏎f               ⇒ 3:2 bad-indentation
    a⏎→→b⏎→c⏎→→d⏎→e                 ⇒ 3:2 bad-indentation
  `,
);

describe('lookalikes', () => {
  it.each([
    ['if(a)\n\u00a0\u00a0| Hello, you?', '2:1 no-break-space'],
    ['if(a)\n\u00a0\u00a0| Hello', '2:1 no-break-space'],
    ['if(a)\n\t\u00a0b = 1', '2:2 no-break-space'],
    ['a\n\t\tb\n\t\u00a0c', '3:2 no-break-space'],
    [':\u00a0b = 1\n\u00a0b = 2', ''],
    ['| \u00a0a\nb\u00a0c', ''],
    [':a = “Who, me?”', '1:6 curly-quotes'],
    ['f(“It is 5 o’clock.”, 1 2)', '1:3 curly-quotes'],
    ['| “a” {?}', '1:8 invalid-character'],
  ])('%j', (source, errors) => expect(errorsIn(source)).toBe(errors));

  it('names a curly quote that was meant to close a string', () => {
    expect(diagnosticsOf(() => parse(':a = "b”', 'a.ans'))[0].message).toContain('curly quote');
  });
});

describe('limits', () => {
  const nest = (open: string, close: string, depth: number) => `${open.repeat(depth)}a${close.repeat(depth)}`;
  const staircase = (depth: number) => Array.from({ length: depth + 1 }, (_, i) => `${' '.repeat(i)}a`).join('\n');
  const codes = (source: string) => diagnosticsOf(() => parse(source, 'a.ans')).map(({ code }) => code);

  it.each([
    ['(', ')'],
    ['[1, ', ']'],
    ['f(', ')'],
    ['1 + (', ')'],
    ['- ', ''],
    ['$', ''],
    ['"{', '}"'],
    ['| {', '}'],
    [':a::', ''],
    ['$(a=', ') 1'],
    ['(\n', '\n)'],
  ])('allows 200 levels of %j and no more', (open, close) => {
    expect(codes(nest(open, close, 200))).toEqual([]);
    expect(codes(nest(open, close, 201))).toEqual(['too-deep']);
    expect(codes(nest(open, close, 100_000))).toEqual(['too-deep']);
  });

  it('counts blocks as nesting', () => {
    expect(codes(staircase(200))).toEqual([]);
    expect(codes(`${staircase(200)}(a)`)).toEqual(['too-deep']);
    expect(codes(staircase(1000))).toEqual(['too-deep']);
  });

  it.each([
    ['a long sum', nest('', '+1', 1300), 'too-deep'],
    ['a long chain of calls', nest('', '!', 100_000), 'too-deep'],
    ['every level between brackets', nest('1;1,a=1&1<1+1*1^1::1.(', ')', 190), 'too-deep'],
    ['a tree that doubles at each level', nest('f(', '+=1)', 60), 'too-complex'],
  ])('refuses %s', (_, source, code) => expect(codes(source)).toEqual([code]));

  it('stops after 500 errors', () => {
    expect(codes('?\n'.repeat(10_000)).slice(499)).toEqual(['invalid-character', 'too-many-errors']);
  });

  it('parses what is only long', { timeout: 60_000 }, () => {
    expect(codes(nest('', '+1', 999))).toEqual([]);
    expect(parse(nest('', ',1', 99_999), 'a.ans')[0].expression).toHaveProperty('items.length', 100_000);
    expect(parse(`a\n${'\t| Hello {a}\n'.repeat(100_000)}`, 'a.ans')[0].block).toHaveLength(100_000);
  });
});
