/** Altered files are refused by name and change nothing, or else they can be used. `npm run fuzz` is the long run. */
import { describe, expect, test } from 'vitest';
import { disassemble, loadProgram } from '../../../index.ts';
import { seeded } from '../../support/play.ts';
import { alterBytes, alterDocument } from './mutations.ts';
import * as samples from './samples.ts';
import { newRoot, playOn } from './samples.ts';

const RUNS = Number(process.env.FUZZ_RUNS ?? 100);
const FIRST_SEED = Number(process.env.FUZZ_SEED ?? 0) * RUNS;

/** Gives undefined if `work` throws an error of that name. */
function unless<T>(name: string, work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error.name !== name) throw error;
  }
}

/** What a game goes on to do with a state. */
function use(state, programs = [samples.program]) {
  const saveAndRestore = () =>
    unless('SnapshotError', () => {
      newRoot().load(state.save());
      newRoot().restore(state.snapshot(), programs);
    });
  saveAndRestore();
  let events = 0;
  playOn(state, () => {
    for (const line of state.current.lines ?? []) void line.id;
    if (++events === 2) saveAndRestore();
  });
  state.merge();
  useValue(state, state.persisted());
}

function useValue(state, value) {
  unless('ScriptError', () => [state.format(value), state.toJS(value)]);
  const branch = state.active ? state.parent : state.branch();
  branch.define('found', value);
  for (const call of ['(3)!', '(4)("a")', '(5)!iter', '(6)!', '(9)!', '(10)!']) {
    unless('ScriptError', () => branch.eval(`found("kept")${call}`));
  }
}

function started(root, program = samples.program) {
  const state = root.branch();
  state.run(program);
  return state;
}

/** Whether a root that is in use accepts the bytes. If it does not, it must be as it was. */
function offer<T>(read: (root) => T, then: (root, result: T) => void): boolean {
  const root = newRoot();
  root.eval(':@mine = *[1]; "kept"!persist = mine');
  const before = root.snapshot();
  const results = unless('SnapshotError', () => [read(root)]);
  if (results) then(root, results[0]);
  else expect(Buffer.compare(root.snapshot(), before)).toBe(0);
  return results !== undefined;
}

const READERS: Record<string, [files: Uint8Array[], accepts: (bytes: Uint8Array, random) => boolean]> = {
  bytecode: [
    [samples.program.toBytes()],
    (bytes, random) => {
      const program = unless('BytecodeError', () => loadProgram(bytes));
      if (!program) return false;
      disassemble(program);
      use(started(newRoot(), program), [program]);
      unless('SnapshotError', () => newRoot().restore(samples.snapshots[random(8)], [program]));
      return true;
    },
  ],
  save: [
    [samples.save],
    (bytes) =>
      offer(
        (root) => root.load(bytes),
        (root) => {
          useValue(root, root.persisted());
          use(started(root));
        },
      ),
  ],
  snapshot: [
    samples.snapshots,
    (bytes, random) => {
      const programs = [random(2) ? samples.program : samples.edited];
      return offer(
        (root) => root.restore(bytes, programs),
        (_, state) => use(state, programs),
      );
    },
  ],
  'serialized value': [[samples.serialized], (bytes) => offer((root) => root.deserialize(bytes), useValue)],
};

describe.each(Object.entries(READERS))('%s', (_, [files, accepts]) => {
  test('is accepted as it is', () => {
    expect(samples.ending?.type).toBe('return');
    expect(files.filter((file, i) => !accepts(file, () => i % 2))).toHaveLength(0);
  });

  test.for([alterBytes, alterDocument].map((alter) => [alter.name, alter] as const))(
    '%s',
    { timeout: 0 },
    ([, alter]) => {
      let accepted = 0;
      for (let seed = FIRST_SEED; seed < FIRST_SEED + RUNS; seed++) {
        const random = seeded(seed);
        try {
          accepted += Number(accepts(alter(files[random(files.length)], random), random));
        } catch (cause) {
          throw new Error(`seed ${seed}`, { cause });
        }
      }
      // Both outcomes must occur, or the alterations say nothing of the reader.
      expect(accepted).toBeGreaterThan(0);
      expect(accepted).toBeLessThan(RUNS);
    },
  );
});
