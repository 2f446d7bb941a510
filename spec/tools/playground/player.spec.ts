import { describe, expect, test } from 'vitest';
import { analyse } from '../../../tools/playground/engine/analyse.ts';
import { Player } from '../../../tools/playground/engine/player.ts';
import type { ShownLine, StorySettings } from '../../../tools/playground/protocol.ts';

const textOf = ({ parts }: ShownLine) => parts.map(({ text }) => text).join('');

/** Does what the worker does, all at once. */
function open(main: string, settings: StorySettings = {}, others: Record<string, string> = {}) {
  const build = (text: string) => {
    const scripts = Object.entries({ 'main.ans': text, ...others }).map(([name, text]) => ({ name, text }));
    const { program, analysis } = analyse({ id: '', title: '', scripts, settings });
    if (!program) throw new Error(analysis.diagnostics[0].message);
    return program;
  };
  const player = new Player(build(main), settings, 1);
  const settle = (_?: unknown) => {
    while (player.isRunning) player.work();
    return session;
  };
  const clickOn = (n: number) => {
    const { choicesMade, prompt } = player.play;
    if (prompt.kind !== 'menu') throw new Error(`expected a menu: ${JSON.stringify(prompt)}`);
    return { choicesMade, index: n - 1, parts: prompt.choices[n - 1].parts };
  };
  const session = {
    player,
    clickOn,
    settle,
    type: (from: string, to: string) => player.swap(build((main = main.replace(from, () => to))), settings),
    choose: (...numbers: number[]) => settle(numbers.forEach((n) => settle(player.choose(clickOn(n))))),
    edit: (from: string, to: string) => {
      expect(main).toContain(from);
      return settle(session.type(from, to));
    },
    back: () => settle(player.back()),
    restart: () => settle(player.restart()),
    goOn: () => settle(player.goOn()),
    tick: (seconds: number) => settle(player.tick(seconds)),
    get play() {
      return player.play;
    },
    /** The transcript, then the menu or the kind of stop. */
    get page() {
      const { entries, prompt } = player.play;
      return [
        ...entries.map((row) =>
          row.kind === 'note' ? `(${row.text})` : (row.kind === 'picked' ? '> ' : '') + textOf(row.line),
        ),
        ...(prompt.kind === 'menu' ? prompt.choices.map((choice) => `* ${textOf(choice)}`) : [prompt.kind]),
      ];
    },
    get variables() {
      const groups = player.play.variables.map(({ title, variables }) => [
        title,
        variables.map((v) => `${v.name} = ${v.value}`),
      ]);
      return Object.fromEntries(groups);
    },
  };
  return settle();
}

const SHOP = `:gold = 5
| You have {gold}.
*| Apple
	gold -= 1
*| Pear
	gold -= 2
---
| Now {gold}.
if(gold > 0)
	*| Stay
		| You stay.
	*| Go
		| You go.
	---
*| Wave
*| Nod
`;
const AFTER_PEAR = ['You have 5.', '> Pear', 'Now 3.', '* Stay', '* Go'];

