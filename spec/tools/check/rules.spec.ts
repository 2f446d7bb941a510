import { describe, expect, test } from 'vitest';
import { storyGraph } from '../../../tools/graph/index.ts';
import { check, filesOf, found } from './helpers.ts';

// prettier-ignore
const CASES = {
  names: [
    ['| {gold}', '1 undefined-name!'],
    ['gold += 1', '1 undefined-name!'],
    ['| {gold}\n:gold = 1', '1 undefined-name!'],
    ['if(rand(2) == 1)\n\t:x = 1\n\tprint(x)\nprint(x)', '4 undefined-name!'],
    ['*| A\n\t*| B\n\t\t| {ghost}', '3 undefined-name!'],
    ['if(false)\n\t| {ghost}', '2 unreachable-code, 2 undefined-name!'],
    [':@$f\n\t| {ghost}', '2 undefined-name!'],
    ['if(rand(2) == 1 & ghost)\n\t| A', '1 undefined-name!'],
    ['while($ghost)\n\t| A', '1 undefined-name!'],
    [':$f() ghost\nf!', '1 undefined-name!'],
    [':n = n + 1', '1 undefined-name!'],
    ['(:x = 1; print(x))\nprint(x)', '2 undefined-name!'],
    ['#a!checkpoint', '1 undefined-name!'],
    [':s = "s"!script\n\t| A\n| {s.run} {s.runs}', '3 undefined-name!'],
    [':$f\n\t| {hp}\n:hp = 3\nf!', ''],
    [':$a(n) n > 0 & b(n - 1)\n:$b(n) a(n)\na(2)', ''],
    ['*| A\n\t| {late}\n:late = 1', ''],
    [':$f() x\nf.:x = 1\nf!', ''],
    [':$f() :@x = 1\nf!\nprint(x)', ''],
    ['rand(2) == 1 & (:x = 1)\nprint(x)', ''],
    [':$f(a, b=a) b\nf(1)', ''],
    [':f = $(k) _\n\t| {k}\nf(1)', ''],
    [':$body\n\t| {run}\n"s"!script(body)!', ''],
    [':$each(s, v, block=attached block!)\n\tblock.(s) = v\n\tblock!\neach(:it, 1)\n\t| {it}', ''],
    ['| Hi | -> | Salut {who}\n:$f(who)\n\t| Hi\nf(1)', ''],
    [':$greet\n\t| Hi {name}\n:name = "Ada"\ngreet!', '2 defined-too-late'],
    [':$f\n\t| {min}\n:min = 3\nf!', ''],
    [':s = "s"!script\n\t:n = 1\n\t#a!checkpoint\n\t| {n}\ns!', '4 skipped-definition'],
    [':s = "s"!script\n\t#a!checkpoint\n\t:n = 1\n\t| {n}\ns!', ''],
    ['si(vrai)\n\t| Oui', '1 french-name'],
    [':nom = 1\nprint(nom)', ''],
  ],
  'code that may never run': [
    ['| {$ a + 1}', '1 undefined-name'],
    ['false & ghost', '1 undefined-name'],
    [':$f(a=ghost) a\nf(1)', '1 undefined-name'],
    [':@$f\n\treturn!\n\tghost', '3 undefined-name, 3 unreachable-code'],
    [':@gold = 1\nrand(2) == 1 & glod', '2 undefined-name!'],
  ],
  calls: [
    [':$f(a) a\nf(1, 2)\nf!\nf(b=1)\nf(a=1)', '2 no-matching-variant!, 3 no-matching-variant!, 4 no-matching-variant!'],
    [':$f(a::is number) a\n:$f(a::is list) a\nf("x")\nf(1)\nf(*[])', '3 no-matching-variant!'],
    [':$f(a, b) a\nf(a=1, 2)\nf(b=1, 2)', '3 no-matching-variant!'],
    [':$f() 1\nf() = 2', '2 no-matching-variant!'],
    [':gold = 1\ngold += 2\nprint("Gold: " + gold)', '3 no-matching-variant!'],
    [':x = 1\nx = "a"\nprint(x + "b")', ''],
    [':@x = 1\nprint(x + "b")', ''],
    ['len(1)\nlen("a")\nclamp(1)', '1 no-matching-variant!, 3 no-matching-variant!'],
    [':n = 1\nn(2)', '2 no-matching-variant!'],
    [':s = "s"!script\n\t| A\ns(1)', '3 no-matching-variant!'],
    [':$_!(n::is number, m) n * m\n2(3)', ''],
    [':$len(n::is number) n\nlen(1)\nlen("a")', ''],
    [':$f() len(1)\n:$len(n::is number) n\nf!', '1 no-matching-variant!'],
    [':$f() len(1)\n:@$len(n::is number) n\nf!', ''],
    ['len = $(a, b) a\nlen(1, 2)', ''],
    ['wait(1)\nafter(2)\n\t| {ghost}\nwait!', '3 undefined-name!, 4 no-matching-variant!'],
    [':$max(a) a\nmax(1, 2)', '2 no-matching-variant!'],
    [':$g() f(1, 2)\n:$f(a) a\n:$f(a, b) b\ng!', ''],
    [':$f(a) a\n_\n\t:$f(a, b) b\n\tf(1)', ''],
    [':f = $(a) a\nf = $(a, b) b\nf(1, 2)', ''],
    [':$is number(x) true\n:$f(a::is number) a\nf("x")', ''],
    [':$f() = v; v\n:&x => f!\nx = 1', ''],
    [':$greet\n\t| Hi\ngreet\n| Bye', '3 missing-call'],
    ['if(rand(2) == 1)\n\t| A\nelse\n\t| B', '3 missing-call'],
    [':@$make\n\t:$inner() 1\n\tinner', ''],
  ],
  variables: [
    [':x::constant = 1\nx = 2\nx += 1\n(x, :y) = (x, 2)', '2 constant-assignment!, 3 constant-assignment!, 4 constant-assignment!'],
    [':x::constant = 1\n:$f(x) x = 2\nf(x)', ''],
    [':x::is number = 1\nx = "a"\nx = 2\nprint(x)', '2 refused-value!'],
    [':x = 1\n:x = 2\nprint(x)', '2 already-defined!'],
    [':x = 1\n_\n\t:x = x + 1\n\tprint(x)', ''],
    [':$f\n\t:x = 1\n\t#a\n\t:x = 2\n\tx\nf!from(#a)', ''],
    [':f = 1\nf = $(a) a\n:$f() 1\nf!', ''],
    [':x = 1', '1 unused-variable'],
    [':x = 1\nx = 2', '1 unused-variable'],
    [':$f\n\tf!', '1 unused-variable'],
    [':@x = 1\n:$f(unused) 1\nfor(:i, range(2))\n\tf(1)', ''],
    [':x = 1\n:$f() 1\nprint(f.x)', ''],
    [':&seen => "seen"!persist(false)\nseen = true', ''],
    [':$format(n::is number) "n"\n| {1}', ''],
  ],
  'a missing $ or >': [
    [':i = 0\nwhile(i < 3)\n\ti += 1', '2 missing-sign!'],
    [':on = true\nwhile(on & rand(2) == 1 | !on)\n\ton = false', '2 missing-sign!'],
    [':on = true\nwait until(on)\nwhen(condition=on)\nstorylet("s", $on, on)\n\t| A', '2 missing-sign!, 3 missing-sign!, 4 missing-sign!'],
    [':x = 0\ntween(x, 1, 1)\ntween(>x, 1, 1)\ntween(*{x: 1}, {x: 2}, 1)', '2 missing-sign'],
    [':x = 0\ntween(x, 1, 1)', '2 missing-sign!'],
    [':f = false\nf = $false\nwhile(f)\n\t1', ''],
    [':@on = true\nwhile(on)\n\ton = false', '2 missing-sign'],
    [':@on = ()\n:$f() false\nwhile(on | f)\n\t1\nwhile(on)\n\t1\nwhile(true & f)\n\t1', ''],
    [':$when(c) c\nwhen(true)', ''],
    [':$_!(b::is boolean) b\nwhile(false)\n\t1', ''],
  ],
  'dropped results': [
    [':l = *[2, 1]\nl!sort\nl = l!sort\nl!sort', '2 unused-result'],
    [':n = 1\nn + 1\nn == 2\nif(n == 1)\n\tn - 1\n| {n}', '2 unused-result, 3 unused-result, 5 unused-result'],
    [':$sort(l) l\n:l = *[]\nl!sort\n:$f(n)\n\tn + 1\nf(1)', ''],
  ],
  anchors: [
    [':$f\n\t#a\n\t| A\nf!from(#a)\nf!from(#b)', '5 unknown-anchor'],
    [':s = "s"!script\n\t#a!checkpoint\n:t = "t"!script\n\t#b!checkpoint\ns!from(#b)\nt!from(#b)', '5 unknown-anchor'],
    [':s = "s"!script\n\t#a!check\n\tprint(reached(#a, 0))\nprint(s.reached(#b, 0))', '4 unknown-anchor'],
  ],
  'unreachable code': [
    [':@$f\n\treturn(1)\n\t| A\n\t| B', '3 unreachable-code'],
    [':@$f(c)\n\tif(c)\n\t\treturn(1)\n\telse!\n\t\treturn(2)\n\t| A', '6 unreachable-code'],
    [':@$f(c)\n\tif(c)\n\t\t| A\n\telse!\n\t\treturn(2)\n\t| A', ''],
    [':@$f\n\treturn(1)\n\t#again\n\t| A', ''],
    [':@$f\n\t:r = return(1)\n\t| A\n\tr', ''],
    ['for(:i, [1])\n\tbreak!\n\t| A\n| B', '3 unreachable-code'],
    [':$return() 1\nreturn!\n| A', ''],
  ],
  'texts and blocks': [
    ['speaker:"A" # | Hello', '1 unwritten-text'],
    ['speaker:"A" # | Hello |!\nspeaker:"A" #\n\t| Hello', ''],
    ['rand(2) == 1 & | Hello', '1 unwritten-text'],
    ['if(rand(2) == 1, $| Hello)', '1 unwritten-text'],
    [':$f\n\tspeaker:"A" # | Hello\nf!', '2 unwritten-text'],
    [':$f\n\tcolor:"red" # | Hello\n| {f!}', ''],
    ['| A {b:1 # | c}\n*(b:1 # | d)', ''],
    [':@$f\n\tspeaker:"A" # | Hello', '2 unwritten-text'],
    ['after(1)\n\tspeaker:"A" # | Hello', '2 unwritten-text'],
    ['| Hello\n\t| There', '1 text-with-block'],
    ['| Hello\n\t// A note.', ''],
    ['speaker:"A"\n\t| Hello', '1 ignored-block'],
    [':$f() 1\nf!\n\t| Hello', '2 ignored-block'],
    [':$f(b=attached block!) b!\nf!\n\t| Hello', ''],
    ['if(rand(2) == 1)\n| Hello', '1 missing-block!'],
    ['speaker:"A" #\n| Hello', '1 missing-block!'],
    ['every(1)\nevery(1, do=$1)\nduring(1, $1)\nafter(1)\ntime limit(1)', '1 missing-block!, 5 missing-block!'],
    [':@$ten 10', '1 body-in-name'],
    [':$greet | hello', '1 body-in-name'],
    [':@$room 101\n\t| A', ''],
  ],
  tags: [
    [':$f\n\t| A\nspeaker:"A" #\n\tf!', '4 tags-not-passed'],
    [':$f\n\t| A\n:$g() f!\nspeaker:"A" # g!', '4 tags-not-passed'],
    [':$f() 1\nspeaker:"A" #\n\t| {f!}', ''],
    [':$f\n\tspeaker:"B" #\n\t\t| A\nspeaker:"A" #\n\tf!', ''],
    ['speaker:"A" #\n\t:$f\n\t\t| A\n\tf!', ''],
  ],
  operators: [
    ['print(1 | 2 & 3)', '1 mixed-operators'],
    ['print(1 | abs(2) & 3)\nprint(1 | ")" & 3)', '1 mixed-operators, 2 mixed-operators'],
    ['print((1 | 2) & 3)\nprint(1 | (2 & 3))\nprint(1 & 2 | 3)\nprint(("😀" |\n2) & 3)', ''],
    ['print(a: 1 | 2)', '1 mixed-operators'],
  ],
  'reading before the pick': [
    ['| {n}', '4 read-before-choice'],
    ['*| B\n| {n} {n}\n| {n}', '5 read-before-choice'],
    ['if(n > 0)\n\t| Yes', '4 read-before-choice'],
    ['speaker: "A" #\n\t| {n}', '5 read-before-choice'],
    ['if(n > 0)\n\t*| B {n}\nelse!\n\t*| C\nprint(n)', '8 read-before-choice'],
    ['---\n| {n}', ''],
    ['| Well.\n| {n}', ''],
    ['*| B {n}\n\t| {n}', ''],
    ['n > 0 & *| B\n\t| Yes', ''],
    ['n > 0 & *| B', ''],
    ['n += 2', ''],
    [':@$f() n', ''],
  ].map(([after, expected]) => [`:@n = 0\n*| A\n\tn += 1\n${after}`, expected]).concat([
    [':@n = 0\nif(n == 0)\n\t*| A\n\t\tn = 1\nelse!\n\t| {n}', ''],
    [':@n = 0\nfor(:i, [1])\n\t*| A\n\t\tn = 1\n| {n}', '5 read-before-choice'],
  ]),
  choices: [
    ['for(:x, [1, 2])\n\t*| Take {x}\n\t\tprint(x)\n\t\tprint(x)', '3 loop-variable-in-choice'],
    ['for(:x, [1, 2])\n\tonce choice(| Take {x})\n\t\tprint(x)', '3 loop-variable-in-choice'],
    ['for(:x, [1, 2])\n\t:mine = x\n\t*| Take {x}\n\t\tprint(mine)', ''],
    ['for(:x, [1, 2])\n\t*| Take\n\t\tprint(x)\n\t---', ''],
    ['for(:x, [1, 2])\n\tmenu!\n\t\t*| Take\n\t\t\tprint(x)\n\t\t\tleave menu!', ''],
    [':@$f\n\t*| Go\n\t\treturn!', '3 exit-in-choice'],
    ['while($true)\n\t*| Go\n\t\tif(rand(2) == 1)\n\t\t\tbreak!\n\t---', '4 exit-in-choice'],
    ['*| Go\n\tfor(:x, [1])\n\t\tbreak!\n\t:$f\n\t\treturn(1)\n\tf!', ''],
  ],
};

