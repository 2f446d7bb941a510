import { describe, expect, it } from 'vitest';
import { applyDefinitions } from '../../compiler/define.ts';
import { linesOf, nodesOf } from '../../compiler/tree-utils.ts';
import { printBlock } from '../../compiler/print.ts';
import { parse } from '../../compiler/syntax/parse.ts';
import { compile, createState } from '../../index.ts';
import { cases, diagnosticsOf, dumpBlock, read, summarize } from './helpers.ts';

const DEFINE = {
  OFF: false,
  ON: true,
  LEVEL: 2,
  MODE: '"demo"',
  GONE: '',
  self: 'self + ON',
  'log(...)': '',
  'twice(x)': 'x * 2',
  'square(x)': 'x * x',
  'pick(a)': 'a',
  'pick(a, b)': '$(a) a + b',
  'trace(tag, ...)': 'print("{tag}...", ...)',
  'pack(...)': '[0, ...]',
  'just(...)': '...',
};

const apply = (source: string, define: Parameters<typeof applyDefinitions>[1] = DEFINE) =>
  applyDefinitions(parse(source, 'a.ans'), define, 'a.ans');

const becomes = (topic: string, rows: string[][]) =>
  describe(topic, () => it.each(rows)('%j', (source, result) => expect(dumpBlock(apply(source))).toBe(read(result))));

becomes(
  'replacement',
  cases`
    [ON, LEVEL, MODE]               ⇒ [true, 2, "demo"]
    | LEVEL is {LEVEL}              ⇒ | LEVEL is {2}
    f(a.LEVEL, LEVEL: 1, LEVEL=1, #LEVEL) ⇒ f(a.LEVEL, LEVEL: 1, LEVEL=1, #LEVEL)
    twice(1 + a)                    ⇒ (1 + a) * 2
    LEVEL!twice!twice               ⇒ 2 * 2 * 2
    twice(x=3)                      ⇒ 3 * 2
    f(twice)                        ⇒ f(twice)
    self                            ⇒ self + ON
    [pick(1), pick(1, 2)]           ⇒ [1, $(a) a + 2]
    trace(a, 1, k=2)                ⇒ print("{a}...", 1, k=2)
    pack(1, k=2)                    ⇒ [0, 1, k: 2]
    [just!, just(1), just(1, 2)]    ⇒ [(), 1, (1, 2)]
    log("spoiler")⏎→| more⏎a        ⇒ a
    a⏎"spoiler"!log                 ⇒ a⏎()
    a = log(1)                      ⇒ a = ()
    GONE(1)⏎GONE⏎a                  ⇒ a
  `,
);

becomes(
  "the script's own names",
  cases`
    :LEVEL = 1⏎LEVEL                ⇒ :LEVEL = 1⏎2
    :$log(m) print(m)⏎log(1)⏎a      ⇒ :$log(m) print(m)⏎a
    $(LEVEL) LEVEL, LEVEL           ⇒ $(LEVEL) LEVEL, 2
    :$f(LEVEL)⏎→LEVEL += 1⏎LEVEL    ⇒ :$f(LEVEL)⏎→LEVEL += 1⏎2
    _⏎→:LEVEL = LEVEL⏎→LEVEL⏎LEVEL  ⇒ _⏎→:LEVEL = 2⏎→LEVEL⏎2
    _⏎→:@LEVEL = 1⏎→LEVEL           ⇒ _⏎→:@LEVEL = 1⏎→2
    for(:LEVEL, l)⏎→LEVEL⏎LEVEL     ⇒ for(:LEVEL, l)⏎→LEVEL⏎2
    for(:LEVEL, [LEVEL], $LEVEL)    ⇒ for(:LEVEL, [2], $LEVEL)
    (:LEVEL = 1; LEVEL), LEVEL      ⇒ (:LEVEL = 1; LEVEL), 2
  `,
);

