/** Random scripts in which every line runs. Whenever the checks give an error, the VM must fail too. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile, createState } from '../../../index.ts';
import { check } from './helpers.ts';

const RUNS = Number(process.env.FUZZ_RUNS ?? 500);

// Two names of the library, one of them a fallback, since each binds in its own way.
const name = fc.constantFrom('a', 'a', 'b', 'len', 'min');
const value = fc.oneof(fc.constantFrom('1', '"s"', '[1]', '$() 1', '$(x) x', '$(x::is number) x'), name);
const simple = fc.tuple(name, value, fc.nat(13)).map(([n, v, form]) => [
  // prettier-ignore
  [
    `:${n} = ${v}`, `:${n} = ${v}`, `:${n} = ${v}`, `:@${n} = ${v}`, `:${n}::constant = ${v}`, `${n} = ${v}`, `[${n}]`,
    `${n}(${v})`, `${n}!`, `${n} + 1`, `true & (:${n} = ${v})`, `false & (:${n} = 1)`, `(:${n}, :z) = [${v}, 1]`,
    `:&${n} = $() 1`,
  ][form],
]);

const indent = (lines: string[]) => lines.map((line) => `\t${line}`);

const { block } = fc.letrec<{ block: string[]; statement: string[] }>((tie) => ({
  block: fc.array(tie('statement'), { minLength: 1, maxLength: 3 }).map((parts) => parts.flat()),
  statement: fc.oneof(
    { maxDepth: 3 },
    { arbitrary: simple, weight: 3 },
    {
      weight: 2,
      arbitrary: fc
        .tuple(tie('block'), fc.option(simple, { nil: [] }), name, fc.nat(8))
        .map(([body, between, n, form]) => {
          const [head, ...after] = [
            ['_'],
            ['if(true)'],
            [`for(:${n}, [1, 2])`],
            ['t: 1 #'],
            ['*| Go', '---'],
            [':$f', 'f!'],
            [':$f', `f.:${n} = 1`, 'f!'],
            [`:$g(${n})`, 'g(1)'],
            [':s = "s"!script', 's!'],
          ][form];
          return [head, ...indent(body), ...between, ...after];
        }),
    },
  ),
}));

function fails(source: string) {
  const state = createState();
  state.run(compile(source));
  for (;;) {
    const event = state.step();
    if (event.type === 'choice') event.choose(0);
    if (!state.active) return event.type === 'error';
  }
}

test('an error is given only for a script that fails', () => {
  const seen = { clean: 0, caught: 0 };
  const start = fc.constantFrom('', ':a = 1\n:b = $(x) x\n', ':$a() 1\n:@b = "s"\n');
  const property = fc.property(start, block, (definitions, lines) => {
    const source = `${definitions}_\n${indent(lines).join('\n')}`;
    const errors = check(source).filter(({ severity }) => severity === 'error');
    if (fails(source)) return void (seen.caught += Number(errors.length > 0));
    seen.clean++;
    expect(errors, source).toEqual([]);
  });
  fc.assert(property, { seed: 7, numRuns: RUNS });
  expect(Math.min(seen.clean, seen.caught)).toBeGreaterThan(RUNS / 10);
});
