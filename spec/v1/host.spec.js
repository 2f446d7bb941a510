import { describe, expect, test } from 'vitest';
import { compile, createState, emit, SnapshotError } from '../../index.ts';
import * as core from '../../runtime/core.ts';
import { anselme1 } from '../../v1/index.ts';
import { build, createRoot, expression, play, started, summary } from './support.js';

const valueIn = (state, code) => state.toJS(state.eval(expression(code)));

test('a state without the dialect names the import', () => {
  expect(() => createState().run(build('a'))).toThrow('import { anselme1 } from "anselme-vm/v1"');
});

test('the core entry needs no other feature', () => {
  expect(play(started(build('> a ⏎→b'), core.createState({ dialects: [anselme1] })))).toBe('> a ¦ b');
});

test('Anselme 2 is unchanged in a state that has the dialect', () => {
  expect(play(started(compile('| {"a "}\n| {" b"}\n---\n[1 < 0, 0 | 1]'), createRoot()))).toBe('a  b ¦ = [false,0]');
});

test('values cross in both directions', () => {
  const root = createRoot();
  const got = [];
  root.define('take', '(x, times=2, more...)', (...args) => void got.push(args));
  root.define('give', '()', () => [true, null, { k: [false] }]);
  root.define('bag', ['a']);
  const script = '~ take([(), a=1, {k=(), 2::"t"}]); take(times=3, x=&s); take(1, 2, 3) ⏎~ bag!insert(give) ⏎{bag}';
  expect(play(started(build(script, { host: ['take(x, times=2, more...)', 'give()', 'bag'] }), root))).toBe(
    '[a, [1, , {k=[0]}]]',
  );
  expect(got[0]).toEqual([[null, { a: 1 }, { 2: 2 }], 2]);
  expect([String(got[1][0]), got[1][1], got[2]]).toEqual(['&s', 3, [1, 2, 3]]);
});

test("a host's event overtakes the buffer, and a promise gives its value", async () => {
  const root = createRoot();
  root.define('ping', '()', () => emit('ping'));
  root.define('later', '()', async () => true);
  const state = started(build('a{ping}{later}', { host: ['ping()', 'later()'] }), root);
  const events = [];
  for await (const event of state.events()) events.push(summary(event, state));
  expect(events).toEqual(['custom', 'a1', undefined]);
});

test("the run's tags fill in what is absent or nil", () => {
  const state = createRoot().branch();
  state.run(build('# a=2 ⏎→x ⏎→y# a=()'), { tags: { a: 1 } });
  expect(play(state)).toBe('{"a":2}x{"a":1}y');
});

test('an expression finds the names of the declared story', () => {
  const root = createRoot();
  root.declare(build(':l = [1] ⏎% C ⏎→:hp = 1 ⏎:o = C ⏎$ f(a) ⏎→@a + 1', { file: 'inn.ans' }));
  expect(valueIn(root, 'inn.l(1) += 1; inn.o.hp := 4; inn.f(1), inn.l(1)!inn.f, inn.o.hp, (&inn.f)(0)')).toEqual([
    2, 3, 4, 1,
  ]);
  expect(() => valueIn(root, 'inn.nothing')).toThrow('"inn.nothing" is not defined');
});

test('evalLocal and interrupt start from the paused line', () => {
  const state = started(
    build(':x = 1 ⏎$ f(n) ⏎→:x = 2 ⏎→a ⏎⏎→b ⏎$ g ⏎→:x = 3 ⏎→c ⏎⏎→d ⏎~ f(7) ⏎~ s.x := 9 ⏎~ g # t=1'),
  );
  state.step();
  expect(state.evalLocal(expression('n + x'))).toBe(9);
  state.step();
  state.interrupt(expression('x, s.x, g.seen'));
  expect(play(state)).toBe('= [3,1,0]');
});

test.each(['a', '> a', '$ f ⏎→a ⏎~ f'])('evalLocal and interrupt work at the last event of %s', (story) => {
  const state = started(build(story));
  state.step();
  expect(state.evalLocal(expression('1'))).toBe(1);
  state.interrupt(build('b ⏎⏎c', { file: 'code', namespace: '' }));
  expect(summary(state.step())).toBe('b');
  state.interrupt(expression('2'));
  expect(play(state)).toBe('= 2');
});

test.each([':x = 10', ':x = 5 + 5'])('a conflict over %s has the first value as its base', (story) => {
  const root = createRoot();
  root.declare(build(story));
  const onConflict = (_, base, own, parent) => parent + own - base;
  const branches = ['s.x -= 3', 's.x += 5', 's.x'].map((code) => {
    const branch = root.branch({ onConflict });
    branch.eval(expression(code));
    return branch;
  });
  for (const branch of branches) branch.merge();
  expect(valueIn(root, 's.x')).toBe(12);
});

test.each([
  ['read-committed', '> a ¦ b'],
  ['repeatable-read', '> a ¦ top'],
])('a call in a %s branch reads a bookmark that another branch sets later', (isolation, expected) => {
  const root = createRoot();
  const story = build('$ f ⏎→top ~ 👁️ ⏎→@ ⏎→§ p ⏎→→b ⏎~ f ⏎> a ⏎⏎~ f');
  const state = root.branch({ isolation });
  state.run(story);
  const menu = state.step();
  root.eval(expression('s.f.🔖 := &s.f.p'));
  menu.choose(0);
  expect(`${summary(menu)} ¦ ${play(state)}`).toBe(expected);
});

