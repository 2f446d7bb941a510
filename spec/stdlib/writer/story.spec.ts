import { describe, expect, test } from 'vitest';
import { compile, createState } from '../../../index.ts';

const script = (...lines: string[]) => compile(lines.join('\n'), { file: 'story.ans' });

/** Steps to the end, or to a menu for which no pick is left. Gives the lines, and each menu in brackets. */
function goOn(state, ...picks: string[]) {
  const seen = [];
  while (state.active) {
    const event = state.step();
    if (event.type === 'error') throw event.error;
    if (event.type === 'text') seen.push(...event.lines.map((line) => line.text));
    if (event.type !== 'choice') continue;
    const texts = event.choices.map((line) => line.text);
    seen.push(`[${texts.join(' ')}]`);
    if (picks.length === 0) break;
    event.choose(texts.indexOf(picks.shift()));
  }
  return seen.join(' ');
}

function play(state, program, ...picks: string[]) {
  state.run(program);
  return goOn(state, ...picks);
}

function reloaded(state) {
  const fresh = createState();
  fresh.load(state.save());
  return fresh;
}

describe('once', () => {
  test.each([
    ['a line', ['once(| a)', '| b'], 'a b', 'b'],
    ['a block, with else', ['once!', '\t| a', 'else!', '\t| b'], 'a', 'b'],
    ['a line, with else', ['once(| a)', 'else!', '\t| b'], 'a', 'b'],
    ['twins apart', ['once(| a)', 'once(| a)', 'once!', '\t| a', 'once!', '\t| a'], 'a a a a', ''],
    ['nested blocks apart', ['once!', '\tonce!', '\t\tonce(| a)'], 'a', ''],
    ['a block without text', [':n = 0', 'once!', '\tn = 1', '| {n}'], '1', '0'],
    ['two such blocks', [':n = 0', 'once!', '\tn += 1', 'once!', '\tn += 2', '| {n}'], '3', '0'],
    ['a line in a loop', ['for(:i, range(3))', '\tonce(| {i})'], '1', ''],
    ['each key', ['for(:i, [1, 2, 1])', '\tonce(| {i} |, i)'], '1 2', ''],
    ['one of two places with a key', ['once("k")', '\t| a', 'once(| b |, key="k")'], 'a', ''],
    ['a computed text', ['once(| a | + | b)', 'once(| a | + | c)'], 'ab ac', ''],
    ['again when its key is cleared', ['once(| a |, "k")', 'persist("once.k") = ()'], 'a', 'a'],
    ['a return', [':$f', '\tonce!', '\t\treturn("a")', '\t"b"', '| {f!}'], 'a', 'b'],
  ])('plays %s', (_, lines, first, second) => {
    const state = createState();
    expect(play(state, script(...lines))).toBe(first);
    expect(play(reloaded(state), script(...lines))).toBe(second);
  });

  test('is remembered when other lines change', () => {
    const state = createState();
    play(state, script(':$inn', '\tonce(| a)', '\tonce!', '\t\t| b', '\t\t| c', 'inn!'));
    const edited = script(
      ...[':$road', '\tonce!', '\t\t| b', ':$inn', '\tonce!', '\t\t| new'],
      ...['\tif(true)', '\t\tonce!', '\t\t\t| b', '\t\t\t| reworded', '\tonce(| a)', 'road!', 'inn!'],
    );
    expect(play(reloaded(state), edited)).toBe('b new');
  });

  test('is remembered when code is added in it, and lines around it', () => {
    const state = createState();
    play(state, script(':n = 0', '*| go', '\tonce!', '\t\t| a', '\tonce!', '\t\tn += 1'), 'go');
    const edited = [
      ':n = 0',
      '*| new',
      '\tn += 1',
      '*| go',
      '\t| b',
      '\tonce!',
      '\t\tn += 1',
      '\t\t| a',
      '\tonce!',
      '\t\tn += 5',
      '\t| {n}',
    ];
    expect(play(reloaded(state), script(...edited), 'go')).toBe('[new go] b 0');
  });

  test('tells apart the blocks of a function that was saved', () => {
    const state = createState();
    play(state, script(':$f', '\tonce!', '\t\t| a', '\tonce!', '\t\t| b', 'persist("f") = f'));
    expect(play(reloaded(state), script('persist("f")!', 'persist("f")!'))).toBe('a b');
  });

  test('is the same line in a translation', () => {
    const state = createState();
    state.eval('| Bye | -> | Salut');
    expect(play(state, script('once(| Bye)'))).toBe('Salut');
    expect(play(reloaded(state), script('once(| Bye)'))).toBe('');
  });

  test('belongs to a branch until it merges, and two branches both count', () => {
    const root = createState();
    const program = script('once(| a |, k)');
    const [first, second, dropped] = [1, 2, 3].map((k) => {
      const branch = root.branch();
      branch.define('k', k);
      expect(play(branch, program)).toBe('a');
      return branch;
    });
    first.merge();
    second.merge();
    expect(root.toJS(root.persisted())).toEqual({ 'once.1': true, 'once.2': true });
    expect(play(dropped, program)).toBe('');
  });

  test('lets a script resume at a checkpoint inside it', () => {
    const program = script(':s = "s"!script', '\tonce!', '\t\t| a', '\t\t#in!checkpoint', '\t\t| b', 's!');
    const state = createState();
    expect([play(state, program), play(state, program)]).toEqual(['a b', 'b']);
  });
});