for (const [topic, cases] of Object.entries(CASES)) {
  describe(topic, () => {
    for (const [source, expected] of cases) test(JSON.stringify(source), () => expect(found(source)).toBe(expected));
  });
}

describe('messages', () => {
  test.each([
    [':@gold = 1\nglod', 'did you mean "gold"?'],
    ['bell!', 'list it under "host"'],
    ['wait 2', 'To call "wait", put what follows it in parentheses'],
    ['else if ready', '"else if(ready)"'],
    ['print(wait time)', 'list it under "host"'],
    [':@n = 1\nif(n = 2)\n\t| A', 'To compare, write "n == …"'],
    ['* Go north', '"*| Go north"'],
    ['Ann: Hello there', '"| Ann: Hello there"'],
    ['shufle([1])', 'did you mean "shuffle"?'],
    [':@gold = 1\nGold', 'differ only in case'],
    [':@old key = 1\nold  key', 'differ only in spacing'],
    [':@caf\u00e9 = 1\ncafe\u0301', 'differ only in Unicode normalisation'],
    [':@$f\n\t#dawn\nf!from(#Dawn)', 'did you mean "#dawn"? They differ only in case'],
    [':@$ten 10', 'Write ":@$ten() 10"'],
    ['menu!\n\t*| Go\n\t\tbreak!', '"leave menu!"'],
  ])('%j', (source, words) => expect(check(source)[0].message).toContain(words));
});