describe('playing', () => {
  test('goes from menu to menu, and to the end', () => {
    expect(open(SHOP).choose(2).page).toEqual(AFTER_PEAR);
    expect(open(SHOP).choose(2, 2, 1).page.slice(3)).toEqual(['> Go', 'You go.', '> Wave', 'ended']);
  });

  test('takes a click once, even if the next menu looks the same', () => {
    const session = open('while($true)\n\t*| Again\n\t---');
    const click = session.clickOn(1);
    for (let i = 0; i < 3; i++) session.player.choose(click);
    session.settle().player.choose(click);
    expect(session.settle().page).toEqual(['> Again', '* Again']);
  });

  test.each([
    ['takes a click that crosses an edit', '// A note.\n*| Apple', AFTER_PEAR],
    ['drops it if its choice has moved', '*| Fig\n*| Apple', ['You have 5.', '* Fig', '* Apple', '* Pear']],
  ])('%s', (_, edited, page) => {
    const session = open(SHOP);
    const click = session.clickOn(2);
    session.type('*| Apple', edited);
    session.player.choose(click);
    expect(session.settle().page).toEqual(page);
  });

  test('shows speakers and tags, prints, and where each line is written', () => {
    const { entries } = open('print("log")\nspeaker: "Ada", mood: "sad" #\n\t| I {loud: true # | said} no').play;
    const parts = [
      { text: 'I ', tags: [] },
      { text: 'said', tags: ['loud: true'] },
      { text: ' no', tags: [] },
    ];
    expect(entries).toEqual([
      { kind: 'note', text: 'log' },
      { kind: 'line', line: { speaker: 'Ada', tags: ['mood: sad'], parts, place: { file: 'main.ans', line: 3 } } },
    ]);
  });

  test('follows loads, definitions, the language and the names of the game', () => {
    const settings = { define: { DEMO: true }, host: ['shake(seconds)'], language: 'fr' } as const;
    const main = 'shake(1)\nsi(DEMO)\n\t| {load("cast/all.ans").cook}';
    expect(open(main, settings, { 'cast/all.ans': ':@cook = "Bo"' }).page).toEqual(['Bo', 'ended']);
  });

  test('stops at an error with its calls and variables', () => {
    const session = open(':$f(n)\n\terror("no {n}")\nf(7)');
    expect(session.play.prompt).toMatchObject({ kind: 'failed', message: 'no 7', trace: [{ line: 2 }, { line: 3 }] });
    expect(session.variables).toEqual({ f: ['n = 7'] });
  });
});

describe('back and restart', () => {
  const DICE = '| {rand(1000000)}\n*| a\n---\n| {rand(1000000)}\n*| b\n';

  test('back undoes a choice and its changes, also from the end', () => {
    const session = open(SHOP).choose(2, 1, 1).back().back();
    expect(session.page).toEqual(AFTER_PEAR);
    expect(session.back().variables).toEqual({ 'main.ans': ['gold = 5'] });
    expect(session.play.choicesMade).toBe(0);
    expect(session.back().choose(1).page).toEqual(['You have 5.', '> Apple', 'Now 4.', '* Stay', '* Go']);
  });

  test('back undoes what a checkpoint has merged', () => {
    const session = open(':s = "s"!script\n\t*| a\n\t---\n\t"k"!persist = 1\n\t#c!checkpoint\n\t*| b\n\t---\ns!');
    const before = session.variables;
    expect(session.choose(1).variables.Saved).toContain('k = 1');
    expect(session.back().variables).toEqual(before);
  });

  test('back and edits keep the dice, and restart rolls new ones', () => {
    const session = open(DICE).choose(1);
    const { page } = session;
    expect(session.back().choose(1).page).toEqual(page);
    expect(session.edit('---', '--- // wait').page).toEqual(page);
    const firstRolls = [1, 2, 3].map(() => session.restart().page);
    expect(firstRolls[0].slice(1)).toEqual(['* a']);
    expect(new Set(firstRolls.map(([roll]) => roll)).size).toBeGreaterThan(1);
  });
});

