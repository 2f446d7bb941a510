import { expect, test } from 'vitest';
import { exploring, hub, script } from './helpers.ts';

test('a hub that waits ends in a complete search', () => {
  const found = exploring(hub([], '*| Rest', '  wait(30)', '  | Rested'));
  expect(found).toMatchObject({ gaps: [], errors: [], unreached: [], usesClock: true });
  expect(exploring(hub([])).usesClock).toBe(false);
});

test('the time left on a timer is part of a state, and its error has a route', () => {
  const source = hub(['after(10)', '  error("boom")'], '*| Nap', '  wait(1)', '*| Sleep', '  wait(4)');
  expect(exploring(source)).toMatchObject({
    gaps: [],
    states: 10,
    errors: [{ message: 'boom', line: 2, choices: [2, 2, 2], isReplayed: true }],
  });
});

test('each path has its own timers', () => {
  const source = script(
    ':lit = false',
    '*| Light',
    '  after(1)',
    '    lit = true',
    '*| Leave it',
    '---',
    '*| Wait',
    '---',
    'wait(2)',
    'if(lit)',
    '  | Bright',
    'else!',
    '  | Dark',
  );
  expect(exploring(source).findings.map(({ text, route }) => [text, route.choices])).toEqual([
    ['Bright', [1, 1]],
    ['Dark', [2, 1]],
  ]);
});

test("a timer's block that waits keeps its place and its variables", () => {
  const source = hub(
    ['after(0)', '  :n = 0', '  for(:i, range(3))', '    wait(1)', '    n += i', '  error("sum {n}")'],
    '*| Nap',
    '  wait(1)',
  );
  expect(exploring(source)).toMatchObject({
    gaps: [],
    errors: [{ message: 'sum 6', choices: [1, 1, 1], isReplayed: true }],
  });
});

test('a repeating timer comes round to the same state', () => {
  const found = exploring(hub([':ticks = 0', 'every(3)', '  ticks += 1'], '*| Nap', '  wait(1)'), { maxStates: 100 });
  expect(found.gaps).toEqual([]);
});

test('a wait that nothing ends is an error', () => {
  expect(exploring(script('*| Go', '  wait until($false)')).errors).toMatchObject([
    { line: 2, choices: [1], isReplayed: true },
  ]);
});

test('a menu that only a timer lets the player leave is no trap', () => {
  const locked = [':locked = true', 'while($locked)', '  *| Knock', '  ---'];
  expect(exploring(script(...locked)).traps).toHaveLength(1);
  expect(exploring(script(locked[0], 'after(5)', '  locked = false', ...locked.slice(1))).traps).toEqual([]);
});

test.each([
  ['a time limit', 1, ['time limit(5)', '  *| Again', '    go to(#top)', '  *| Stop']],
  ['a timer that outlasts the wait', 1, ['after(3)', '  | Bang', 'wait(2)', '*| Again', '  go to(#top)', '*| Stop']],
  ['an unfinished tween', 1, ['x = 0', 'tween(>x, 8, 4, key="x")', 'wait(2)', '*| Again', '  go to(#top)', '*| Stop']],
  ['a handle in a variable', 1, ['x = after(1, $1)', 'wait(x)', '*| Again {running(x)}', '  go to(#top)', '*| Stop']],
])('a loop that sets %s on each round comes back to the same state', (_, states, lines) => {
  expect(exploring(script(':x = 0', '#top', ...lines))).toMatchObject({ gaps: [], errors: [], states });
});

test('states differ in which of two like timers a variable holds', () => {
  const source = script(
    ...[':first = after(5, $1)', ':second = after(5, $1)', ':held = ()'],
    ...['*| First', '  held = first', '*| Second', '  held = second', '---'],
    ...['*| Cancel it', '  cancel(held)', '---'],
    'running(first) & error("wrong one")',
  );
  expect(exploring(source).errors).toMatchObject([{ message: 'wrong one', choices: [2, 1], isReplayed: true }]);
});

test('what a script puts inside a handle is part of a state', () => {
  const source = hub(
    [':inside = after(5, $1)!value'],
    ...['*| Add', '  inside!insert(1)', '  inside!len == 3 & error("full")'],
  );
  expect(exploring(source)).toMatchObject({ gaps: [], errors: [{ message: 'full', choices: [1, 1, 1] }] });
});
