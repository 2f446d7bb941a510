import type { Program, State } from '../../index.ts';
import { writeAnselme1 } from '../story/sources.ts';
import { compile, createState, dialog, expectEvent, loadProgram, start } from './anselme.ts';
import { type Calculator, type Narrator, readWorkload } from './engine.ts';

const ENTRY = 'anselme-vm/v1';
const { anselme1: dialect } = (await import(ENTRY)) as typeof import('../../v1/index.ts');

const createRoot = (): State => createState({ dialects: [dialect] });

/** Its variables outlast a run, so each run has a branch that is never merged. */
export const calculateAnselme1: Calculator = (workload, input) => {
  const source = readWorkload(`anselme1/${workload}.ans`);
  const program = loadProgram(compile(source, { dialect: 1, namespace: 'bench', host: ['input'] }).toBytes());
  const root = createRoot();
  root.define('input', input);
  return () => expectEvent(start(root, program).step(), 'return').value;
};

const started = (program: Program): State => start(createRoot(), program);

export const anselme1: Narrator<Uint8Array> = {
  write: writeAnselme1,
  compile: (source) => compile(source, { file: 'story.ans', dialect: 1 }).toBytes(),
  load(bytes) {
    const program = loadProgram(bytes);
    return () => dialog(started(program), program);
  },
  firstLine: (bytes) => expectEvent(started(loadProgram(bytes)).step(), 'text').lines[0].text,
};
