import { describe, expect, test } from 'vitest';
import { createState } from '../../../index.ts';
import type { Program } from '../../../vm/code/program.ts';
import { play } from '../../support/play.ts';
import { build, idsOf, releases, update } from './helpers.ts';

/** Plays each program from the save of the one before, and gives what each showed. */
function playInTurn(programs: Program[], picks: string[] = []) {
  let save: Uint8Array | undefined;
  return programs.map((program) => {
    const root = createState();
    if (save) root.load(save);
    const talk = root.branch();
    talk.run(program);
    const shown = play(talk, { picks }).join('/');
    talk.merge();
    save = root.save();
    return shown;
  });
}

const shown = (...versions: string[]) => playInTurn(releases(...versions));

describe('a script', () => {
  const script = (name: string, place = 'kitchen') =>
    `:${name} = "${name}"!script\n\t| The ${place} is warm.\n\t| The ${place} has had {run} visits.\n`;
  const counts = (...versions: string[]) => shown(...versions).map((text) => text.match(/\d/g)!.join(''));

  test('keeps its count through renames', () => {
    expect(counts(...['inn', 'pub', 'bar', 'inn'].map((name) => `${script(name)}${name}!`))).toEqual([
      '0',
      '1',
      '2',
      '3',
    ]);
  });

  test('does not leave its count to a new script of its old name', () => {
    const newcomer = ':inn = "inn"!script\n\t| Elsewhere: {run}\n';
    expect(counts(`${script('inn')}inn!`, `${newcomer}${script('pub')}pub!\ninn!`)).toEqual(['0', '10']);
  });

  test('can swap names with another', () => {
    const story = (a: string, b: string) => `${script(a)}${script(b, 'cellar')}${a}!\n${a}!\n${b}!`;
    expect(counts(story('inn', 'pub'), story('pub', 'inn'))).toEqual(['010', '231']);
  });

  test('has its keys under its new name in the story, and under its first in a save', () => {
    const [, renamed] = releases(`${script('inn')}inn!`, `${script('pub')}pub!`);
    const root = createState();
    root.run(renamed);
    play(root);
    expect([root.eval('persist("pub.run")'), root.toJS(root.persisted())['inn.run']]).toEqual([1, 1]);
  });

  test('is counted under its first name after a snapshot from between two renames', () => {
    const [, second, third] = releases(
      ...['inn', 'pub', 'bar'].map((name) => `${script(name)}\t---\n\t| Bye.\n${name}!`),
    );
    const talk = createState().branch();
    talk.run(second);
    talk.step();
    const restored = createState().restore(talk.snapshot(), [third]);
    expect(restored.eval('persist("bar.run", 0)')).toBe(0);
    play(restored);
    expect(restored.eval('persist("bar.run")')).toBe(1);
  });
});

describe('a checkpoint', () => {
  const story = (first: string, second: string, name = 'inn') =>
    `:${name} = "${name}"!script\n\t| Door.\n\t#${first}!checkpoint\n\t| Hall.\n\t#${second}!checkpoint\n\t| Bed {reached(#${second})}.\n${name}!`;

  test('is resumed at and counted through renames, with its script or back to its first name', () => {
    const versions = [story('a', 'b'), story('a', 'c'), story('a', 'd', 'pub'), story('a', 'b', 'pub')];
    expect(shown(...versions)).toEqual(['Door./Hall./Bed 1.', 'Bed 1.', 'Bed 1.', 'Bed 1.']);
  });

  test('can end up with the name of another, and that with its own', () => {
    const [first, , , last] = releases(story('a', 'b'), story('a', 'c'), story('b', 'c'), story('b', 'a'));
    expect(playInTurn([first, last, last]).slice(1)).toEqual(['Bed 1.', 'Bed 1.']);
  });

  test('is not renamed in another script', () => {
    const other = '\n:road = "road"!script\n\t| Gate.\n\t#b!checkpoint\n\t| Bridge.\nroad!';
    expect(shown(story('a', 'b') + other, story('a', 'c') + other)[1]).toBe('Bed 1./Bridge.');
  });

  test('is followed in a script whose name is computed', () => {
    const computed = (second: string) => story('a', second).replace('"inn"', '"inn{1}"');
    expect(shown(computed('b'), computed('c'))[1]).toBe('Bed 1.');
  });
});

