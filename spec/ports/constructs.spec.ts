/** What docs/from-ink-and-yarn.md says of ink and Yarn, where the two ported stories do not already show it. */
import { describe, expect, test } from 'vitest';
import YarnBound from 'yarn-bound';
import { story } from '../support/play.ts';
import { compileInk, playAnselme, playInk, playYarn } from './players.ts';

const first = () => 0;
const node = (body: string) => `title: Start\n---\n${body}\n===`;
const ink = (source: string) => playInk(compileInk(source), first);
const yarn = (body: string) => playYarn(node(body), first);
const ours = (source: string) => playAnselme(story(source, { speakers: ['Ada'] }), first);

type Alike = [name: string, original: string, port: string, shown: string[]];
type Unlike = [name: string, original: string, shownThere: string[], port: string, shownHere: string[]];

function compare(peer: typeof ink, alike: Alike[], unlike: Unlike[]) {
  test.each(alike)('agrees on %s', (_, original, port, shown) => {
    expect([peer(original), ours(port)]).toEqual([shown, shown]);
  });
  test.each(unlike)('differs on %s', (_, original, there, port, here) => {
    expect([peer(original), ours(port)]).toEqual([there, here]);
  });
}

describe('ink', () => {
  compare(
    ink,
    [
      ['a knot in a variable', 'VAR x = -> b\n-> x\n== b\nB\n-> END', ':$b\n\t| B\n:x = b\ngo to(x)', ['B']],
      [
        'a thread',
        '-> a\n== a\n<- t\n+ [own] -> END\n== t\n+ [lent] Hi\n-> END',
        ':$t\n\t*| lent\n\t\t| Hi\nt!\n*| own',
        ['*lent / *own', 'Hi'],
      ],
      [
        'a tunnel that leads elsewhere',
        '-> a ->\nBack\n-> END\n== a\n->-> b\n== b\nB\n-> END',
        ':$b\n\t| B\n:$a\n\tgo to(b)\na!\n| Back',
        ['B'],
      ],
      [
        'a fallback that is made to run once',
        '- (top)\n* ->\nOne\n-> top\n+ ->\nTwo',
        '#top\nif(!visited(#once))\n\tfallback choice!\n\t\t#once\n\t\t| One\n\t\tgo to(#top)\nfallback choice!\n\t| Two',
        ['One', 'Two'],
      ],
      [
        'nested alternatives',
        '- (t)\n{&a|{&b|c}}\n{t < 4: -> t}',
        '#t\n| {cycle["a", cycle["b", "c"]]}\nif(visits(#t) < 4)\n\tgo to(#t)',
        ['a', 'b', 'a', 'c'],
      ],
      ['the order of or and and', '{true or true and false}', '| {true | true & false}', ['false']],
    ],
    [
      ['0 as a condition', 'VAR n = 0\n{n: yes|no}', ['no'], '| {say if(0, "yes", "no")}', ['yes']],
      [
        'a knot that diverts to itself',
        'VAR n = 0\n-> a\n== a\n~ n++\n{a}\n{n < 2: -> a}\n-> END',
        ['1', '1'],
        ':n = 0\n:$a\n\tn += 1\n\t| {visits(a)}\n\tif(n < 2)\n\t\tgo to(a)\ngo to(a)',
        ['1', '2'],
      ],
      [
        'a stitch that diverts to itself',
        'VAR n = 0\n-> a.s\n== a\n= s\n~ n++\n{s}\n{n < 2: -> s}\n-> END',
        ['1', '1'],
        ':n = 0\n#s\nn += 1\n| {visits(#s)}\nif(n < 2)\n\tgo to(#s)',
        ['1', '2'],
      ],
      [
        'a divert in a tunnel',
        '-> a ->\nBack\n-> END\n== a\n-> b\n== b\nB\n->->',
        ['B', 'Back'],
        ':$b\n\t| B\n\tleave scene!\n:$a\n\tgo to(b)\na!\n| Back',
        ['B'],
      ],
      [
        'a menu with no choice left',
        '- (top)\n* [a] -> top\n- After',
        ['*a'],
        '#top\nonce choice(| a)\n\tgo to(#top)\n---\n| After',
        ['*a', 'After'],
      ],
      ['the text of a choice', '+ Hi[.], I said.', ['*Hi.', 'Hi, I said.'], '*| Hi.', ['*Hi.']],
      [
        'a fallback that comes again',
        '- (top)\n* ->\nOne\n-> top\n+ ->\nTwo',
        ['One', 'Two'],
        '#top\nfallback choice!\n\t| One\n\tif(visits(#top) < 2)\n\t\tgo to(#top)\nfallback choice!\n\t| Two',
        ['One', 'One'],
      ],
      [
        'a thread with a line',
        '-> a\n== a\n<- u\n<- t\n-> DONE\n== u\n+ [a] -> END\n== t\nLine\n+ [b] -> END',
        ['Line', '*a / *b'],
        ':$t\n\t| Line\n\t*| b\n*| a\nt!',
        ['*a', 'Line', '*b'],
      ],
      [
        'alternatives in a hidden choice',
        '- (t)\n+ {t > 1} [x {a|b}] -> END\n+ [y] -> t',
        ['*y', '*x b / *y'],
        '#t\nif(visits(#t) > 1)\n\t*| x {next["a", "b"]}\n*| y\n\tgo to(#t)',
        ['*y', '*x a / *y'],
      ],
      ['glue before a menu', 'A <>\n+ [x] b', ['A', '*x', 'b'], '| A\nglue!\n*| x\n\t| b', ['A b', '*x']],
      [
        'the tags of glued lines',
        'A #x:1\n<> b #y:2',
        ['A b #x:1 #y:2'],
        'x: 1 #\n\t| A\nglue!\ny: 2 #\n\t| b',
        ['A #x:1 b #y:2'],
      ],
      ['a divert after text', 'Run -> a\n- (a) home', ['Run home'], '| Run\ngo to(#a)\n#a\n| home', ['Run', 'home']],
      ['spaces and empty lines', 'a  b\n{""}\nc', ['a b', 'c'], '| a  b\n| {""}\n| c', ['a  b', '', 'c']],
      ['a function that prints', 'a {f()}\n== function f\nb', ['a b'], ':$f\n\t| b\n| a {f!}', ['b', 'a ()']],
      ['division', '{7 / 2} {-7 % 3}', ['3 -1'], '| {7 / 2} {-7 % 3}', ['3.5 2']],
    ],
  );

  test('differs on a stitch that runs out', () => {
    expect(() => ink('-> a\n== a\n= s\nOne\n= t\nTwo\n-> END')).toThrow('loose end');
    expect(ours('#s\n| One\n#t\n| Two')).toEqual(['One', 'Two']);
  });

  test('differs on a definition that a jump passes over', () => {
    expect(() => ink('-> l\n~ temp n = 1\n- (l) {n}')).toThrow(/WARNING.*default value of 0/);
    expect(() => ours('go to(#l)\n:n = 1\n#l\n| {n}')).toThrow('"n" is not defined');
  });

  test('agrees that a shuffle uses each wording once in a round', () => {
    const there = ink('- (t)\n{~a|b|c}\n{t < 6: -> t}');
    const here = ours('for(:n, range(6))\n\t| {vary["a", "b", "c"]}');
    for (const round of [there, here].flatMap((shown) => [shown.slice(0, 3), shown.slice(3)])) {
      expect(round.sort()).toEqual(['a', 'b', 'c']);
    }
  });
});

