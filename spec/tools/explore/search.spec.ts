import { describe, expect, test } from 'vitest';
import { exploring, hub, script } from './helpers.ts';

describe('findings', () => {
  test('an error comes with a shortest route, which has been replayed', () => {
    const found = exploring(
      hub([':n = 0'], '*| One', '  n += 1', '*| Three', '  n += 3', '*| Test', '  n == 7 & error("seven")'),
    );
    expect(found.gaps).toEqual([]);
    expect(found.errors).toEqual([
      { message: 'seven', line: 9, choices: [1, 2, 2, 3], seed: undefined, isReplayed: true, isShortest: true },
    ]);
  });

  test('a story without a menu has one ending or one error', () => {
    expect(exploring('| Hello')).toMatchObject({ states: 0, gaps: [], endings: ['Hello'] });
    expect(exploring('')).toMatchObject({ gaps: [], endings: [''] });
    expect(exploring('| Hello\nnobody').errors).toMatchObject([{ line: 2, choices: [], isReplayed: true }]);
  });

  test('an ending is its last line, or the last choice if no line follows', () => {
    const source = script('*| A', '  | Won', '*| B', '  | Lost', '*| C', '*| D', '  | Won');
    expect(exploring(source).endings).toEqual(['Won', 'Lost', 'C', 'Won']);
  });

  test('tells lines, choices and code that are never reached', () => {
    const source = script(
      ':gold = 1',
      'if(gold > 5)',
      '  | Rich',
      '  *| Buy',
      '  once choice(| Ask)',
      '  print(1)',
      '*| Go',
    );
    const lines = exploring(source).coverage[0].lines.filter(({ isReached }) => !isReached);
    expect(lines.map(({ line, kind }) => `${line} ${kind}`)).toEqual(['3 text', '4 choice', '5 choice', '6 code']);
  });

  test('one text of a line that is never shown counts, and the left side of a translation does not', () => {
    expect(exploring('if(true, $() (| Yes)!, $() (| No)!)').unreached).toEqual([1]);
    expect(exploring('| Hello | -> | Salut\n| Hello')).toMatchObject({ unreached: [], endings: ['Salut'] });
  });

  test("a checkpoint's block is set apart, unless the story itself resumes there", () => {
    const source = script(':s = "s"!script', '  #a!checkpoint', '    | Where were we?', 's!');
    expect(exploring(source).coverage[0]).toMatchObject({ resumeLines: [3] });
    expect(exploring(source).unreached).toEqual([]);
    expect(exploring(`${source}\ns!`)).toMatchObject({ coverage: [{ resumeLines: [] }], endings: ['Where were we?'] });
  });

  test('finds the menus that only lead to each other, and not those before them', () => {
    const source = script(
      ':$cellar',
      '  while($true)',
      '    *| Knock',
      '      *| Louder',
      '      ---',
      '    ---',
      '*| Go home',
      '*| Go down',
      '  *| Go on',
      '    cellar!',
    );
    expect(exploring(source).traps).toMatchObject([{ lines: [3, 4], choices: [2, 1], isReplayed: true }]);
  });

  test('a menu that can be left in some states is a trap in the others', () => {
    const source = script(
      ':key = true',
      ':in = true',
      'while($in)',
      '  *| Drop the key',
      '    key = false',
      '  *| Unlock',
      '    in = !key',
      '  ---',
    );
    expect(exploring(source).traps).toMatchObject([{ lines: [4], choices: [1] }]);
  });

  test('a search that is cut short claims no trap that it has not proved', () => {
    const source = script(':n = 0', 'while($n % 100 < 99)', '  *| Wait', '    n += 1', '  ---');
    expect(exploring(source, { maxStates: 50 })).toMatchObject({ gaps: ['states'], traps: [], varied: ['n'] });
    expect(exploring(source)).toMatchObject({ gaps: [], traps: [], states: 99 });
  });

  test('an endless loop is an error once, and endless text is told too', () => {
    const loop = exploring(script('*| A', '*| B', '---', 'while($true)', '  1'), { limits: { instructions: 5e4 } });
    expect(loop.errors).toMatchObject([
      { message: expect.stringContaining('endless'), choices: [1], isReplayed: true },
    ]);
    expect(loop.gaps).toEqual(['abandoned']);
    const talk = exploring(script('*| A', '---', 'while($true)', '  | Again', '  ---'));
    expect(talk.findings).toMatchObject([
      { kind: 'endless', place: { line: 5 }, route: { choices: [1], isReplayed: true } },
    ]);
  });
});

