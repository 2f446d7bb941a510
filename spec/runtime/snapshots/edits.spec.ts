import { describe, expect, test } from 'vitest';
import { createState } from '../../../index.ts';
import { choose, play, start, story, summary } from '../../support/play.ts';
import { resumed } from './resumed.ts';

const FRUIT = ['| Pick.', '*| Apple', '\t| Crunch.', '*| Pear', '\t| Juicy.', '---', '| Bye.'];

describe('a pending menu', () => {
  test('runs the body of the choice that was picked, after one is inserted above', () => {
    const state = resumed(FRUIT, '*Apple', FRUIT.toSpliced(1, 0, '*| Plum', '\t| Sour.'));
    expect(play(state, { picks: ['Apple'] })).toEqual(['Crunch./Bye.']);
  });

  test('shows new words, and keeps each body with its choice', () => {
    const after = ['| Choose.', '*| A pear', '\t| Juicy.', '*| An apple', '\t| Crunch.', '---', '| Bye.'];
    const state = resumed(FRUIT, '*Apple', after);
    expect(summary(state.current)).toBe('*An apple/*A pear');
    expect(play(state, { picks: ['A pear'] })).toEqual(['Juicy./Bye.']);
  });

  test('loses a choice that was removed', () => {
    expect(summary(resumed(FRUIT, '*Apple', FRUIT.toSpliced(1, 2)).current)).toBe('*Pear');
  });

  test('offers a choice that was rewritten whole', () => {
    const state = resumed(FRUIT, '*Apple', FRUIT.toSpliced(1, 2, '*| Fig', '\t| Soft.', '\t| Sweet.'));
    expect([summary(state.current), ...play(state, { picks: ['Fig'] })]).toEqual(['*Fig/*Pear', 'Soft./Sweet./Bye.']);
  });

  test('runs a body that was added to a choice', () => {
    const state = resumed(['*| Go', '*| Stay', '---'], '*Go', ['*| Go', '\t| Gone.', '*| Stay', '---']);
    expect(play(state, { picks: ['Go'] })).toEqual(['Gone.']);
  });

  test('remembers a pick, and refuses if that choice is gone', () => {
    const state = start(FRUIT);
    play(state, { until: '*Apple' });
    choose(state, 'Apple');
    const bytes = state.snapshot();
    const moved = [FRUIT[0], ...FRUIT.slice(3, 5), ...FRUIT.slice(1, 3), ...FRUIT.slice(5)];
    expect(play(createState().restore(bytes, [story(moved)]))).toEqual(['Crunch./Bye.']);
    expect(() => createState().restore(bytes, [story(FRUIT.toSpliced(1, 2))])).toThrow('the choice that was picked');
  });

  test('refuses when two choices have swapped their bodies', () => {
    const swapped = FRUIT.with(2, FRUIT[4]).with(4, FRUIT[2]);
    expect(() => resumed(FRUIT, '*Apple', swapped)).toThrow('cannot be told for sure');
  });
});

describe('a pending line', () => {
  test('keeps the values that it showed', () => {
    const before = [':gold = 1', '| You have {gold}.', 'gold += 1', '---'];
    expect(summary(resumed(before, 'You', before.with(1, '| {gold} coin left.')).current)).toBe('1 coin left.');
  });

  test('fills a new interpolation, without keeping what that changes', () => {
    const before = [':gold = 1', ':$count', '\tgold += 1', '\tgold', '| Hi.', '---', '| {gold}'];
    const state = resumed(before, 'Hi', before.with(4, '| Hi {count!}.'));
    expect([summary(state.current), ...play(state)]).toEqual(['Hi 2.', '1']);
  });

  test('is followed by the next line even if that has moved above its flush', () => {
    const before = ['| A', '---', '| B', '| C', '---'];
    expect(play(resumed(before, 'A', ['| A', '| B', '---', '| C', '---']))).toEqual(['B', 'C']);
  });

  test('is not dropped when the choice around it may only have been rewritten', () => {
    const after = FRUIT.toSpliced(1, 2, '*| An apple', '\t| Munch.', '\t| Gulp.');
    expect(() => resumed(FRUIT, 'Crunch', after, ['Apple'])).toThrow('cannot be told for sure');
  });

  test('takes no translation that was recorded after it was written', () => {
    const before = ['| Hello', '(| Hello) -> (| Bonjour)', '---'];
    expect(summary(resumed(before, 'Hello', [...before, '| More.']).current)).toBe('Hello');
  });

  test('is followed by the whole menu as it is now', () => {
    const state = resumed(FRUIT, 'Pick', FRUIT.toSpliced(1, 2, '*| Plum', '\t| Sour.', '*| Fig'));
    expect(summary(state.step())).toBe('*Plum/*Fig/*Pear');
  });
});

describe('what is added at the end of a story', () => {
  test('follows its last menu', () => {
    const before = [':name = "Ada"', ...FRUIT.slice(0, 5)];
    const state = resumed(before, '*Apple', [...before, '*| Fig', '| Bye, {name}.']);
    expect(play(state, { picks: ['Pear'] })).toEqual(['Juicy.', 'Bye, Ada.']);
  });

  test('follows its last line', () => {
    expect(play(resumed(['| One.'], 'One', ['| One.', '*| Go', '\t| Two.']), { picks: ['Go'] })).toEqual([
      '*Go',
      'Two.',
    ]);
  });

  test('does not run if the story had returned', () => {
    const before = ['| One.', 'if(true)', '\treturn()', '| Never.'];
    expect(play(resumed(before, 'One', [...before, '| Nor this.']))).toEqual([]);
  });
});

