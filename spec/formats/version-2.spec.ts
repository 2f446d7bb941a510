/** Stored files for what only version 2 can hold: jumps and their like, and Anselme 1. WRITE_FORMATS=1 adds a missing one. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compile, createState, loadProgram } from '../../index.ts';
import { anselme1 } from '../../v1/index.ts';
import { play, summary } from '../support/play.ts';

const MENU = '*Again./*Leave.';

test.each([
  { name: 'jumps', dialect: 2, rest: ['The fire is low,/visit 3.', MENU, 'custom'] },
  { name: 'anselme1', dialect: 1, rest: ['You have 1.', MENU, 'Bye, with 1.'] },
])('the snapshot of $name resumes, with its bytecode or with the story built again', ({ name, dialect, rest }) => {
  const url = (extension: string) => new URL(`2/${name}.${extension}`, import.meta.url);
  const newRoot = () => createState({ dialects: [anselme1] });
  const built = compile(readFileSync(url('ans')), { file: `${name}.ans`, dialect });
  if (process.env.WRITE_FORMATS && !existsSync(url('ansc'))) {
    const state = newRoot().branch();
    state.run(built);
    play(state, { until: MENU });
    play(state, { picks: ['Again.'], until: MENU });
    writeFileSync(url('ansc'), built.toBytes());
    writeFileSync(url('snapshot'), state.snapshot());
  }

  expect(readFileSync(url('ansc'))[4]).toBe(2);
  for (const program of [loadProgram(readFileSync(url('ansc'))), built]) {
    const state = newRoot().restore(readFileSync(url('snapshot')), [program]);
    expect([summary(state.current), ...play(state, { picks: ['Again.', 'Leave.'] })]).toEqual([MENU, ...rest]);
  }
});