describe('once choice', () => {
  const program = script('once choice(| a)', '\t| A', 'once choice(| b)', '*| c');

  test('stays until it is picked', () => {
    let state = createState();
    const seen = ['c', 'a', 'b', 'c'].map((pick) => play((state = reloaded(state)), program, pick));
    expect(seen).toEqual(['[a b c]', '[a b c] A', '[b c]', '[c]']);
  });

  test('comes back on rewind', () => {
    const state = createState({ history: 5 }).branch();
    play(state, program, 'a');
    state.rewind(2);
    state.current.choose(2);
    goOn(state);
    expect(play(state, program)).toBe('[a b c]');
  });

  test('counts as picked when a script starts inside it', () => {
    const state = createState();
    const lines = [':$f', '\tonce choice(| a)', '\t\t#in', '\t\t| A', '\t*| b', 'f!from(#in)', 'f!'];
    expect(play(state, script(...lines))).toBe('A [b]');
  });
});

describe('menu', () => {
  const LEAVE = ['\t*| go', '\t\tleave menu!', '\t\t| bye'];

  test.each([
    [
      'repeats until a choice leaves',
      ['menu!', '\t| hm', '\t*| a', ...LEAVE],
      'a a go',
      'hm [a go] hm [a go] hm [a go] bye',
    ],
    ['ends when no choice is left', ['menu!', '\tonce choice(| a)', '\tonce choice(| b)'], 'b a', '[a b] [a]'],
    ['repeats when its block flushes', ['menu!', '\t*| a', ...LEAVE, '\t---'], 'a go', '[a go] [a go] bye'],
    ['repeats with a line after its choices', ['menu!', '\tonce choice(| a)', '\t| hm'], 'a', '[a] hm hm'],
    ['runs once without choices', ['menu!', '\t| hm'], '', 'hm'],
    ['is left from a called function', [':$out() leave menu!', 'menu!', '\t*| a', '\t\tout!'], 'a', '[a]'],
    [
      'is left from a nested choice',
      ['menu!', '\t*| a', '\t\t*| no', '\t\t*| yes', '\t\t\tleave menu!'],
      'a no a yes',
      '[a] [no yes] [a] [no yes]',
    ],
    [
      'leaves only the inner one',
      ['menu!', '\t*| in', '\t\tmenu!', '\t\t\t*| up', '\t\t\t\tleave menu!', ...LEAVE],
      'in up go',
      '[in go] [up] [in go] bye',
    ],
    [
      'takes break in its own block',
      [':n = 0', 'menu!', '\tif(n == 2, break)', '\t*| a', '\t\tn += 1'],
      'a a',
      '[a] [a]',
    ],
    ['passes on a return', [':$f', '\tmenu!', '\t\treturn("r")', '\t"not"', '| {f!}'], '', 'r'],
    [
      'goes on after resuming in a choice',
      [':$f', '\tmenu!', '\t\t*| a', '\t\t\t#in', '\t\t*| go', '\t\t\tleave menu!', 'f!from(#in)'],
      'go',
      '[a go]',
    ],
  ])('%s', (_, lines, picks, expected) => {
    expect(play(createState(), script(...lines, '| end'), ...picks.split(' '))).toBe(`${expected} end`);
  });

  test('is open again after a rewind', () => {
    const state = createState({ history: 5 }).branch();
    play(state, script('menu!', '\t*| a', ...LEAVE), 'go');
    state.rewind(2);
    state.current.choose(0);
    expect(goOn(state)).toBe('[a go]');
  });

  test('cannot be left from outside', () => {
    expect(() => play(createState(), script('menu!', '\t1', 'leave menu!'))).toThrow('no menu to leave');
  });
});

