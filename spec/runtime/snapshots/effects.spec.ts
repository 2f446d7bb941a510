/** A patch never makes an effect run twice, skips one, or gives a choice another's body. */
import { describe, expect, test } from 'vitest';
import { createState } from '../../../index.ts';
import { createClock } from '../../../timers/index.ts';
import { play, story, summary } from '../../support/play.ts';
import { NO_LONGER_FITS, resumed } from './resumed.ts';

describe('an effect that has run', () => {
  const TOLL = [':coins = 10', '| A hand.', 'coins -= 3', '*| Board', '---', '| Afloat.', '---', '| {coins} left.'];
  const finish = (after: string[]) => play(resumed(TOLL, 'A hand', after), { picks: ['Board'] }).at(-1);

  test('does not run again when it is retuned or wrapped', () => {
    expect(finish(TOLL.with(2, 'coins -= 4'))).toBe('7 left.');
    expect(finish(TOLL.toSpliced(2, 1, 'if(coins > 0)', '\tcoins -= 3'))).toBe('7 left.');
  });

  test.each([
    ['below the place', TOLL.toSpliced(2, 1).toSpliced(5, 0, 'coins -= 3')],
    ['below the place and retuned', TOLL.toSpliced(2, 1).toSpliced(5, 0, 'coins -= 4')],
    ['into a choice', TOLL.toSpliced(2, 2, '*| Board', '\tcoins -= 3')],
  ])('is refused when it moves %s', (_, after) => {
    expect(() => finish(after)).toThrow(NO_LONGER_FITS);
  });

  test('is refused when it moves from far above to far below', () => {
    const lines = Array.from({ length: 200 }, (_, i) => (i % 2 ? '---' : `| Step ${i}.`));
    const before = [':coins = 10', 'coins -= 3', ...lines];
    expect(() => resumed(before, 'Step 100', [':coins = 10', ...lines, 'coins -= 3'])).toThrow(NO_LONGER_FITS);
  });
});

test('an effect that has yet to run is not skipped', () => {
  const before = [':key = false', '| Door.', '---', '| Hall.', 'key = true', '| {key}'];
  const after = [':key = false', 'key = true', '| Door.', '---', '| Hall.', '| {key}'];
  expect(() => resumed(before, 'Door', after)).toThrow(NO_LONGER_FITS);
});

test('a call that has changed places with another in its statement is refused', () => {
  const scenes = [':$a', '\t| A.', '\t---', '\t1', ':$b', '\t| B.', '\t---', '\t2'];
  expect(() => resumed([...scenes, ':n = a! - b!'], 'A.', [...scenes, ':n = b! - a!'])).toThrow(NO_LONGER_FITS);
});

test('a retuned wait goes on after itself', () => {
  const waits = (...lengths: number[]) => story(lengths.flatMap((length, i) => [`wait(${length})`, `| After ${i}.`]));
  const root = createState();
  createClock(root);
  const state = root.branch();
  state.run(waits(1, 2, 3));
  state.step();
  const again = createState();
  const clock = createClock(again);
  const restored = again.restore(state.snapshot(), [waits(1.5, 2.5, 4)]);
  clock.update(1);
  expect(summary(restored.step())).toBe('After 0.');
  expect(() => again.restore(state.snapshot(), [waits(1.5, 2, 1)])).toThrow(NO_LONGER_FITS);
});

