/** Whatever the text, the compiler gives a program or placed errors, and a program ends without a fault of the VM. */
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile } from '../../index.ts';
import { createRoot, started } from './support.js';

const SETTINGS = { numRuns: Number(process.env.FUZZ_RUNS ?? 150), seed: 1 };
const EXAMPLE = readFileSync(new URL('../../examples/night-ferry/main.ans', import.meta.url), 'utf8');
const PRELUDE = ':a = 1\n:l = [a]\n% C\n\t:x = 0\n$ f(x=0)\n\tw{x}\n\t@&f\n$ g\n\t> c\n\t\t§ p\n';

// prettier-ignore
const fragment = fc.constantFrom(
  ...'~ ~~ ~? > # @ $ § % : :: := += = == ! != & | ; , . ( ) [ ] { } " \\ + - * / ^ _ ... 1 .5 é 😀 👁️ 🔖'.split(' '),
  'a', 'l', 'f', 'g', 'g.p', 'C', 'x', 'len', ' ', '\t', '\n', '\n\t', '\n\n', '\r', '\0',
);
const soup = fc.array(fragment, { maxLength: 30 }).map((fragments) => fragments.join(''));

const { code } = fc.letrec((tie) => ({
  code: fc.oneof(
    { depthSize: 'small' },
    fc.constantFrom('a', 'l', 'f', 'g', 'g.p', 'C', '1', '0', '"s"', '()', '&a', '&g', 'g.🔖', '👁️'),
    fc
      .tuple(tie('code'), fc.constantFrom(...'; , ~ # = | & == < + * :: .'.split(' ')), tie('code'))
      .map(([a, sign, b]) => `(${a})${sign}(${b})`),
    fc
      .tuple(
        fc.constantFrom(
          'f(…)',
          'l(…)',
          '[…]',
          '{…}',
          '"{…}"',
          '(a := …)',
          '(g.🔖 := …)',
          '(…)!',
          '!(…)',
          'constant(…)',
          'next(…)',
          'insert(l, …)',
        ),
        tie('code'),
      )
      .map(([form, inner]) => form.replace('…', inner)),
  ),
}));
const line = fc
  .tuple(
    fc.constantFrom('t{…}', 't[u ~ …] # …', '> c{…}\n\tb', '~ …\n\tb', '~~ …', '# …\n\tb', '@…\n\tb', '\n~ …'),
    code,
  )
  .map(([form, inner]) => form.replaceAll('…', inner));

const mutated = fc
  .array(fc.tuple(fc.nat(EXAMPLE.length), fc.nat(6), fragment), { maxLength: 3 })
  .map((edits) => edits.reduce((text, [at, cut, added]) => text.slice(0, at) + added + text.slice(at + cut), EXAMPLE));

function check(source) {
  let program;
  try {
    program = compile(source, {
      dialect: 1,
      file: 'main.ans',
      language: 'en',
      with: [{ source: '', namespace: 'ferry.keeper' }],
    });
  } catch (error) {
    if (error.name !== 'CompileError') throw error;
    for (const { column, sourceLine } of error.diagnostics)
      expect(column).toBeLessThanOrEqual([...sourceLine].length + 1);
    return;
  }
  const limits = { instructions: 100_000, callDepth: 100 };
  let state = started(program, createRoot({ limits }));
  for (let events = 0; state.active && events < 6; events++) {
    const event = state.step();
    if (event.type === 'error') expect(event.error.cause).toBeUndefined();
    if (event.type === 'choice') event.choose(0);
    if (state.active) state = createRoot({ limits }).restore(state.snapshot(), [program]);
  }
}

test.each([
  ['any signs', soup.map((text) => PRELUDE + text)],
  ['well-formed lines', fc.array(line, { maxLength: 4 }).map((lines) => PRELUDE + lines.join('\n'))],
  ['a damaged story', mutated],
])('%s', (_, sources) => fc.assert(fc.property(sources, check), SETTINGS));
