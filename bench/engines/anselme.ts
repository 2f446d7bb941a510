import type { Event, Line, Program, State } from '../../index.ts';
import { writeAnselme } from '../story/sources.ts';
import { readWorkload, type Calculator, type Listener, type SavableDialog, type Saver } from './engine.ts';

// The built package is what is measured. Its name is in a variable so that type checking does not need a build.
const PACKAGE = 'anselme-vm';
const { compile } = (await import(PACKAGE)) as typeof import('../../index.ts');
const { createState, loadProgram } = (await import(`${PACKAGE}/runtime`)) as typeof import('../../runtime/index.ts');

export { compile, createState, loadProgram };

/** A program as a game gets it: from bytes, through the runtime entry. */
export function build(source: string, file = 'bench.ans'): Program {
  return loadProgram(compile(source, { file }).toBytes());
}

export function start(root: State, program: Program): State {
  const branch = root.branch();
  branch.run(program);
  return branch;
}

export function expectEvent<Type extends Event['type']>(
  event: Event | undefined,
  type: Type,
): Extract<Event, { type: Type }> {
  if (event?.type === 'error') throw event.error;
  if (event?.type !== type) throw new Error(`Expected a ${type} event, got ${event?.type}`);
  return event as Extract<Event, { type: Type }>;
}

export const calculateAnselme: Calculator = (workload, input) => {
  const file = `${workload}.ans`;
  const program = build(readWorkload(file), file);
  const root = createState();
  root.define('input', input);
  return () => expectEvent(start(root, program).step(), 'return').value;
};

/** Compiles a game workload. The function that comes back plays it on a new state, picking choices in turn. */
export function playWorkload(workload: string): () => number {
  const file = `${workload}.ans`;
  const program = build(readWorkload(file), file);
  return () => {
    const root = createState();
    root.define('lesser', '(a, b)', Math.min);
    root.define('whole', '(x)', Math.floor);
    const state = start(root, program);
    let [read, menus] = [0, 0];
    let event = state.step();
    for (; event.type === 'text' || event.type === 'choice'; event = state.step()) {
      for (const line of event.type === 'text' ? event.lines : event.choices) read += line.text.length;
      if (event.type === 'choice') event.choose(menus++ % event.choices.length);
    }
    return read + (expectEvent(event, 'return').value as number);
  };
}

function tell(lines: readonly Line[], listener: Listener): void {
  for (const line of lines) listener(line.text, line.parts[0].tags);
}

export function dialog(state: State, program: Program): SavableDialog<Uint8Array> {
  return {
    advance(listener) {
      let event = state.step();
      for (; event.type === 'text'; event = state.step()) tell(event.lines, listener);
      if (event.type === 'return') return 0;
      const { choices } = expectEvent(event, 'choice');
      tell(choices, listener);
      return choices.length;
    },
    choose: (index) => expectEvent(state.current, 'choice').choose(index),
    save: () => state.snapshot(),
    restore: (saved) => dialog(createState().restore(saved, [program]), program),
  };
}

export const anselme: Saver<Uint8Array> = {
  write: writeAnselme,
  compile: (source) => compile(source, { file: 'story.ans' }).toBytes(),
  load(bytes) {
    const program = loadProgram(bytes);
    return () => dialog(start(createState(), program), program);
  },
  firstLine: (bytes) => expectEvent(start(createState(), loadProgram(bytes)).step(), 'text').lines[0].text,
};