test("defined knows a story's names, and watch and speakers are refused", () => {
  const root = createRoot();
  root.declare(build(':x = 1 ⏎$ f'));
  expect(['s.x', 's.f', 's.f.seen', 's.y'].map((name) => root.defined(name))).toEqual([true, true, true, false]);
  expect(() => root.watch('s.x', () => {})).toThrow('watch does not work with Anselme 1');
  expect(() => build('a', { speakers: ['Ada'] })).toThrow('leave out "speakers"');
});

describe('runs', () => {
  const STORY = ':n = 0 ⏎:l = [] ⏎~ n += 1; l!insert(n) ⏎§ p ⏎~ n += 10; l!insert(n) ⏎a ⏎⏎~ error("stop")';

  test('an error loses what was not merged, even if the game merges', () => {
    const state = started(build(STORY));
    play(state);
    state.merge();
    expect(valueIn(state.parent, 's.n, s.l, s.seen')).toEqual([1, [1], 0]);
  });

  test('reads are repeatable until a merge', () => {
    const root = createRoot();
    const state = started(build(':n = 0 ⏎§ p ⏎{n} ⏎⏎{n} ⏎§ q ⏎{n}'), root);
    root.eval(expression('s.n := 1'));
    const first = summary(state.step());
    root.eval(expression('s.n := 2'));
    expect([first, play(state)]).toEqual(['1', '12']);
  });

  test('a save holds what was evaluated, without constants, and resumes in a newer script', () => {
    const script = (version) =>
      `:a = ${version} ⏎:b = ${version} ⏎::c = ${version} ⏎:l = [] ⏎:m = l ⏎~ a; c; m ⏎§ p ⏎→{a}{b}{c}{l == m}`;
    const state = started(build(script(1)));
    play(state);
    const root = createRoot();
    root.load(state.parent.save());
    expect(play(started(build(script(2)), root))).toBe('1221');
  });

  test('rewind takes back variables, counters, merges and a failure', () => {
    const state = started(
      build(':n = 0 ⏎> a ⏎→~ n += 1 ⏎→§ p ⏎→~ error("x") ⏎> b ⏎⏎{n}{p.reached}'),
      createRoot({ history: 9 }),
    );
    expect(play(state)).toMatch(/^> a \/ b ¦ error/);
    state.rewind(1);
    state.current.choose(1);
    expect(play(state)).toBe('00');
  });

  test.each([
    ['~? 1', 'instructions'],
    [':l = [] ⏎~? l!insert(1)', 'collectionSize'],
    [':t = "a" ⏎~? t += t', 'stringLength'],
    ['~? 1 ⏎→a', 'collectionSize'],
    [':l = [] ⏎~? 1 ⏎→~ l := [l, l] ⏎→~ "{l}"', 'stringLength'],
  ])('%s stops at a limit', (script, limit) => {
    const root = createRoot({
      limits: { instructions: limit === 'instructions' ? 1e4 : 1e7, collectionSize: 1000, stringLength: 1000 },
    });
    expect(play(started(build(script), root))).toContain(`limits.${limit}`);
  });

  test('a step can pause after any instruction', () => {
    const program = build(':x = f(2) ⏎$ f(a::number) ⏎→t ⏎→@a ⏎# k=x ⏎→§ p ⏎→→[{x}# j=1] ⏎~ !p.seen & p');
    let state = started(program);
    const events = [];
    while (state.active) {
      const event = state.step({ budget: 1 });
      if (event.type !== 'pause') events.push(summary(event, state));
      if (state.active) state = createRoot().restore(state.snapshot(), [program]);
    }
    expect(events.filter(Boolean).join(' ¦ ')).toBe(play(started(program)));
  });
});

describe('a restore after an edit', () => {
  const STORY =
    ':gold = 1 ⏎::fee = 2 ⏎$ inn ⏎→Hello {gold} {fee}. ⏎→> Drink ⏎→→~ gold += 1 ⏎→→Cheers. ⏎→> Leave ⏎⏎→Bye {gold} {fee}. ⏎~ inn # at="inn" ⏎End.';
  const plain = (text) => text.replaceAll('{"at":"inn"}', '');
  function restored(from, to) {
    const state = started(build(STORY));
    while (state.step().type !== 'choice');
    const copy = createRoot().restore(state.snapshot(), [build(STORY.replace(from, to))]);
    const menu = summary(copy.current);
    copy.current.choose(0);
    return plain(`${menu} ¦ ${play(copy)}`);
  }

  test.each([
    ['Drink', 'Have a drink', '> Have a drink / Leave ¦ Cheers. ¦ Bye 2 2.End.'],
    ['Cheers.', 'Cheers. ⏎→→~ gold += 5', '> Drink / Leave ¦ Cheers. ¦ Bye 7 2.End.'],
    ['→Hello', '→New. ⏎→Hello', '> Drink / Leave ¦ Cheers. ¦ Bye 2 2.End.'],
    ['End.', ':more = 4 ⏎$ g ⏎→{more} ⏎~ g', '> Drink / Leave ¦ Cheers. ¦ Bye 2 2.4'],
    ['fee = 2', 'fee = 3', '> Drink / Leave ¦ Cheers. ¦ Bye 2 3.End.'],
    ['> Leave', '> Leave ~ 1', '> Drink / Leave ¦ Cheers. ¦ Bye 2 2.End.'],
  ])('goes on when %s becomes %s', (from, to, expected) => expect(restored(from, to)).toBe(expected));

  test.each([
    ['~ inn # at="inn" ⏎', ''],
    ['at="inn"', 'at="bar"'],
    [/inn(?!")/g, 'tavern'],
    [/gold/g, 'coins'],
    [/:gold = 1 ⏎(.*?)⏎→Hello/g, '$1⏎→:gold = 1 ⏎→Hello'],
  ])('is refused when %s becomes %s', (from, to) => expect(() => restored(from, to)).toThrow(SnapshotError));
});