describe('definitions', () => {
  const INN = [
    ':gold = 3',
    ':$inn(guest)',
    '\t:beds = 2',
    '\t| Welcome.',
    '\t---',
    '\t| {guest} {gold} {beds}',
    'inn("Ada")',
  ];

  test('that are new above the place exist', () => {
    const after = INN.with(5, '\t| {guest} {gold} {beds} {price} {twice(tip)} {bag}')
      .toSpliced(2, 0, '\t:price = 2 + 3')
      .toSpliced(0, 0, ':@tip = 4', ':bag = *["key"]', ':$twice(n) n * 2');
    expect(play(resumed(INN, 'Welcome', after))).toEqual(['Ada 3 2 5 8 *["key"]']);
  });

  test('take a new first value', () => {
    expect(play(resumed(INN, 'Welcome', INN.with(0, ':gold = 99')))).toEqual(['Ada 99 2']);
  });

  test('that would have to be computed are refused', () => {
    const restore = () => resumed(INN, 'Welcome', INN.toSpliced(2, 0, '\t:luck = rand(6)'));
    expect(restore).toThrow(/scene "inn" of story.ans: "luck" is now defined above/);
  });

  test('that move below the place are made there', () => {
    const state = resumed([':a = 1', '| One.', '---', '| {a}'], 'One', ['| One.', '---', ':a = 2', '| {a}']);
    expect(play(state)).toEqual(['2']);
  });

  test('may gain a variant or change their parameters', () => {
    const before = [':$f(a) "one"', ':$g(a) "old"', ':both = [f, g]', '| Go.', '---', '| {f(1)}'];
    const after = [
      ':$f(a) "one"',
      ':$f(a, b) "two"',
      ':$g(a, b) "new"',
      ...before.slice(2, 5),
      '| {f(1)} {f(1, 2)} {g(1, 2)}',
    ];
    expect(play(resumed(before, 'Go', after))).toEqual(['one two new']);
  });

  test('move between the stack and the heap', () => {
    const ask = [':$ask', '\t| Ready?', '\t---'];
    const onStack = [
      ...ask,
      ':$sum(n)',
      '\t:total = 0',
      '\tfor(:i, range(n))',
      '\t\ttotal += i',
      '\t\task!',
      '\ttotal',
      '| {sum(2)}',
    ];
    const onHeap = onStack.toSpliced(8, 0, '\t\t| {i} of {n}');
    expect(play(resumed(onStack, 'Ready', onHeap))).toEqual(['1 of 2/Ready?', '2 of 2/3']);
    expect(play(resumed(onHeap, '1 of 2', onStack.with(0, ':$ask'), []))).toEqual(['3']);
  });

  test('of a function that is deleted leave one that says so', () => {
    const before = [':$old 1', ':kept = *[]', 'kept!insert(old)', '| Go.', '---', 'kept(1)!'].with(0, ':$old() 1');
    const state = resumed(before, 'Go', before.slice(1).with(1, 'kept!insert(1)'));
    expect(play(state)).toEqual([expect.stringContaining('deleted from the script after the game was saved')]);
  });

  test('in a loaded file follow its edits', () => {
    const library = (...lines) => story(lines, { file: 'lib.ans' });
    const main = [':lib = load("lib.ans")', '| Go.', '---', '| {(lib.greet)!}'];
    const state = start(main, { resolve: () => library(':@$greet() "hi"') });
    play(state, { until: 'Go' });
    const edited = library(':word = "hello"', ':@$greet() word');
    expect(play(createState().restore(state.snapshot(), [story(main), edited]))).toEqual(['hello']);
  });
});

describe('a place that is gone', () => {
  const CAVE = [
    ':@torches = 1',
    ':$cave',
    '\t"seen"!persist = true',
    '\t| Dark.',
    '\t---',
    '\t| Deep.',
    '\t---',
    '\t| End.',
    'cave!',
  ];

  test.each([
    ['its scene is deleted', [CAVE[0], '| Nothing.']],
    ['its scene is renamed', CAVE.with(1, ':$grotto').with(8, 'grotto!')],
    ['its paragraph is deleted', CAVE.toSpliced(5, 2)],
    ['its paragraph is one of two new ones', CAVE.toSpliced(5, 2, '\t| Low.', '\t---', '\t| Wet.', '\t---')],
  ])('is refused by the name of its scene, and the root is untouched: %s', (_, after) => {
    const state = start(CAVE);
    play(state, { until: 'Deep' });
    const bytes = state.snapshot();
    const root = createState({ seed: 1 });
    root.eval(':@torches = 7; "mine"!persist = 1');
    const untouched = root.snapshot();
    expect(() => root.restore(bytes, [story(after)])).toThrow(/no longer fits the scene "cave" of story.ans/);
    expect(root.snapshot()).toEqual(untouched);

    root.load(bytes);
    expect(root.toJS(root.persisted())).toEqual({ seen: true });
  });
});

describe('persisted values', () => {
  const QUEST = [
    ':quest = "quest"!script',
    '\t| Start.',
    '\t#camp!checkpoint',
    '\t| Camp.',
    '\t---',
    '\t| Road.',
    'quest!',
  ];

  test('take a script back to its checkpoint when a snapshot is loaded as a save', () => {
    const state = start(QUEST);
    play(state, { until: 'Camp' });
    const root = createState();
    root.load(state.snapshot());
    const again = root.branch();
    again.run(story(QUEST.toSpliced(1, 0, '\t| New.').with(4, '\t| A camp.')));
    expect(play(again)).toEqual(['A camp.', 'Road.']);
  });

  test('keep a function whose code is deleted', () => {
    const state = resumed(['"bonus"!persist = $(x) x + 1', '| Go.', '---', '| Next.'], 'Go', [
      '| Go.',
      '---',
      '| {("bonus"!persist)(1)}',
    ]);
    expect(play(state)).toEqual(['2']);
  });
});