describe('storylets', () => {
  const DECK = [
    ...[':a = storylet("a")', '\t| a', ':b = storylet("b")', '\t| b'],
    ...[':wet = storylet("wet", $rain)', '\t| wet', ':drip = storylet("drip", $rain)', '\t| drip'],
    ...[':storm = storylet("storm", $rain, $times played("storm") == 0)', '\t| storm'],
    ':deck = [a, b, wet, drip, storm]',
  ];

  function draws(state, rain: boolean, count: number, ...first: string[]) {
    state.define('rain', rain);
    return play(state, script(...DECK, ...first, `for(:i, range(${count}), $play storylet(deck))`));
  }

  test('play the most specific, and of those the least recently seen', () => {
    const state = createState();
    expect(draws(state, false, 3)).toBe('a b a');
    expect(draws(state, true, 4)).toBe('storm wet drip wet');
    expect(draws(reloaded(state), false, 2)).toBe('b a');
  });

  test('count one that is called directly', () => expect(draws(createState(), false, 1, 'a!')).toBe('a b'));

  test('forget what a dropped branch or a rewind has seen', () => {
    const root = createState({ history: 5 });
    draws(root.branch(), false, 1);
    const state = root.branch();
    expect(draws(state, false, 1)).toBe('a');
    state.rewind(2);
    expect(goOn(state)).toBe('a');
  });

  test('give the name played, or nil', () => {
    const lines = [
      ':s = storylet("s", $times played("s") < 1)',
      '\treturn(1)',
      '| {play storylet[s]} {play storylet[s]}',
    ];
    expect(play(createState(), script(...lines))).toBe('s ()');
  });

  test.each([
    [['storylet("s", 1 > 0)', '\t| a'], 'expected a condition with $ before it, and got a number'],
    [['storylet("s")'], 'needs an indented block'],
    [['play storylet[$1]'], 'expected a storylet, and got a function'],
  ])('refuse %j', (lines, message) => expect(() => play(createState(), script(...lines))).toThrow(message));
});

describe('a snapshot', () => {
  function restoredAfter(before: string[], picks: string[], after: string[]) {
    const state = createState().branch();
    play(state, script(...before), ...picks);
    return createState().restore(state.snapshot(), [script(...after)]);
  }

  function choose(state, text: string) {
    state.current.choose(state.current.choices.findIndex((line) => line.text === text));
  }

  test('keeps a menu and its once-only choices through an edit', () => {
    const choice = (text: string, reply: string) => [`\tonce choice(| ${text})`, `\t\t| ${reply}`];
    const before = ['menu!', ...choice('a', 'A'), ...choice('b', 'B'), ...choice('c', 'C'), '| end'];
    const after = [
      '| intro',
      'menu!',
      ...choice('new', 'N'),
      ...choice('a', 'A'),
      ...choice('bee', 'B'),
      ...choice('c', 'Sea'),
      '| end',
    ];
    const state = restoredAfter(before, ['a'], after);
    choose(state, 'bee');
    expect(goOn(state, 'c', 'new')).toBe('B [new c] Sea [new] N end');
  });

  test('keeps a menu left', () => {
    const lines = ['menu!', '\t*| go', '\t\tleave menu!', '\t\t*| wave', '| end'];
    const state = restoredAfter(lines, ['go'], ['| intro', ...lines]);
    choose(state, 'wave');
    expect(goOn(state)).toBe('end');
  });

  test('keeps its place in a storylet, and what was seen', () => {
    const story = (line: string) => [
      ...[':a = storylet("a", $true)', '\t*| ok', '\t---', `\t| ${line}`, ':b = storylet("b", $true)', '\t| b'],
      ...['for(:i, range(2))', '\tplay storylet[a, b]'],
    ];
    const state = restoredAfter(story('old'), [], ['| intro', ...story('new')]);
    choose(state, 'ok');
    expect(goOn(state)).toBe('new b');
  });
});

test('all of it has French names', () => {
  const lines = [
    ':s = saynète("s")',
    '\tune fois(| a)',
    'menu!',
    '\tchoix unique(| b)',
    '\t\tjouer saynète[s]',
    '\t*| c',
    '\t\tquitter menu!',
  ];
  expect(play(createState({ language: 'fr' }), script(...lines), 'b', 'c')).toBe('[b c] a [c]');
});
