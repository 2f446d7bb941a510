// A program prepares each routine on demand. Nothing may be able to tell a trusted one from one that has been verified
// and then prepared in full.
import { describe, expect, test } from 'vitest';
import { BytecodeError, compile, createState, disassemble, loadProgram } from '../../index.ts';
import { loadProgram as loadInCore } from '../../runtime/core.ts';
import { anselme1 } from '../../v1/index.ts';
import { writeImage } from '../../vm/code/bytecode.ts';
import { Op } from '../../vm/code/instructions.ts';
import type { Program, Routine } from '../../vm/code/program.ts';
import { breakpoints } from '../../vm/exec/breakpoints.ts';
import { play, seeded, story, summary } from '../support/play.ts';
import { scriptsIn } from '../support/scripts.ts';

const trusted = (bytes: Uint8Array) => loadProgram(bytes, { trusted: true }) as Program;

function verified(bytes: Uint8Array): Program {
  const program = loadProgram(bytes) as Program;
  program.prepareAll();
  return program;
}

const SCRIPTS = [
  // The files of the example in Anselme 1 do not compile one by one.
  ...scriptsIn('examples').filter(({ dialect }) => dialect === 2),
  // The workloads that take no size would stop at millions of breakpoints.
  ...scriptsIn('bench/workloads').filter(({ source }) => /\binput\b/.test(source)),
];

const MIXED = story([
  ':name = "Ada"',
  ':$twice(n::is number=2)',
  '\t:body = attached block!',
  '\tfor(:i, range(n))',
  '\t\tbody!',
  ':$counter',
  '\t:count = 0',
  '\t$() (count += 1; count)',
  ':next one = counter!',
  ':$scene',
  '\ttwice!',
  '\t\t| {name} counts {next one!} and {([1, 2]!map($(x) x * next one!))(2)}.',
  '\t\ttwice(1)',
  '\t\t\t*| Go on',
  '\t\t\t\t| {%"Onward"}, {($() name)!}.',
  '\t\t\t---',
  'scene!',
]).toBytes();

const STORIES: [string, Uint8Array][] = [
  ['blocks, closures and texts', MIXED],
  ...SCRIPTS.map(({ file, source, dialect }): [string, Uint8Array] => [
    file,
    compile(source, { file, dialect, host: ['input'] }).toBytes(),
  ]),
];

function begin(program: Program) {
  const root = createState({ seed: 1, dialects: [anselme1] });
  root.define('input', 5);
  const state = root.branch();
  state.run(program);
  return state;
}

/** Up to 30 events, with seeded choices. `between` may swap the state after each. */
function transcript(program: Program, between = (state: ReturnType<typeof begin>) => state) {
  const random = seeded(1);
  const seen = [];
  for (let state = begin(program); state.active && seen.length < 30;) {
    const event = state.step();
    seen.push(event.type === 'return' ? String(event.value) : summary(event));
    if (state.active) state = between(state);
    if (state.current?.type === 'choice') state.current.choose(random(state.current.choices.length));
  }
  return seen;
}

const factsOf = (routine?: Routine) =>
  routine && [routine.start, routine.slots, routine.frameSize, routine.cost, routine.linkNames];