describe('Yarn', () => {
  compare(
    yarn,
    [
      ['stopping', 'A\n<<stop>>\nB', '| A\nend story!\n| B', ['A']],
      ['markup', 'A [b]very[/b] big', '| A {style: "b" # | very} big', ['A very big']],
      [
        'plurals',
        '<<set $n to 2>>\nThe [plural value={$n} one="pie" other="pies"/]',
        ':n = 2\n| The {plural(n, one="pie", other="pies")}',
        ['The pies'],
      ],
    ],
    [
      ['0 as a condition', '<<if 0>>\nYes\n<<endif>>\nEnd', ['End'], 'if(0)\n\t| Yes\n| End', ['Yes', 'End']],
      [
        'two menus with code between them',
        '-> a\n<<set $x to 1>>\n-> b\nEnd',
        ['*a', '*b', 'End'],
        '*| a\n:x = 1\n*| b\n| End',
        ['*a / *b', 'End'],
      ],
      ['the order of or and and', '{true or true and false}', ['true'], '| {true | true & false}', ['false']],
      // A menu is written down without its speakers, so it shows which names were taken for one.
      [
        'who is a speaker',
        '<<set $who to "Ada">>\n-> Note: a\n-> {$who}: b\n-> Ada: c\nEnd',
        ['*a / *b / *c', 'End'],
        ':who = "Ada"\n*| Note: a\n*| {who}: b\n*| Ada: c\n| End',
        ['*Note: a / *Ada: b / *c', 'End'],
      ],
    ],
  );

  test('hands over an option whose condition fails', () => {
    const { options } = new YarnBound({ dialogue: node('-> a <<if false>>\n-> b') }).currentResult;
    expect(options.map(({ isAvailable }) => isAvailable)).toEqual([false, true]);
  });

  test.each(['visited', 'visited_count'])('has no %s in yarn-bound', (name) => {
    expect(() => yarn(`{${name}("Start")}`)).toThrow(`Function "${name}" not found`);
  });
});