describe('an edit', () => {
  test.each([
    ['rewords an earlier line', 'You have', 'You own', ['You own 5.', '> Pear', 'Now 3.', '* Stay', '* Go']],
    ['changes a starting value', '= 5', '= 9', ['You have 9.', '> Pear', 'Now 7.', '* Stay', '* Go']],
    ['rewords the choice taken', 'Pear', 'Plum', ['You have 5.', '> Plum', 'Now 3.', '* Stay', '* Go']],
    ['adds a choice above it', '*| Apple', '*| Fig\n\tgold = 0\n*| Apple', AFTER_PEAR],
    ['adds a choice to the menu', '\t*| Go', '\t*| Sit\n\t*| Go', [...AFTER_PEAR.slice(0, -1), '* Sit', '* Go']],
    ['adds a computed variable', ':gold', ':luck = rand(3)\n:gold', AFTER_PEAR],
  ])('keeps the place when it %s', (_, from, to, page) => {
    const session = open(SHOP).choose(2).edit(from, to);
    expect(session.page).toEqual(page);
    expect(session.play.notice).toBeUndefined();
    expect(session.back().play.choicesMade).toBe(0);
  });

  test('finds a choice without a body that was reworded', () => {
    expect(open(SHOP).choose(2, 1, 2).edit('Nod', 'Bow').page.slice(-2)).toEqual(['> Bow', 'ended']);
  });

  test('tells apart the choices that one line makes', () => {
    const session = open(':$offer(x)\n\t*| Take {x}\n\t\t| Took {x}\nfor(:x, ["a", "b"])\n\toffer(x)\n').choose(2);
    expect(session.edit('"a"', '"z", "a"').page).toEqual(['> Take b', 'Took b', 'ended']);
    expect(session.edit('Take', 'Grab').page).toEqual(['> Grab b', 'Took b', 'ended']);
  });

  test('does not take a choice for another of the same words', () => {
    const session = open('*| Open\n\t| A tiger.\n*| Open\n\t| A garden.\n').choose(2);
    expect(session.edit('*| Open', '*| Open\n\t| A wall.\n*| Open').page).toEqual(['> Open', 'A garden.', 'ended']);
  });

  test('goes on from a snapshot when the choices no longer lead to the place, and says so', () => {
    const session = open(SHOP).choose(2, 1).edit('= 5', '= 2');
    const leap = '(The story picks up from where you were.)';
    expect(session.page).toEqual(['You have 2.', '> Pear', 'Now 0.', leap, '> Stay', 'You stay.', '* Wave', '* Nod']);
    expect(session.variables).toEqual({ 'main.ans': ['gold = 3'] });
    expect(session.play.notice).toContain('no longer lead to “Stay”');
    expect(session.back().page).toEqual(['You have 2.', '> Pear', 'Now 0.', '* Wave', '* Nod']);
    expect(session.play.notice).toBeUndefined();
  });

  test('gets over an earlier choice that is gone', () => {
    const session = open(SHOP).choose(2, 1).edit('*| Pear\n\tgold -= 2\n', '');
    expect(session.page.slice(-4)).toEqual(['> Stay', 'You stay.', '* Wave', '* Nod']);
  });

  test('goes back to the menu of a choice that is gone, says so, and returns when that is undone', () => {
    const session = open(SHOP).choose(2).edit('*| Pear\n\tgold -= 2\n', '// gone\n');
    expect(session.page).toEqual(['You have 5.', '* Apple']);
    expect(session.play.notice).toMatch(/your choice “Pear”/);
    expect(session.edit('// gone\n', '*| Pear\n\tgold -= 2\n').page).toEqual(AFTER_PEAR);
    expect(session.play.notice).toBeUndefined();
  });

  test('forgets the lost place once another choice is made', () => {
    const session = open(SHOP).choose(2).edit('*| Pear\n\tgold -= 2\n', '// gone\n').choose(1);
    expect(session.play.notice).toBeUndefined();
    expect(session.edit('// gone\n', '*| Pear\n\tgold -= 2\n').page).toContain('> Apple');
  });

  test('returns to the place once an error on the way is mended', () => {
    const session = open(SHOP).choose(2);
    expect(session.edit('have {gold}', 'have {gol}').page).toEqual(['failed']);
    expect(session.edit('{gol}', '{gold}').page).toEqual(AFTER_PEAR);
  });
});

describe('a runaway story', () => {
  test.each([
    ['computes', ':n = 0\nwhile($true)\n\tn = *[1]'],
    ['writes', '\nwhile($true)\n\t| Again.'],
    ['flushes', '\nwhile($true)\n\t| Again. |; ---'],
    ['prints', '\nwhile($true)\n\tprint(1)'],
  ])('is held if it %s for ever', (_, script) => {
    const { prompt, entries } = open(script).play;
    expect(prompt).toMatchObject({ kind: 'held', place: { line: expect.toBeOneOf([2, 3]) } });
    expect(entries.length).toBeLessThan(600);
  });

  test('goes on when asked, since it may only be long', () => {
    const session = open('for(:n, range(1500))\n\t| {n}\n\t---');
    expect(session.page.at(-1)).toBe('held');
    expect(session.goOn().page.slice(-2)).toEqual(['1500', 'ended']);
  });

  test.each([
    [':$f() 1 + f!\nf!', 'limits.callDepth'],
    [':s = "s"\nwhile($true)\n\ts += s', 'limits.stringLength'],
    ['wait until($false)', 'never ends'],
  ])('fails at a limit: %j', (script, message) => {
    expect(open(script).play.prompt).toMatchObject({ kind: 'failed', message: expect.stringContaining(message) });
  });
});