describe('what happens once', () => {
  test.each([
    ['a reworded line', 'once(| Take this old sword.|)', 'once(| Take this rusty old sword.|)'],
    ['a moved line', 'once(| Take this.|)', ':$gift\n\tonce(| Take this.|)\ngift!'],
    ['a block with a new first line', 'once!\n\t| Take this.', 'once!\n\t| Wait.\n\t| Take this.'],
    ['a block without text in a renamed scene', ':$a\n\tonce!\n\t\tgive!\na!', ':$b\n\tonce!\n\t\tgive!\nb!'],
    ['a renamed key', 'once("gift")\n\t| Take this.', 'once("present")\n\t| Take this.'],
  ])('does not happen again for %s', (_, old, now) => {
    const [before, after] = [old, now].map((text) => `:$give\n\t| Given.\n${text}\n| End.`);
    expect(playInTurn([build(before), build(after)])[1]).not.toBe('End.');
    expect(playInTurn([build(before), ...releases(before, after)]).slice(1)).toEqual(['End.', 'End.']);
  });

  test('a reworded choice stays used up', () => {
    const menu = (words: string) => `once choice(| ${words}|)\n\t| It is a long story.\n*| Leave\n\t| Bye.`;
    const [first, second] = releases(menu('Ask'), menu('Enquire'));
    const root = createState();
    root.run(first);
    play(root, { picks: ['Ask'] });
    root.run(second);
    expect(root.step().choices.map(({ text }) => text)).toEqual(['Leave']);
  });

  test('a new block that opens like a used one still runs', () => {
    const old = '| Start.\nonce!\n\t| ...\n\t| The old secret.';
    expect(shown(old, `once!\n\t| ...\n\t| A new one.\n${old}`)[1]).toBe('.../A new one./Start.');
  });
});

test('a renamed storylet keeps its count, and is known by its new name', () => {
  const story = (name: string) =>
    `:s = storylet("${name}")\n\t| A storm is coming.\n:was = play storylet([s])\n| {was} {times played("${name}")}`;
  expect(shown(story('storm'), story('gale'))[1]).toBe('A storm is coming./gale 2');
});

describe('a persistent key', () => {
  const story = (key: string) => `:&${key} => persist("${key}", 0)\n${key} += 5\n| {${key}}`;

  test('keeps its value when it is renamed', () => {
    expect(shown(story('gold'), story('coins'), story('money'))).toEqual(['5', '10', '15']);
  });

  test('keeps it in a snapshot, however the restore finds the story', () => {
    const [first, second] = releases(...['gold', 'coins'].map((key) => `${story(key)}\n---\n| Still {${key}}`));
    const talk = createState().branch();
    talk.run(first);
    talk.step();
    const given = createState().restore(talk.snapshot(), [second]);
    const resolved = createState({ resolve: () => second }).restore(talk.snapshot());
    expect([play(given), play(resolved)]).toEqual([['Still 5'], ['Still 5']]);
  });

  test('is not renamed while a statement still uses it', () => {
    const both = (key: string) => `persist("ann") = 1\n| Met: {persist("${key}", 0)}`;
    expect(shown(both('ann'), both('bo'))).toEqual(['Met: 1', 'Met: 0']);
  });

  test('starts afresh if the writer undoes the match', () => {
    const first = update(undefined, story('gold')).lock;
    const undone = update(update(first, story('coins')).lock, story('coins'), {
      added: [{ file: 'story.ans', line: 1 }],
    });
    expect(playInTurn([build(story('gold'), first), build(story('coins'), undone.lock)])).toEqual(['5', '5']);
  });

  test('gets its value back if the writer states a match later', () => {
    const [old, now] = [
      'persist("gold") = 5\n| Shop.',
      '| Shop.\n| Purse: {persist("coins", 0)}\npersist("coins") = 1',
    ];
    const first = update(undefined, old).lock;
    const same = [{ id: first.files[0].entries[0].id, file: 'story.ans', line: 3 }];
    const { lock } = update(update(first, now).lock, now, { same });
    expect(playInTurn([build(old, first), build(now, lock)])[1]).toBe('Shop./Purse: 5');
  });
});

test('a saved function keeps the ids of its own lines, and carries no others', () => {
  const story = (name: string, lines: number) =>
    `:$${name}\n${Array.from({ length: lines }, (_, i) => `\t| This is line ${i}.\n`).join('')}` +
    `:$greet\n\t| Good day${name === 'inn' ? '' : ' to you'}.\npersist("greeting") = greet\n`;
  const [short, long] = [1, 200].map((lines) => {
    const [first, second] = releases(story('inn', lines), story('pub', lines));
    const root = createState();
    root.run(second);
    play(root);
    return { id: idsOf(first)['Good day.'], save: root.save() };
  });
  expect(long.save.length - short.save.length).toBeLessThan(20);
  const root = createState();
  root.load(long.save);
  root.run('persist("greeting")!');
  expect(root.step().lines[0].id).toBe(long.id);
});

test('visits and turns outlive a renamed scene, a renamed label and a reworded line', () => {
  const story = (scene: string, label: string, verb: string) =>
    `:$${scene}\n\t| The fire is lit.\n\t#${label}\n\t| The evening sky ${verb} {cycle["red", "grey", "black"]} tonight.\n` +
    `\t| Visit {visits(${scene})}, {visits(#${label})}.\n${scene}!`;
  const texts = shown(story('inn', 'door', 'is'), story('pub', 'door', 'looks'), story('pub', 'porch', 'seems'));
  expect(texts.map((text) => text.replace(/.*sky /, ''))).toEqual([
    'is red tonight./Visit 1, 1.',
    'looks grey tonight./Visit 2, 2.',
    'seems black tonight./Visit 3, 3.',
  ]);
});
