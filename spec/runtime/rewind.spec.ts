import { expect, test } from 'vitest';
import { createState } from '../../index.ts';
import { choose, play, start, story, summary } from '../support/play.ts';

const HISTORY = { history: 10 };
const SHOP = [':@gold = 5', '| Buy?', '*| Yes', '\tgold -= 1', '*| No', '---', '| {gold} left.', '---', '| Bye.'];

test('goes back to a menu, which can be answered anew', () => {
  const state = start(SHOP, HISTORY);
  play(state, { picks: ['Yes'], until: 'Bye' });
  state.rewind(2);
  expect([summary(state.current), state.eval('gold'), state.rewindable]).toEqual(['*Yes/*No', 5, 2]);
  expect(play(state, { picks: ['No'] })).toEqual(['5 left.', 'Bye.']);
});

test('by no event takes back a pick and what the host has done since', () => {
  const state = start(SHOP, HISTORY);
  play(state, { until: '*Yes' });
  choose(state, 'Yes');
  state.eval('gold = 100');
  state.define('extra', 1);
  state.rewind(0);
  expect([state.eval('gold'), state.defined('extra')]).toEqual([5, false]);
  expect(summary(state.step())).toContain('no choice was picked');
});

test.each([
  ['dice', ['| {rand(1000000)}', '---', '| {rand(1000000)}']],
  ['an error', ['| One.', '---', 'error("oops")']],
  ['exports and overloads', [':@$f(a) 1', '| A', '---', ':@$f(a, b) 2', ':@x = f(1, 2)', '| {x}']],
  ['local lists', [':l = *[]', 'for(:i, range(3))', '\tl!insert(i)', '\t| {l}', '\t---']],
  ['checkpoints', [':s = "s"!script', '\t| {run}', '\t#a!checkpoint', '\t| {reached(#a)}', 's!', 's!']],
  ['translations', ['| A', '---', '| B', '| B | -> | C', '---', '| B']],
  ['once', ['for(:i, range(2))', '\t| Turn.', '\t---', '\tonce(| First.)']],
  ['what a name binds to', [':x = "out"', '_', '\t| A', '\t---', '\t:f = $x', '\t:x = "in"', '\t| {f!}']],
])('replays the same from every event: %s', (_, source) => {
  for (const state of [createState(HISTORY), createState(HISTORY).branch()]) {
    state.run(story(source));
    const whole = play(state);
    for (let events = state.rewindable; events > 0; events--) {
      state.rewind(events);
      const seen = state.rewindable;
      expect(play(state)).toEqual(whole.slice(seen));
    }
  }
});

test('keeps only as many events as asked, and counts no pause', () => {
  const state = start(['for(:i, range(9))', '\t| {i}', '\t---'], { history: 2 });
  while (summary(state.step({ budget: 5 })) !== '9');
  expect(() => state.rewind(3)).toThrow('cannot rewind 3 events: the history holds 2');
  state.rewind(2);
  expect(summary(state.current)).toBe('7');
});

test('says what is wrong with a call', () => {
  expect(() => start(SHOP).rewind()).toThrow('pass { history: n } to createState');
  for (const events of [-1, 0.5, NaN]) expect(() => start(SHOP, HISTORY).rewind(events)).toThrow(RangeError);
  const state = start('back!', HISTORY);
  state.define('back', '()', () => state.rewind(0));
  expect(summary(state.step())).toContain('cannot be rewound while it is running');
});

test('starts afresh after a restore', () => {
  const state = start(SHOP, HISTORY);
  play(state, { until: '*Yes' });
  const copy = createState(HISTORY).restore(state.snapshot(), [story(SHOP)]);
  play(copy, { picks: ['Yes'] });
  copy.rewind(copy.rewindable);
  expect(play(copy, { picks: ['No'] })).toEqual(['5 left.', 'Bye.']);
});

test('shows an earlier event in the language of now', () => {
  const state = start(['| One.', '---', '| Two.'], HISTORY);
  const [{ id }] = state.step().lines;
  state.step();
  state.setLanguage(story([':$_&_(id::is string, quote) (id + ""):quote', `{"${id}" & | Un.|}`]));
  state.rewind();
  expect(summary(state.current)).toBe('Un.');
});

test('takes back its merges, but not what was written over them', () => {
  const root = createState(HISTORY);
  root.eval(':@gold = 0; :@open = false; :@bag = *[]');
  const [talk, other] = [root.branch(), root.branch()];
  talk.run('gold = 1; open = true; bag!insert(1); "met"!persist = true; merge branch!');
  play(talk);
  other.eval('open = true');
  other.merge();
  root.eval('bag!insert(2)');
  talk.rewind();
  expect(root.eval('"{gold} {open} {bag} {persist("met", ())}"')).toBe('0 true *[1, 2] ()');
});