describe('variables', () => {
  test('come by scene, innermost first, without functions', () => {
    const script =
      ':@rank = 1\n:bag = *["map"]\n:&hp => "hp"!persist(3)\nhp -= 1\n:$inn(host)\n\t*| Hi\n\t---\ninn("Bo")';
    expect(Object.entries(open(script).variables)).toEqual([
      ['inn', ['host = "Bo"']],
      ['main.ans', ['bag = *["map"]', 'hp = 2']],
      ['Exported', ['rank = 1']],
      ['Saved', ['hp = 2']],
    ]);
  });

  test('last beyond the end of their file', () => {
    const { variables } = open(':a = 1\nload("b.ans")\na += 1', {}, { 'b.ans': ':b = 5\n:@c = 6' });
    expect(variables).toEqual({ 'main.ans': ['a = 2'], 'b.ans': ['b = 5', 'c = 6'] });
  });

  test('are read without changing the story, even through an alias that never returns', () => {
    const script =
      ':n = 0\n:&next = $; (n += 1; rand(9))\n:&never = $while($true, $1)\n*| a\n---\n| {n} {rand(1000000)}';
    const plain = open(script.replace(/:&.*\n/g, '')).choose(1);
    expect(open(script).choose(1).page).toEqual(plain.page);
  });
});

describe('time', () => {
  const WAITS = '| One\nwait(2)\n| Two\nwait(2)\n| Three\n*| a\n---\n*| b\n';
  const TIMED = 'after(1)\n\t| Hurry!\ntime limit(3)\n\t*| Jump\n\t*| Freeze\n\t\t| Too late.\n*| Sigh\n';

  test('a wait lasts until its time is up, or it is skipped', () => {
    const session = open(WAITS).tick(1.5);
    expect(session.play).toMatchObject({ isTimed: true, timeLeft: 0.5 });
    expect(session.tick(0.5).page).toEqual(['One', 'Two', 'waiting']);
    expect(session.goOn().page).toEqual(['One', 'Two', 'Three', '* a']);
    expect(session.play.isTimed).toBe(false);
  });

  test('an edit does not sit through a wait twice', () => {
    const session = open(WAITS).tick(2);
    expect(session.edit('One', '1').page).toEqual(['1', 'Two', 'waiting']);
    expect(session.tick(2).edit('Two', '2').page).toEqual(['1', '2', 'Three', '* a']);
    expect(session.choose(1).edit('Three', '3').page).toEqual(['1', '2', '3', '> a', '* b']);
  });

  test('timers run at a menu, and its time limit picks for the writer', () => {
    const session = open(TIMED).tick(1);
    expect(session.page).toEqual(['Hurry!', '* Jump', '* Freeze']);
    expect(session.tick(2).page).toEqual(['Hurry!', '> Freeze', 'Too late.', '* Sigh']);
    expect(session.edit('Too', 'So').page).toEqual(['Hurry!', '> Freeze', 'So late.', '* Sigh']);
    expect(session.back().page).toEqual(['* Jump', '* Freeze']);
    expect(session.play.timeLeft).toBe(3);
  });
});

test('an include that is typed above the menu takes effect at once', () => {
  const session = open('*| Go\n\t| Gone.\n---', {}, { 'a.ans': ':@where = "home"' }).settle();
  session.edit('*| Go\n\t| Gone.', 'include("a.ans")\n*| Go\n\t| Gone {where}.');
  expect(session.choose(1).page).toContain('Gone home.');
});

test('glued lines are one row, a cue is a note, and an edit keeps the place after a jump', () => {
  const session = open(
    ':$hub\n\t| We\n\t---\n\tglue!\n\t| ran {visits(hub)}.\n\tcue("bell", 2)\n\t*| Again\n\t\tgo to(hub)\ngo to(hub)',
  );
  expect(session.settle().choose(1).page).toEqual([
    'We ran 1.',
    '([bell] 2)',
    '> Again',
    'We ran 2.',
    '([bell] 2)',
    '* Again',
  ]);
  expect(session.edit('ran', 'flew').page.slice(-3)).toEqual(['We flew 2.', '([bell] 2)', '* Again']);
  expect(session.back().page).toEqual(['We flew 1.', '([bell] 2)', '* Again']);
});