describe('a pending choice', () => {
  const GATE = [':coins = 5', '*| Pay', '\t| Pass.', '*| Attack', '\t| Blood.', '| Night.'];
  const under = (head: string) => GATE.toSpliced(1, 2, head, '\t*| Pay', '\t\t| Pass with {coins}.');

  test('stays under a new condition that holds, and goes under one that does not', () => {
    expect(play(resumed(GATE, '*Pay', under('if(coins > 0)')), { picks: ['Pay'] })).toEqual(['Pass with 5./Night.']);
    expect(summary(resumed(GATE, '*Pay', under('if(coins > 9)')).current)).toBe('*Attack');
    expect(summary(resumed(GATE, '*Pay', GATE.with(1, 'coins > 9 & *| Pay')).current)).toBe('*Attack');
  });

  test('goes when its condition is retuned to be false', () => {
    expect(summary(resumed(under('if(coins > 0)'), '*Pay', under('if(coins > 9)')).current)).toBe('*Attack');
  });

  test('is refused under a false condition that may have been true when the choice was offered', () => {
    const spent = (menu: string[]) => menu.toSpliced(-3, 0, 'coins = 0');
    expect(() => resumed(spent(GATE), '*Pay', spent(under('if(coins > 0)')))).toThrow('has a new condition');
    const loop = (...body: string[]) => ['for(:n, [1, 2])', ...body, '*| Leave', '---'];
    expect(() => resumed(loop('\t*| Door'), '*Door', loop('\tif(n < 2)', '\t\t*| Door'))).toThrow(
      'has a new condition',
    );
  });

  test('takes a new tag, and so does its body', () => {
    const state = resumed(GATE, '*Pay', under('mood: "meek" #'));
    expect(state.current.choices.map(({ parts }) => parts[0].tags)).toEqual([{ mood: 'meek' }, {}]);
    state.current.choose(0);
    expect(state.step().lines.map(({ parts }) => parts[0].tags)).toEqual([{ mood: 'meek' }, {}]);
  });

  test('is refused when it becomes a once choice, stops being one, or gets a key', () => {
    const once = GATE.with(1, 'once choice(| Pay)');
    expect(() => resumed(GATE, '*Pay', once)).toThrow(NO_LONGER_FITS);
    expect(() => resumed(once, '*Pay', GATE.with(1, 'once choice(| Pay |, "k")'))).toThrow(NO_LONGER_FITS);
    expect(() => resumed(once, '*Pay', GATE)).toThrow(NO_LONGER_FITS);
  });

  test('is followed by no second menu of new choices', () => {
    const state = resumed(GATE, '*Pay', GATE.toSpliced(5, 0, 'if(coins > 0)', '\t*| Bribe'));
    expect(play(state, { picks: ['Attack'] })).toEqual(['Blood./Night.']);
  });

  test('keeps its own body when another question takes its label', () => {
    const ask = (yes: string, reply: string) => ['| Well?', `*| ${yes}`, `\t| ${reply}`, '*| No.', '---'];
    const after = [...ask('Yes, please.', 'She pours.'), '| Burn it?', '*| Yes.', '\t| It burns.', '---'];
    const state = resumed(ask('Yes.', 'She pors.'), '*Yes', after);
    expect(play(state, { picks: ['Yes, please.'], until: 'She' })).toEqual(['She pours./Burn it?']);
  });

  test('is offered as often as a loop had offered it', () => {
    const loop = (label: string) => ['for(:n, [1, 2])', `\t*| ${label} {n}`, `\t\t| ${label}`, '---'];
    expect(summary(resumed(loop('Take'), '*Take', [...loop('Grab').toSpliced(3, 0, '\t\t| More.')]).current)).toBe(
      '*Grab 1/*Grab 2',
    );
  });
});

describe('a scene that is paused', () => {
  const INN = [
    ':$inn(guest)',
    '\t:beds = 2',
    '\tbeds -= 1',
    '\t| Welcome.',
    '\t---',
    '\t| {guest} {beds}',
    'inn("Ada")',
  ];

  test.each([{}, { noInline: true }])(
    'goes on when its call is wrapped in an if, or its line in a tag: %o',
    (options) => {
      const after = INN.toSpliced(3, 1, '\tmood: 1 #', '\t\t| Welcome.');
      expect(play(resumed(INN, 'Welcome', after, [], options))).toEqual(['Ada 1']);
      expect(play(resumed(INN, 'Welcome', INN.toSpliced(6, 1, 'if(true)', '\tinn("Ada")')))).toEqual(['Ada 1']);
    },
  );

  test('has the tags that now stand around the place, until their block ends', () => {
    const after = [
      ...INN.slice(0, 3),
      '\tspeaker: "Bo" #',
      ...INN.slice(3, 6).map((line) => `\t${line}`),
      '\t| Bye.',
      INN[6],
    ];
    const state = resumed(INN, 'Welcome', after);
    expect([...state.current.lines, ...state.step().lines].map(({ text, parts }) => [text, parts[0].tags])).toEqual([
      ['Welcome.', { speaker: 'Bo' }],
      ['Ada 1', { speaker: 'Bo' }],
      ['Bye.', {}],
    ]);
  });

  test('is refused when a loop is put around the place', () => {
    const after = [...INN.slice(0, 3), '\tfor(:i, [1, 2])', '\t\t| Welcome.', '\t\t---', ...INN.slice(5)];
    expect(() => resumed(INN, 'Welcome', after)).toThrow(NO_LONGER_FITS);
  });
});

test('a reworded choice is not taken for its namesake in a new question right below', () => {
  const before = ['*| Yes.', '\t| One.', '*| No.', '\t| Two.', '| End.'];
  const after = [
    ...before.slice(0, 2),
    '*| Oh, no.',
    '\t| Oh, two.',
    '| Sure?',
    '*| Yes.',
    '*| No.',
    '\t| New.',
    '| End.',
  ];
  expect(() => resumed(before, '*Yes', after)).toThrow(NO_LONGER_FITS);
});

test('a menu that is yet to be shown is whole, even if its first choice has an else in it', () => {
  const wade = ['*| Wade', '\tif(true)', '\t\t| Wet.', '\t| Cold.', '\telse!', '\t\t| Dry.'];
  const state = resumed(['| Well?', ...wade, '*| Poke', '---'], 'Well', ['| Well?', '*| Prod', ...wade, '---']);
  expect(summary(state.step())).toBe('*Prod/*Wade');
});

test('a menu that was answered by resuming inside a choice does not offer its new choices', () => {
  const scene = (...more: string[]) => [
    ':$s',
    '\t*| Go',
    '\t\t#in',
    '\t\t| Inside.',
    ...more,
    '\t---',
    '\t| End.',
    's!from(#in)',
  ];
  expect(play(resumed(scene(), 'Inside', scene('\t*| New')))).toEqual(['End.']);
});