describe('forks', () => {
  test('a checkpoint on one path shows on no other', () => {
    const source = script(':n = 0', '*| A', '  n = 1', '  merge branch!', '*| B', '  n == 1 & error("leaked")');
    expect(exploring(source).errors).toEqual([]);
  });

  test('what a closure binds to follows its own path', () => {
    const source = script(
      ':who = "outer"',
      ':$scene',
      '  :f = ()',
      '  *| Quick',
      '  *| Make a closure first',
      '    f = $1',
      '  ---',
      '  :early = $who',
      '  :who = "inner"',
      '  *| Go on',
      '  ---',
      '  early! != "outer" & error("bound late")',
      'scene!',
    );
    expect(exploring(source)).toMatchObject({ errors: [], gaps: [] });
  });

  test('two lists that are alike are not one list', () => {
    const source = script(
      ':a = *[]',
      ':b = ()',
      '*| Copy',
      '  b = *[]',
      '*| Share',
      '  b = a',
      '---',
      '*| Add',
      '---',
      'b!insert(1)',
      'a!len > 0 & error("shared")',
    );
    expect(exploring(source).errors).toMatchObject([{ choices: [2, 1] }]);
  });

  test('a file that is loaded by a computed name may read any counter', () => {
    const source = hub([':@n = 0'], '*| Count', '  n += 1', '*| Judge', '  load("ju" + "dge")');
    const found = exploring(source, { files: { judge: 'n == 3 & error("three")' } });
    expect(found.errors).toMatchObject([{ choices: [1, 1, 1, 2], isReplayed: true }]);
    expect(found.coverage.map(({ file }) => file)).toEqual(['story.ans', 'judge']);
  });

  test('values may be deep, shared and cyclic', () => {
    const source = hub(
      [],
      '*| Build',
      '  :chain = []',
      '  :twice = []',
      '  :ring = *[]',
      '  ring!insert(ring)',
      '  for(:i, range(20000))',
      '    chain = [chain]',
      '  for(:i, range(60))',
      '    twice = [twice, twice]',
      '  *| Look',
      '  ---',
    );
    expect(exploring(source)).toMatchObject({ gaps: [], states: 2 });
  });
});

describe('dice', () => {
  test('every roll is played, and an error gets a seed that rolls it', () => {
    const found = exploring(hub([], '*| Roll', '  rand(20) == 20 & rand(20) == 1 & error("rare")'));
    expect(found).toMatchObject({ gaps: [], states: 1, hasRolled: true });
    expect(found.errors).toMatchObject([{ choices: [1], seed: expect.any(Number), isReplayed: true }]);
  });

  test('a roll before the first menu counts too', () => {
    const found = exploring(script(':n = rand(3)', '*| Go', '---', 'if(n == 2)', '  | Two', 'else!', '  | Other'));
    expect(found.endings.sort()).toEqual(['Other', 'Two']);
  });

  test('a fraction is sampled, its ends included, and the search does not pass for complete', () => {
    const found = exploring(script('*| Go', '  rand! < 0.005 & error("unlucky")'));
    expect(found).toMatchObject({ gaps: ['dice'], errors: [{ isReplayed: true }] });
  });

  test('rolling until the dice fall well ends', () => {
    expect(exploring(script('while($rand(2) == 1)', '  1', '| Done'))).toMatchObject({
      gaps: ['dice'],
      endings: ['Done'],
    });
  });

  test('a route that no seed gives is not passed off as replayed', () => {
    const source = script(
      'for(:i, range(12))',
      '  *| Roll',
      '  ---',
      '  rand(6) < 6 & return!',
      'error("twelve sixes")',
    );
    expect(exploring(source).errors).toMatchObject([{ isReplayed: false }]);
  });
});

describe('random play', () => {
  const deep = script(
    ':code = 0',
    'for(:i, range(14))',
    '  *| Left',
    '    code = code * 2',
    '  *| Right',
    '    code = code * 2 + 1',
    '  ---',
    'code % 4 == 3 & error("deep")',
  );

  test('finds what lies beyond the limit, the same for the same seed', () => {
    const [first, again, other] = [5, 5, 6].map((seed) => exploring(deep, { maxStates: 100, plays: 20, seed }));
    expect(first).toMatchObject({ gaps: ['states'], plays: 20, errors: [{ isReplayed: true, isShortest: false }] });
    expect(first.errors[0].choices.slice(-2)).toEqual([2, 2]);
    expect(again.errors).toEqual(first.errors);
    expect(other.errors).not.toEqual(first.errors);
  });

  test('its routes are cut down', () => {
    const source = script(
      ':n = 0',
      ':idle = 0',
      'while($n < 12)',
      '  *| Idle',
      '    idle = idle * 3 + 1',
      '  *| Work',
      '    n += 1',
      '  ---',
      'error("done")',
    );
    expect(exploring(source, { maxStates: 10, plays: 3 }).errors[0].choices).toEqual(Array(12).fill(2));
  });

  test('the time limit ends a search that has no end', () => {
    const found = exploring(deep, { maxStates: Infinity, plays: Infinity, maxTime: 0.2 });
    expect(found.gaps).toEqual(['time']);
  });
});

test("the game's names get stand-ins, which keep the library's checks", () => {
  const host = [
    'mood',
    'play(sound::is string, volume=loud)',
    'greet(who::is npc)',
    'greet(all::is crowd)',
    'is npc(x)',
    'unused(a, ...)',
  ];
  const found = exploring(script('*| A', '  play("bell"); greet(mood)', '*| B', '  play(1)'), { host });
  expect(found).toMatchObject({ standIns: ['mood', 'play', 'greet'], errors: [{ line: 4, choices: [2] }] });
});
