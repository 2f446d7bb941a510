import { describe, expect, test } from 'vitest';
import { printLock } from '../../../tools/lock/index.ts';
import type { Program } from '../../../vm/code/program.ts';
import { statementIdsOf } from '../../../vm/code/statement-ids.ts';
import { scriptsIn } from '../../support/scripts.ts';
import { build, idsOf, releases, type Sources, textsOf, update } from './helpers.ts';

const statementIds = (program: Program) =>
  [...program.project.values()].flatMap((file) => [...statementIdsOf(file).ids.values()]);
const lineages = (program: Program) => [...program.project.values()].map((file) => statementIdsOf(file).lineage);

describe('the first lock', () => {
  const examples = scriptsIn('examples')
    .filter(({ source, dialect }) => dialect === 2 && !/(load|include)\(/.test(source))
    .map(({ file, source }): [string, Sources] => [file, source]);
  const twins = { 'story.ans': 'load("a/x.ans")\nload("b/x.ans")', 'a/x.ans': '| Hi.\n---', 'b/x.ans': '| Hi.\n---' };
  const odd =
    ':l = [| A |, | A |]\n(1; | B |; 2)\nif(1, $| C |, $| D {(| E |)}|)\n"é\\n\u2028\u0007 "\n|\n| A | -> | Z\n| B | ->\n\t| Y\n| C | -> 1';

  test.each([...examples, ['files of one name', twins], ['odd statements', odd]])(
    'changes no id of %s',
    (_, sources) => {
      const { lock } = update(undefined, sources);
      const [before, after] = [build(sources), build(sources, lock)];
      expect(textsOf(after)).toEqual(textsOf(before));
      expect(statementIds(after)).toEqual(statementIds(before));
      expect([...after.project.values()].map(({ image }) => image.lineage)).toEqual(lineages(before));
      expect(update(lock, sources)).toEqual({ lock, changes: [], doubts: [] });
    },
  );
});

describe('an id is carried', () => {
  test.each([
    ['a reworded line', '| Welcome to the inn.\n| Sit.', '| Welcome to our little inn.\n| Sit.'],
    ['a typo', '| Recieved.\n| Sit.', '| Received.\n| Sit.'],
    ['a line without spaces', '| 今日はいい天気ですね。', '| 今日はとてもいい天気ですね。'],
    ['a choice with new words', '*| Yes.\n\t| We ride at dawn.', '*| Gladly!\n\t| We ride at dawn.'],
    ['a choice with a new body', '| Come?\n*| Yes.\n\t| We ride.', '| Come?\n*| Yes.\n\t| Saddle up.'],
    ['a line in an if', '| Hi.', 'if(1)\n\t| Hi.'],
    ['a line with a tag', '| Hi.', 'mood: "sad" # | Hi.'],
    ['a line that becomes once', '| Hi.', 'once(| Hi.|)'],
    ['a line in another scene', ':$a\n\t| Hi.\n\t| Stay.\n:$b\n\t| Go.', ':$a\n\t| Stay.\n:$b\n\t| Go.\n\t| Hi.'],
    ['a line of a renamed scene', ':$a\n\t| Hi.\na!', ':$b\n\t| Hi.\nb!'],
    ['a text in a list', ':l = [| Hi.|, | Bye.|]', ':l = [| Ahoy.|, | Hi.|, | Bye.|]'],
    ['a line in another file', '| Hi.\n| Stay.', { 'story.ans': '| Stay.\nload("b.ans")', 'b.ans': '| Hi.' }],
  ])('for %s', (_, old, now) => {
    const [before, after] = releases(old, now).map(textsOf);
    const [wording, id] = before[0];
    expect((after.find(([each]) => each === wording) ?? after[0])[1]).toBe(id);
  });

  test('for the right one of several lines that read the same', () => {
    const [before, after] = releases('| ...\n| A.\n| ...\n| B.\n| ...', '| A.\n| ...\n| B.\n| ...').map(textsOf);
    expect(after).toEqual(before.slice(1));
  });

  test('for retuned numbers and renamed variables', () => {
    const [before, after] = releases(
      ':gold = 10\ngold -= 3\ngold -= 4\nif(gold > 2)\n\t| You have {gold}.',
      ':coins = 25\ncoins -= 4\ncoins -= 9\nif(coins > 7)\n\t| You have {coins}.',
    );
    expect(statementIds(after)).toEqual(statementIds(before));
  });

  test('for an if, and not to a new one inside it', () => {
    const [before, after] = releases('if(a & b)\n\t| Hello.', 'if(a & b)\n\tif(b)\n\t\t| Oh, hello.').map(statementIds);
    expect([after[0], after[2]]).toEqual(before);
  });

  test('for an if that still reads the same, though another now has its whole block', () => {
    const [before, after] = releases('if(a)\n\t| ...', 'if(a)\n\t| ...\n\t---\n\tif(b)\n\t\t| ...').map(statementIds);
    expect(after[0]).toBe(before[0]);
  });

  test('with its lineage, for a renamed file', () => {
    const [before, after] = releases({ 'a.ans': '| Hi.\n---\n| Bye.' }, { 'b.ans': '| Hi.\n---\n| Bye.' });
    expect([statementIds(after), lineages(after)]).toEqual([statementIds(before), lineages(before)]);
  });

  test('through a chain of patches that leaves no word', () => {
    const chain = [
      'one two three four',
      'one two three five',
      'one two six five',
      'one nine six five',
      'ten nine six five',
    ];
    expect(new Set(releases(...chain.map((words) => `| ${words}`)).flatMap(statementIds)).size).toBe(1);
  });
});

describe('an id is not given', () => {
  test.each([
    ['to the "Yes." of another question', '| Buy it?\n*| Yes.\n\t| Sold.', '| Fight me?\n*| Yes.\n\t| En garde.'],
    ['to the call of another scene', 'inn!', 'road!'],
    ['to another variable with the same value', ':gold = 10\n| {gold} coins', ':health = 10\nhealth -= 1'],
    ['to an unrelated line', '| It rains.', '| Who goes there?'],
  ])('%s', (_, old, now) => {
    const [before, after] = releases(old, now).map(statementIds);
    expect(after.filter((id) => before.includes(id))).toEqual([]);
  });

  test('to a new line that reads as another did', () => {
    const [first, , third] = releases(
      '| Come in.\n| End.',
      '| Come in, do.\n| End.',
      '| Come in, do.\n| End.\n| Come in.',
    );
    expect(idsOf(third)['Come in, do.']).toBe(idsOf(first)['Come in.']);
    expect(new Set(statementIds(third)).size).toBe(3);
  });

  test('again after it is retired, unless the writer says so', () => {
    const whole = '| The ferry is late.\n| End.';
    const first = update(undefined, whole).lock;
    const id = idsOf(build(whole, first))['The ferry is late.'];
    const back = update(update(first, '| End.').lock, whole);
    expect(statementIds(build(whole, back.lock))).not.toContain(id);
    expect(back.doubts).toMatchObject([{ id, file: 'story.ans', line: 1 }]);
    expect(statementIds(build(whole, update(back.lock, whole, { same: back.doubts }).lock))[0]).toBe(id);
  });

  test('to either of two equal calls, when only one was there', () => {
    const { doubts } = update(update(undefined, 'inn!').lock, 'inn!\ninn!');
    expect(doubts).toMatchObject([{ was: 'inn!', now: 'inn!' }]);
  });
});

describe('one lock serves every build', () => {
  const source =
    'if(DEBUG)\n\t| ...\n\t---\n\t| Cheats.\nlog("x")\n| ...\n---\n| The {EDITION}.\nwhile($false)\n\t| ...\n| End.';
  const define = { DEBUG: false, EDITION: '"demo"', 'log(...)': '' };
  const { lock } = update(undefined, source, { define });

  test('the ids of the build that was locked stay, and so do those of the lines that it drops', () => {
    expect(statementIds(build(source, lock, { define }))).toEqual(statementIds(build(source, undefined, { define })));
    expect(idsOf(build(source, lock))['Cheats.']).toBe(idsOf(build(source))['Cheats.']);
  });

  test.each([{ define }, { release: true }, { noInline: true }])('%j', (options) => {
    const [plain, other] = [build(source, lock), build(source, lock, options)];
    expect(statementIds(other)).toEqual(statementIds(plain).slice('define' in options ? 5 : 0));
    expect(other.image.lineage).toBe(lock.files[0].lineage);
    expect(printLock(update(lock, source, options).lock)).toBe(printLock(lock));
  });
});

test('a stale file gets the ids that are sure and no lineage, and the others keep theirs', () => {
  const sources = { 'story.ans': '| Welcome to the inn.\nload("b.ans")', 'b.ans': '| Bye.' };
  const { lock } = update(undefined, sources);
  const stale = build({ ...sources, 'story.ans': '| New.\n| Welcome to the old inn.\nload("b.ans")' }, lock);
  expect(idsOf(stale)['Welcome to the old inn.']).toBe(idsOf(build(sources))['Welcome to the inn.']);
  expect([...stale.project.values()].map(({ image }) => image.lineage)).toEqual([undefined, lock.files[0].lineage]);
});

test('no two files have one lineage, even if they are empty or one takes the place of another', () => {
  const loading = (...names: string[]) => ({
    'story.ans': names.map((name) => `load("${name}")`).join('\n'),
    ...Object.fromEntries(names.map((name) => [name, ''])),
  });
  const all = releases(loading('a.ans', 'b.ans'), loading(), loading('a.ans')).flatMap((each) =>
    lineages(each).slice(1),
  );
  expect(new Set(all).size).toBe(3);
});