describe.each(STORIES)('%s', (_, bytes) => {
  const expected = verified(bytes);

  test('plays the same, and ends up with the same code and tables', () => {
    const program = trusted(bytes);
    expect(transcript(program)).toEqual(transcript(expected));
    expect(program.routines.map(factsOf)).toEqual(expected.routines.map(factsOf));
    expect(program.layouts.map(({ start, end }) => [start, end])).toEqual(
      expected.layouts.map(({ start, end }) => [start, end]),
    );
    expect(program.heights).toEqual(expected.heights);
    expect(program.code).toEqual(expected.code);
  });

  test('answers for any address as its first question', () => {
    const questions = [
      (program: Program, pc: number) => factsOf(program.routineAt(pc)),
      (program: Program, pc: number) => factsOf(program.routineFrom(pc)),
      (program: Program, pc: number) => factsOf(program.blockAt(pc)),
      (program: Program, pc: number) => program.layoutsAt(pc).map(({ start }) => start),
    ];
    expected.scan(0, expected.code.length, (_, pc) => {
      for (const ask of questions) expect(ask(trusted(bytes), pc)).toEqual(ask(expected, pc));
      const block = expected.blocks.find(({ lineStart, start }) => lineStart <= pc && pc < start);
      expect(expected.blockAt(pc)).toBe(block);
    });
    expect(disassemble(trusted(bytes))).toBe(disassemble(expected));
  });

  test('takes the same snapshots, and restores them into a fresh load', () => {
    const resumed = (load: typeof trusted) => {
      const snapshots: Uint8Array[] = [];
      const seen = transcript(load(bytes), (state) => {
        snapshots.push(state.snapshot());
        return createState({ dialects: [anselme1] }).restore(snapshots.at(-1)!, [load(bytes)]);
      });
      return { seen, snapshots };
    };
    expect(resumed(trusted)).toEqual(resumed(verified));
  });

  test.each([0, 1, 2])('stops at the same breakpoints, on every third instruction from %i', (first) => {
    const trace = (program: Program) => {
      const addresses: number[] = [];
      program.scan(0, program.code.length, (_, pc) => addresses.push(pc));
      const hits: number[] = [];
      breakpoints(program).add(new Set(addresses.filter((_, i) => i % 3 === first)), (_, pc) => hits.push(pc));
      return { seen: transcript(program), hits };
    };
    expect(trace(trusted(bytes))).toEqual(trace(verified(bytes)));
  });
});

test('the mixed story reaches all that it is there for', () => {
  expect(play(begin(trusted(MIXED)), { picks: ['Go on', 'Go on'] })).toEqual([
    'Ada counts 1 and 6.',
    '*Go on',
    'Onward, Ada./Ada counts 4 and 12.',
    '*Go on',
    'Onward, Ada.',
  ]);
});

test.each([true, false])('only the routines that run are prepared, with trusted: %s', (trusted) => {
  const program = loadProgram(story([':$a', '\t| A', ':$b', '\t| B', 'b!']).toBytes(), { trusted }) as Program;
  expect(play(begin(program))).toEqual(['B']);
  expect(program.analysis.routines.map(({ isPrepared }) => isPrepared)).toEqual([false, true]);
});

test('a string is found by its index, and an index that is out of range gives the empty string', () => {
  const program = trusted(story('["one", "", "three"]').toBytes());
  const { length } = program.image.lengths;
  expect([2, 1, 0].map((index) => program.string(index))).toEqual(['three', '', 'one']);
  expect([-1, length, length + 1].map((index) => program.string(index))).toEqual(['', '', '']);
});

describe.each([
  ['the runtime', loadProgram],
  ['the core', loadInCore],
])('%s', (_, load) => {
  const { image } = verified(story('1').toBytes());
  // The constant is missing, but nothing reaches the instruction.
  const unsound = writeImage({ ...image, code: [Op.Integer, 7, Op.Return, 0, Op.Number, 9] });

  test('skips the verifier only when told to', () => {
    expect(createState().eval(load(unsound, { trusted: true }))).toBe(7);
    for (const options of [undefined, {}, { trusted: false }])
      expect(() => load(unsound, options)).toThrow('bad number');
  });

  test.each([{ bundled: [unsound] }, { translation: unsound }])('treats the files inside a program alike', (parts) => {
    const bytes = writeImage({ ...image, ...parts });
    expect(load(bytes, { trusted: true }).toBytes()).toEqual(bytes);
    expect(() => load(bytes)).toThrow('bad number');
  });

  test.each([true, false])('refuses strings whose lengths do not add up, with trusted: %s', (trusted) => {
    const bytes = writeImage({ ...image, text: `${image.text}!` });
    expect(() => load(bytes, { trusted })).toThrow('bad strings');
  });

  test('still refuses a damaged file', () => {
    const damaged = MIXED.with(40, MIXED[40] ^ 1);
    expect(() => load(damaged, { trusted: true })).toThrow(BytecodeError);
    expect(() => load(MIXED.subarray(0, -1), { trusted: true })).toThrow('wrong checksum');
  });
});