describe('options', () => {
  test("the host's names are defined, and calls of them are matched", () => {
    const host = ['gold', 'shake(seconds::is number, hard=false)', 'shake()', 'note(text, ...)', 'len(x::is number)'];
    const source = 'gold(1)\nshake(1)\nshake!\nnote(1, 2, 3)\nlen(1)\nlen("a")\nshake("a")';
    expect(found(source, { host })).toBe('7 no-matching-variant!');
  });

  test('codes can be silenced', () => {
    expect(found(':x = ghost', { silence: ['undefined-name'] })).toBe('1 unused-variable');
  });

  test('the language decides whether French names exist', () => {
    expect(found('afficher(1)', { language: 'fr' })).toBe('');
    expect(found('afficher(1)', { language: 'en' })).toBe('1 undefined-name!');
    expect(found('*| Non\n\trenvoyer!', { language: 'fr' })).toBe('2 exit-in-choice');
  });

  test('a variable is used even if a definition removes its use', () => {
    expect(found(':secret = 1\n:idle = 2\nlog(secret)', { define: { 'log(...)': '' } })).toBe('2 unused-variable');
  });
});

describe('loaded files', () => {
  const library = ':@price::constant = 3\n:hidden = 1\n:@$greet(who)\n\t#door\n\t| Hi {who} {hidden}';
  const withLibrary = (main: string) => found({ 'main.ans': main, 'lib.ans': library });

  test.each([
    [':m = load("lib.ans")\nm.greet(m.price)', ''],
    [':m = load("lib.ans")\nm.hidden\nm.gret(1)', '2 undefined-name!, 3 undefined-name!'],
    [':m = load("lib.ans")\nm.greet(1, 2)\nm.price = 4', '2 no-matching-variant!, 3 constant-assignment!'],
    [
      'load("lib.ans")!import([:greet, :ghost])\ngreet!\ngreet!from(#window)\nghost!',
      '1 undefined-name!, 2 no-matching-variant!, 3 unknown-anchor',
    ],
    ['load("lib.ans")\ngreet(1)', '2 undefined-name!'],
    [':path = "other.ans"\nload(path).anything(1)', ''],
  ])('%j', (main, expected) => expect(withLibrary(main)).toBe(expected));

  test("they see the main file's exports, and not its locals", () => {
    const story = { 'main.ans': ':@gold = 1\n:own = 1\nprint(own)\nload("a.ans")', 'a.ans': 'print(gold)\nprint(own)' };
    expect(found(story)).toBe('a.ans:2 undefined-name!');
  });
});

test.each([' + x', ' & x', ' # x', '!', '!x', '.x', ': x', '(x)', '!if(x)', '!while(x)'])(
  'a chain of 1,150 times %j is checked and drawn',
  (link) => {
    const source = `:@x = ghost\n*| {x${link.repeat(1150)}}`;
    expect(found(source)).toBe('1 undefined-name!');
    expect(storyGraph(filesOf(source)).edges).toHaveLength(1);
  },
);

test('the deepest code that parses is checked', () => {
  const staircase = Array.from({ length: 190 }, (_, depth) => `${'\t'.repeat(depth)}*| Down`).join('\n');
  expect(found(`${staircase}\nprint(${'1 + '.repeat(1100)}"a")`)).toBe('191 no-matching-variant!');
  const chain = Array.from({ length: 3000 }, (_, i) => `:$f${i}() f${i + 1}!\n:a${i + 1} = a${i}`).join('\n');
  expect(found(`:a0 = 1\n${chain}\n:$f3000() a3000\nf0!`)).toBe('');
});
