import { describe, expect, test } from 'vitest';
import { build, createRoot, expression, play, started } from './support.js';

function paused(story) {
  const state = started(build(story));
  state.step();
  return state;
}

/** What plays after the first event, once the story is edited. */
const restored = (story, from, to) =>
  play(createRoot().restore(paused(story).snapshot(), [build(story.replaceAll(from, to))]));

test.each([
  [':gold = 10 ⏎~ gold -= 6 ⏎You pay. ⏎⏎You have {gold}.', 'gold', 'money', 'variable "s.gold"'],
  [':v = 1 ⏎$ f(n) ⏎→~ v += n ⏎~ f(1) ⏎Wait. ⏎⏎End.', ':v = 1 ⏎$ f(n)', '$ f(n) ⏎→:v = 1', 'variable "s.v"'],
  ['% K ⏎→:hp = 5 ⏎:o = K ⏎~ o.hp := 3 ⏎Wait. ⏎⏎{o.hp}', 'hp', 'life', 'needs "s.K.hp"'],
  ['% K ⏎→:hp = 5 ⏎:o = K ⏎~ o ⏎Wait. ⏎⏎{o.hp}', 'K', 'J', '"s.K"'],
  ['$ f ⏎→~ 1 ⏎~ f ⏎Wait. ⏎⏎{f.seen}', 'f', 'g', 'function "s.f"'],
  ['$ f(n) ⏎→@n ⏎:r = &f ⏎~ &r ⏎Wait. ⏎⏎{r(1)}', 'f', 'g', 'needs "s.f"'],
  ['$ f(n) ⏎→:v = n ⏎→~ v += 1 ⏎→Wait. ⏎⏎→{v} ⏎~ f(3)', 'v', 'w', 'variable "s.f(n).v"'],
  ['$ f(n) ⏎→:v = 1 ⏎→~ v += n ⏎→Wait. ⏎⏎→{v} ⏎~ f(3)', 'v', 'w', 'variable "v"'],
  ['~ 1 ⏎→Wait. ⏎⏎End.', 'End.', '~~ ⏎→Else. ⏎End.', 'a new ~~'],
  ['~ 1 ⏎→Wait. ⏎⏎End.', 'End.', '~~ 1 ⏎→Else. ⏎End.', 'a new ~~'],
  ['~ 1 ⏎Wait. ⏎⏎End.', 'End.', '~~ ⏎→Else. ⏎End.', 'no longer fits'],
])('a restore of %s is refused when %s becomes %s', (story, from, to, reason) => {
  expect(() => restored(story, from, to)).toThrow(reason);
});

test.each([
  ['~ 1 ⏎→Wait. ⏎⏎→In. ⏎Out. ⏎End.', 'End.', '~~ ⏎→Else. ⏎End.', 'In.Out.End.'],
  ['~ 1 ⏎→Wait. ⏎⏎End.', 'End.', '~ 0 ⏎End. ⏎~~ ⏎→Else.', 'End.Else.'],
  ['$ f ⏎~ f ⏎Wait. ⏎⏎End.', '$ f ⏎~ f', '$ f ⏎$ g ⏎~ f', 'End.'],
  ['% K ⏎→:hp = 5 ⏎:o = K ⏎~ o.hp := 3 ⏎Wait. ⏎⏎{o.hp}', '= 5', '= 5 ⏎→:mp = 1', '3'],
  ['Wait. ⏎⏎(end', '(end', 'More.', 'More.'],
])('a restore of %s goes on when %s becomes %s', (story, from, to, expected) => {
  expect(restored(story, from, to)).toBe(expected);
});

test('a renamed variable is seen in a file where nothing is paused', () => {
  const story = (name) => build(`:${name} = 1`, { with: [{ file: 'inn.ans', source: 'Wait.\n\nEnd.' }] });
  const root = createRoot();
  root.declare(story('gold'));
  const code = expression('s.gold += 1; inn');
  const state = started(code, root);
  state.step();
  expect(play(createRoot().restore(state.snapshot(), [story('gold'), code]))).toBe('End.');
  expect(() => createRoot().restore(state.snapshot(), [story('money'), code])).toThrow('variable "s.gold"');
});

test('what a save has left over does not refuse a restore of the same story', () => {
  const root = createRoot();
  play(started(build(':gold = 1 ⏎{gold}'), root));
  const patched = createRoot();
  patched.load(root.save());
  const story = build(':money = 1 ⏎Wait. ⏎⏎{money}');
  const state = started(story, patched);
  state.step();
  expect(play(createRoot().restore(state.snapshot(), [story]))).toBe('1');
});

describe.each(['§ q', '(gone'])('a function starts from its top when its checkpoint becomes %s', (line) => {
  const STORY = '$ f ⏎→Top. ⏎→§ p ⏎→End. ⏎~ f ⏎⏎~ f';

  test('after a restore', () => expect(restored(STORY, '§ p', line)).toBe('Top.End.'));

  test.each(['save', 'snapshot'])('after loading a %s', (kind) => {
    const root = createRoot();
    root.load(paused(STORY)[kind](), { merged: true });
    expect(play(started(build(STORY.replace('§ p', line)), root))).toMatch(/^Top.End. ¦/);
  });
});
