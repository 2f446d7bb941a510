/** Random stories, explored and also played in every way through the public API. EXPLORE_RUNS=5000 makes a long run. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile, createState } from '../../../index.ts';
import { createClock } from '../../../timers/index.ts';
import { skipWait } from '../../../timers/inspect.ts';
import { exploring, script } from './helpers.ts';

const DEPTH = 5;
const RUNS = Number(process.env.EXPLORE_RUNS ?? 20);

const PRELUDE = [
  ':a = 0',
  ':b = 2',
  ':&p => "p"!persist(0)',
  ':bag = *[]',
  ':other = *[]',
  ':notes = *{}',
  ':$counter()',
  '  :n = 0',
  '  $() (n += 1; n)',
  ':tick = counter!',
];

const small = fc.integer({ min: 0, max: 3 });
const number = fc.constantFrom(
  ...'a,b,p,s.run,t.run,bag!len,other!len,notes!size'.split(','),
  's.reached(#x, 0)',
  'times played("u")',
);
const condition = fc.tuple(number, fc.constantFrom('==', '!=', '<', '>='), small).map((parts) => parts.join(' '));
const effect = fc.constantFrom(
  ...['a += 1', 'a = 0', 'b -= 1', 'b += 1', 'p += 1', 'p = p + 2', 'a = b', 'b = tick!', 'tick = counter!'],
  ...['bag!insert(1)', 'bag!remove', 'other = bag', 'bag = *[]', 'notes(a) = true', 'notes(0) = ()', 'merge branch!'],
  ...['s.check(#x)', '| Seen {a} {p} {s.run}', '| Text', '---', 'once(| Once)', 'play storylet[u, v]'],
);
const call = fc.constantFrom('s!', 't!', 'cycle[s, t]', 'next[s, t]', 's!from', 'hub!');

function blockOf(depth: number, mayCall: boolean): fc.Arbitrary<string[]> {
  const lines = [
    { weight: 4, arbitrary: effect.map((line) => [line]) },
    { weight: 2, arbitrary: condition.map((test) => [`${test} & error("wrong")`]) },
    { weight: mayCall ? 2 : 0, arbitrary: call.map((line) => [line]) },
  ];
  if (depth > 0) {
    const head = fc.oneof(
      fc.constantFrom('*| Pick', 'once choice(| Ask)'),
      condition.map((test) => `if(${test})`),
    );
    const nested = fc.tuple(head, blockOf(depth - 1, mayCall)).map(([first, block]) => [first, ...indent(block)]);
    lines.push({ weight: 3, arbitrary: nested });
  }
  return fc.array(fc.oneof(...lines), { minLength: 1, maxLength: 2 }).map((statements) => statements.flat());
}

const indent = (lines: string[]) => lines.map((line) => `  ${line}`);

const story = fc
  .tuple(blockOf(1, false), blockOf(1, false), fc.array(blockOf(1, true), { minLength: 2, maxLength: 3 }), fc.boolean())
  .map(([first, second, bodies, recurses]) => {
    const choices = bodies.flatMap((body) => ['*| Choice', ...indent([...body, ...(recurses ? ['hub!'] : [])])]);
    return script(
      ...PRELUDE,
      ...[':u = storylet("u")', '  a += 1', ':v = storylet("v")', '  b = 3'],
      ...[':s = "s"!script', ...indent([...first, '#y!checkpoint', '| After'])],
      ...[':t = "t"!script', ...indent(second)],
      ...[':$hub', ...indent(recurses ? [...choices, '---'] : ['while($p < 3)', ...indent([...choices, '---'])])],
      'hub!',
    );
  });

const timerEffect = fc.constantFrom(
  ...['t = after(3, $a += 1)', 'u = after(2, $a = 0)', 'u = t', 'cancel(t)', 'pause(u)', 'resume(t)', 'skip(u, 1)'],
  ...['t = every(2, $() (a = 1 - a), key=1)', 'u = tween(>a, 4, 4, key=2)', 'wait(1)', 'wait(2)'],
);
const timerCheck = fc
  .constantFrom('a == 1', 'a > 1', 't == u', 'time left(t) == 1', 'running(u) & running(t)')
  .map((test) => `(${test}) & error("wrong")`);

const timedStory = fc
  .array(fc.tuple(fc.array(timerEffect, { minLength: 1, maxLength: 2 }), timerCheck), { minLength: 2, maxLength: 3 })
  .map((bodies) => {
    const choices = bodies.flatMap(([effects, check]) => ['*| Choice', ...indent([...effects, 'wait(1)', check])]);
    return script(':a = 0', ':t = 0', ':u = 3', 'while($true)', '  time limit(5)', ...indent(indent(choices)));
  });

/** The fewest choices that lead to an error on each line. */
function errorsByPlaying(source: string) {
  const program = compile(source);
  const errors: Record<number, number> = {};
  const routes: number[][] = [[]];
  for (const route of routes) {
    const root = createState();
    const clock = createClock(root);
    const state = root.branch();
    state.run(program);
    for (let used = 0; state.active;) {
      const event = state.step();
      if (event.type === 'error') errors[event.error.trace[0].line] ??= route.length;
      if (clock.holds(state)) skipWait(clock, state);
      if (event.type !== 'choice') continue;
      if (used < route.length) event.choose(route[used++]);
      else {
        if (route.length < DEPTH) routes.push(...event.choices.map((_, index) => [...route, index]));
        break;
      }
    }
  }
  return errors;
}

test.each([
  ['variables', story],
  ['timers', timedStory],
])('skipping seen states loses no error, and no shortest route: %s', { timeout: 0 }, (_, stories) => {
  let erring = 0;
  fc.assert(
    fc.property(stories, (source) => {
      const found = exploring(source, { maxStates: 200 });
      const depth = Math.min(DEPTH, found.gaps.length > 0 ? found.depth : DEPTH);
      const expected = Object.entries(errorsByPlaying(source)).filter(([, length]) => length <= depth);
      const near = found.errors.filter(({ choices }) => choices.length <= depth);
      expect(Object.fromEntries(near.map(({ line, choices }) => [line, choices.length]))).toEqual(
        Object.fromEntries(expected),
      );
      expect(found.findings.filter(({ route }) => !route.isReplayed)).toEqual([]);
      erring += Number(expected.some(([, length]) => length > 1));
    }),
    { seed: 7, numRuns: RUNS },
  );
  expect(erring).toBeGreaterThan(RUNS / 10);
});
