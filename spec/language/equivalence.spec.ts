// For a long run: FUZZ_RUNS=10000 FUZZ_SEED=7 npx vitest run spec/language/equivalence
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { examples } from './examples.ts';
import { CONSTANTS, generate } from './generate.ts';
import { MODES, play } from './play.ts';

const settings = { numRuns: Number(process.env.FUZZ_RUNS ?? 80), seed: Number(process.env.FUZZ_SEED ?? 1) };
const limits = { instructions: 300_000, callDepth: 300, stringLength: 10_000 };
const setup = { limits, language: 'fr' } as const;

const draws = fc.noBias(fc.array(fc.nat(9_999), { maxLength: 600, size: 'max' }));
const scripts = draws.map(generate);

/** Only an inlined definition gives its function a name, which messages use. */
const withoutMessage = (transcript: string) => transcript.replace(/(error@\w+) [^]*$/, '$1');

/**
 * A `once` without a key is stored under a name that comes from the compiled code, so only their number is compared.
 */
const withoutDerivedKeys = (transcript: string) =>
  transcript.replace(/"\{.*\}"(?=\]$)/, (saved) =>
    String(
      saved
        .replace(/once\.(?!k\d\\)[^\\]*/g, 'once')
        .slice(2, -2)
        .split(', ')
        .sort(),
    ),
  );

/** The script with the value of each constant in place of its name. */
const writtenOut = (source: string) => source.replace(/\b[A-Z]+\b/g, (name) => CONSTANTS[name]);

/** Checks that the ways of playing each script give one transcript. */
function expectAlike(playAll: (source: string) => string[]): void {
  let finished = 0;
  const behavesAlike = (source: string) => {
    const transcripts = playAll(source);
    // The ways of playing spend instructions and calls at different rates.
    fc.pre(!transcripts.some((transcript) => transcript.includes('limits.')));
    const [first, ...others] = transcripts.map(withoutMessage).map(withoutDerivedKeys);
    for (const other of others) expect(first, `\n${source}\n`).toBe(other);
    if (!first.includes('error@')) finished++;
  };
  fc.assert(fc.property(scripts, behavesAlike), settings);
  expect(finished / settings.numRuns, 'the share of scripts that run to their end').toBeGreaterThan(0.7);
}

test('a script behaves the same with inlining and fast paths on and off, and across snapshots', { timeout: 0 }, () => {
  expectAlike((source) =>
    MODES.map((mode) =>
      play(writtenOut(source), { ...setup, mode, budget: mode === 'with snapshots' ? 3000 : undefined }),
    ),
  );
});

test(
  'a script behaves the same with definitions, used or not, as with its constants written out',
  { timeout: 0 },
  () => {
    expectAlike((source) => [
      play(writtenOut(source), setup),
      play(writtenOut(source), { ...setup, define: { UNUSED: '1' } }),
      play(source, { ...setup, define: CONSTANTS }),
      play(source, { ...setup, define: CONSTANTS, mode: 'without inlining' }),
    ]);
  },
);

examples(
  'differences that long runs have found',
  `
  // A block consumer in a condition takes the block of the line.
  if(once("k") | true)
  \tprint(1)
  ⇒ print(1) print(1)

  // A branch's persistent variable survives a second restore.
  persist("k") = 1
  wait(1)
  wait(2)
  persist("k", 0)
  ⇒ wait(1) wait(2) 1

  // A restore does not let a variable that was defined at run time outlive its scope.
  :b = 2
  :$run(body=attached block!) body!
  :$_=_(x::is quoted("number"), y) y
  run!
  \t_
  \t\t:b = 3
  \t\twait(1)
  \tprint(b)
  ⇒ wait(1) print(2)
  `,
);
