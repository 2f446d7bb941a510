import { describe, expect, test } from 'vitest';
import { exploring, hub, script } from './helpers.ts';

const scripts = (count: number) =>
  Array.from({ length: count }, (_, i) => [`:s${i} = "s${i}"!script`, `  | Topic ${i}`]).flat();
const asking = (count: number) => Array.from({ length: count }, (_, i) => [`*| Ask ${i}`, `  s${i}!`]).flat();

describe('a hub ends in a complete search', () => {
  test.each([
    ['with scripts whose runs nothing reads', hub(scripts(20), ...asking(20)), 1],
    [
      'with one script that reads its own',
      hub([...scripts(9), ':t = "t"!script', '  run > 1 & 1'], ...asking(9), '*| T', '  t!'),
      3,
    ],
    ["with a read of another's", hub(scripts(9), ...asking(9), 's3.run == 0 & 1'), 2],
    [
      'with checks in any order',
      hub([':s = "s"!script', '  1'], '*| A', '  s.check(#a)', '*| B', '  s.check(#b)', 's.reached(#a, 0) > 1 & 1'),
      9,
    ],
    ['with a count that is only shown', hub([':n = 0'], 'n += 1', '| Visit {n}', '*| Stay {n}'), 1],
    ['with a count that is compared', hub([':n = 0'], '*| Stay', '  n += 1', 'n >= 3 & 1'), 5],
    ['with a count that falls', hub([':n = 2'], '*| Stay', '  n -= 1', 'n < 0 & 1'), 4],
    ['with a persistent count', hub([':&n => "visits"!persist(0)'], 'n += 1', 'n == 1 & 1', '*| Stay'), 2],
    [
      'with a count on the stack',
      script(':$f', '  :n = 0', '  while($true)', '    n += 1', '    *| Stay', '    ---', 'f!'),
      1,
    ],
    ['with visits that are only shown', hub([':$a', '  | {visits(a)}'], '*| A', '  a!'), 1],
    [
      'with visits that are compared',
      hub([':$a', '  | A', ':$b', '  | B'], '*| A', '  a!', '*| B', '  b!', 'visits(a) > 1 & 1'),
      3,
    ],
    ['with a label that is asked about', hub([], '*| A', '  #a', '*| B', '  #b', 'visited(#a) & 1'), 2],
    [
      'with visits through a parameter',
      hub([':$a', '  | A', ':$seen(s) visited(s)'], '*| A', '  a!', 'seen(a) & 1'),
      2,
    ],
    ['with words that are only shown', hub([], '| {cycle["a", "b", "c"]} {vary["d", "e"]}', '*| Stay'), 1],
    ['with words that decide', hub([], 'cycle["a", "b", "c"] == "c" & 1', '*| Stay'), 4],
    ['that goes to itself', script(':$hub', '  *| Again', '    go to(hub)', '  *| Leave', 'go to(hub)'), 1],
    ['that goes to a label', script('#top', '*| Again', '  go to(#top)', '*| Leave', '| Bye'), 1],
    ['with next', hub(scripts(3), '*| Talk', '  next[s0, s1, s2]'), 4],
    ['with cycle', hub(scripts(3), '*| Talk', '  cycle[s0, s1, s2]'), 3],
    [
      'with storylets',
      hub([':a = storylet("a")', '  1', ':b = storylet("b")', '  1'], '*| Wait', '  play storylet[a, b]'),
      4,
    ],
    [
      'with once',
      script('menu!', '  once choice(| A)', '  once choice(| B)', '  *| Wait', '  *| Leave', '    leave menu!'),
      4,
    ],
    ['that calls itself', script(':$hub', '  *| Again', '    hub!', '  *| Leave', '  ---', 'hub!', '| Bye'), 2],
    [
      'that is a script and calls itself',
      script(':hub = "hub"!script', '  *| Again', '    hub!', '  *| Leave', '  ---', 'hub!', '| Bye'),
      2,
    ],
  ])('%s', (_, source, states) => {
    expect(exploring(source)).toMatchObject({ gaps: [], errors: [], states });
  });
});