becomes(
  'constant conditions',
  cases`
    [!OFF, LEVEL > 1, LEVEL < -1, MODE == "demo", MODE != 1] ⇒ [true, 1, false, true, true]
    [OFF & a, ON & a, OFF | a, ON | a, a & OFF] ⇒ [false, a, a, true, a & false]
    MODE < 1                        ⇒ "demo" < 1
    OFF &⏎→a⏎b                      ⇒ b
    ON &⏎→a                         ⇒ _⏎→a
    ON & | a                        ⇒ 1 & | a
    OFF | | a                       ⇒ () | | a
    | {!ON}⏎→a                      ⇒ | {false}⏎→a
    if(OFF)⏎→a⏎b                    ⇒ b
    b⏎if(OFF)⏎→a                    ⇒ b⏎()
    if(OFF)⏎→a⏎else!⏎→b             ⇒ if(true)⏎→b
    if(ON)⏎→a⏎else if(c!)⏎→b⏎else!⏎→d⏎e ⇒ if(true)⏎→a⏎else if(c!, $ ())⏎e
    if(OFF)⏎→a⏎else if(c)⏎→b⏎else!⏎→d ⇒ if(c)⏎→b⏎else!⏎→d
    if(c)⏎→a⏎else if(OFF)⏎→b⏎else!⏎→d ⇒ if(c)⏎→a⏎else!⏎→d
    if(c)⏎→a⏎else if(ON)⏎→b⏎else!⏎→d⏎e ⇒ if(c)⏎→a⏎else if(true)⏎→b⏎e
    if(c)⏎→a⏎if(OFF)⏎→b⏎x⏎else!⏎→d  ⇒ if(c)⏎→a⏎x⏎if(true)⏎→d
    if(c)⏎→a⏎if(OFF)⏎→b⏎x = else($d) ⇒ if(c)⏎→a⏎if(false, $ ())⏎x = else($d)
    if(roll! & OFF)⏎→a⏎else!⏎→b     ⇒ if(roll! & false, $ ())⏎if(true)⏎→b
    x = if(ON, $a, $b)              ⇒ x = if(true, $a)
    x = if(OFF, $a, $b)             ⇒ x = if(false, $ (), $b)
    x = if(ON, $a, b!)              ⇒ x = if(true, $a, b!)
    t # if(OFF)⏎→a                  ⇒ t # if(false, $ ())
    :$f⏎→if(OFF)⏎→→a⏎→b             ⇒ :$f⏎→b
    si(OFF)⏎→a⏎sinon si(faux)⏎→b⏎sinon!⏎→c ⇒ if(true)⏎→c
    if(OFF)⏎→s!from(#a)⏎b           ⇒ b
    if(OFF)⏎→#a & b⏎c               ⇒ if(false)⏎→#a & b⏎c
    OFF & #a⏎b                      ⇒ false & #a⏎b
    ON | _⏎→#a                      ⇒ true | _⏎→#a
    :$f⏎→if(OFF)⏎→→s!from(#a)⏎→#a   ⇒ :$f⏎→if(false)⏎→→s!from(#a)⏎→#a
    once!⏎→a⏎else!⏎→b               ⇒ once!⏎→a⏎else!⏎→b
    if(OFF)⏎→#a⏎else!⏎→b            ⇒ if(false)⏎→#a⏎else!⏎→b
    if(OFF)⏎→#a!checkpoint          ⇒ if(false)⏎→#a!checkpoint
    :$if(c) _⏎if(OFF)⏎→a            ⇒ :$if(c) _⏎if(false)⏎→a
    :$a == b; 1⏎LEVEL == 2          ⇒ :$a == b; 1⏎2 == 2
    false = 1⏎if(OFF)⏎→a            ⇒ false = 1⏎if(false)⏎→a
    :or = else⏎if(OFF)⏎→a⏎or!⏎→b    ⇒ :or = else⏎if(false, $ ())⏎or!⏎→b
  `,
);

it('drops a branch among the parts of a sequence', () => {
  expect(printBlock(apply('if(OFF, $a); else($b); c'))).toBe('if(true, $() b); c');
});

it('puts a replacement at its use, and leaves the arguments where they are', () => {
  const places = linesOf(apply('\n\npick(1, b)'))
    .flatMap(nodesOf)
    .map(({ line, column }) => `${line}:${column}`);
  expect(places).toEqual(['3:5', '3:5', '3:5', '3:5', '3:9']);
});

it('handles the longest chains that parse', () => {
  expect(printBlock(apply(`a${' + LEVEL'.repeat(1150)}`))).toBe(`a${' + 2'.repeat(1150)}`);
  expect(printBlock(apply(`ON${' & ON'.repeat(1150)}`))).toBe('true');
});

describe('bad uses', () => {
  it.each([
    ...cases`
      twice(1, 2)⏎twice!            ⇒ 1:6 invalid-definition, 2:6 invalid-definition
      LEVEL += 1                    ⇒ 1:1 invalid-definition
      (a, ON) = t                   ⇒ 1:5 invalid-definition
      twice(1) = 2                  ⇒ 1:10 invalid-definition
    `,
    [`a${'!square'.repeat(40)}`, '1:275 too-complex'],
  ])('%j', (source, errors) => expect(summarize(() => apply(source))).toBe(errors));
});

describe('bad definitions', () => {
  it.each([
    ['', '1', 'write a name'],
    ['MY_FLAG', '1', 'cannot contain _'],
    ['a-b', '1', 'write a name'],
    ['f(1)', '1', 'plain names'],
    ['f(x, x)', '1', 'same name'],
    ['f(..., x)', '1', 'last parameter'],
    ['f(x)', 'g(...)', 'must end with'],
    ['a', 'what?', 'not Anselme code'],
    ['a', '1\n2', 'one line'],
    ['a', NaN, 'finite number'],
  ])('%j as %j', (key, value, words) => {
    const diagnostics = diagnosticsOf(() => apply('a', { [key]: value }));
    expect(diagnostics).toMatchObject([{ code: 'invalid-definition', message: expect.stringContaining(words) }]);
  });
});

it('keeps the branches of a conditional that the game has said it may replace', () => {
  const root = createState();
  root.define('if', root.eval('$(condition, block=attached block!) block!'));
  root.run(compile('if(OFF)\n\t| Mine.', { define: { OFF: false }, noInline: ['if'] }));
  expect(root.step().lines[0].text).toBe('Mine.');
});

it("shows a faulty definition, and not the script's first line", () => {
  const [fault] = diagnosticsOf(() => compile('| Hello', { define: { NAME: '1\n2' } }));
  expect(fault).toMatchObject({ file: '<define>', sourceLine: 'NAME' });
});