describe('a count is told apart wherever the story can tell', () => {
  const counting = (before: string[], step: string, test: string) =>
    hub(before, '*| Step', `  ${step}`, '*| Test', `  ${test}`);
  const plain = (test: string, ...before: string[]) => counting([':n = 0', ...before], 'n += 1', test);
  const runs = (test: string, ...before: string[]) => counting([...scripts(2), ...before], 's0!', test);
  const fail = 'error("five")';

  test.each([
    ['compared', plain(`n == 5 & ${fail}`)],
    ['computed with', plain(`n * 2 == 10 & ${fail}`)],
    ['copied', plain(`:m = n; m == 5 & ${fail}`)],
    ['added into another', plain(`m = n + 1; m == 6 & ${fail}`, ':m = 0')],
    ['given by a comparison', plain(`(0 < n) == 5 & ${fail}`)],
    ['compared with one of two constants', plain(`n == (true & 5 | 1) & ${fail}`)],
    ['compared with a branch', plain(`n == if(true, $5, $1) & ${fail}`)],
    ['put in a string', plain(`"{n}" == "5" & ${fail}`)],
    ['put in a text that is kept', plain(`(| {n}) == (| {5}) & ${fail}`)],
    ['shown by an overload', plain('| {n}', `:$format(x::is number) (x == 5 & ${fail}; "")`)],
    ['compared by an overload', plain('n < 0', `:$_<_(x::is number, y::is number) x == 5 & ${fail}`)],
    ['read through a function', plain(`f.n == 5 & ${fail}`, ':f = $1')],
    ['read by a computed name', plain(`f.("" + "n") == 5 & ${fail}`, ':f = $1')],
    ['read through an alias', plain(`m == 5 & ${fail}`, ':&m => n')],
    ['seen by a check', counting([':ok = true', ':n::($(v) (ok = v != 5; true)) = 0'], 'n += 1', `!ok & ${fail}`)],
    ['behind two aliases', counting([':&a => "k"!persist(0)', ':&b => "k"!persist(0)'], 'a += 1', `b == 5 & ${fail}`)],
    ['behind a computed key', counting([':&a => "k"!persist(0)'], 'a += 1', `persist("" + "k", 0) == 5 & ${fail}`)],
    ['a run', runs(`s0.run == 5 & ${fail}`)],
    ['a run, by a parameter', runs(`of(s0) == 5 & ${fail}`, ':$of(s1) s1.run')],
    ['a run, by a name that is assigned', runs(`s1.run == 5 & ${fail}`, 's1 = s0')],
    ['a run, by its key', runs(`persist("s0.run", 0) == 5 & ${fail}`)],
    ['a run, by a twin', runs('twin!', `:twin = "s0"!script`, `  run == 5 & ${fail}`)],
    ['a run, in a function', runs('twin!', `:twin = script("s0", $run == 5 & ${fail})`)],
    ['a check', counting(scripts(1), 's0.check(#a)', `s0.reached(#a, 0) == 5 & ${fail}`)],
    ['a storylet', counting([':a = storylet("a")', '  1'], 'a!', `times played("a") == 5 & ${fail}`)],
  ])('%s', (_, source) => {
    expect(exploring(source, { maxStates: 60 }).errors).toMatchObject([
      { message: 'five', choices: [1, 1, 1, 1, 1, 2], isReplayed: true },
    ]);
  });

  test('one that rises and falls is never taken for plenty', () => {
    const source = hub(
      [':n = 0', ':ups = 0'],
      'if(ups < 6)',
      '  *| Up',
      '    n += 1; ups += 1',
      'else!',
      '  *| Down',
      '    n -= 1',
      '    n == 0 & error("back")',
    );
    expect(exploring(source, { maxStates: 60 }).errors[0].choices).toHaveLength(12);
  });

  test('calls that have more to do are not left out', () => {
    const source = script(
      ':n = 0',
      ':$hub',
      '  *| Again',
      '    hub!',
      '    n += 1',
      '  *| Leave',
      '  ---',
      'hub!',
      'n == 4 & error("four")',
    );
    expect(exploring(source, { maxStates: 60 })).toMatchObject({
      errors: [{ choices: [1, 1, 1, 1, 2] }],
      varied: ['the calls in progress'],
    });
  });

  test('nor are the ends of scripts whose runs are read', () => {
    const source = script(
      ':hub = "hub"!script',
      '  *| Again',
      '    hub!',
      '  *| Leave',
      '  ---',
      'hub!',
      'hub.run == 5 & error("five")',
    );
    expect(exploring(source)).toMatchObject({ gaps: [], errors: [{ choices: [1, 1, 1, 1, 2] }] });
  });
});

test('an ignored variable is left out of states, and keeps its value', () => {
  const source = hub([':log = *[]'], '*| Note', '  log!insert(1)', '  *| Read', '    log(1)', '  ---');
  expect(exploring(source, { maxStates: 60 })).toMatchObject({ gaps: ['states'], varied: ['log'] });
  expect(exploring(source, { ignore: ['log'] })).toMatchObject({ gaps: [], errors: [], states: 2 });
});
