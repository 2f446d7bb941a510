import { compile, createState, loadProgram } from '../../index.ts';
import { anselme1 } from '../../v1/index.ts';

/** `→` stands for a tab and `⏎` for a line break, so that a script fits in a row of a table. */
export const scriptOf = (row) => row.replaceAll('→', '\t').replace(/ ?⏎ ?/g, '\n');

export function build(row, options = {}) {
  return loadProgram(compile(scriptOf(row), { dialect: 1, file: 's.ans', language: 'en', ...options }).toBytes());
}

export const expression = (code, options) => build(`@${code}`, { file: 'code', namespace: '', ...options });

export const createRoot = (options) => createState({ dialects: [anselme1], seed: 1, ...options });

export function started(program, root = createRoot()) {
  const state = root.branch({ isolation: 'repeatable-read' });
  state.run(program);
  return state;
}

const rowOf = ({ parts }) =>
  parts.map(({ text, tags }) => (Object.keys(tags).length > 0 ? JSON.stringify(tags) : '') + text).join('');

/** An event in one string. A nil result is left out. */
export function summary(event, state) {
  if (event.type === 'text') return event.lines.map(rowOf).join('');
  if (event.type === 'choice') return `> ${event.choices.map(rowOf).join(' / ')}`;
  if (event.type === 'error') return `error at ${event.error.trace[0].line}: ${event.error.message}`;
  if (event.type === 'return') return event.value === null ? undefined : `= ${JSON.stringify(state.toJS(event.value))}`;
  return event.type;
}

/** Plays to the end, and merges if that is a return. `between` may replace the state after each event. */
export function play(start, picks = [], between = (state) => state) {
  const events = [];
  const left = [...picks];
  for (let state = start; state.active;) {
    state.step();
    if (state.active) state = between(state);
    const event = state.current;
    events.push(summary(event, state));
    if (event.type === 'choice') event.choose(left.shift() ?? 0);
    if (event.type === 'return') state.merge();
  }
  return events.filter((event) => event !== undefined).join(' ¦ ');
}

/** The transcript of a script, which must be the same when it goes on from a snapshot at every event. */
export function transcript(row, picks, options) {
  const program = build(row, options);
  const plain = play(started(program), picks);
  const restored = play(started(program), picks, (state) => createRoot().restore(state.snapshot(), [program]));
  return plain === restored ? plain : `${plain}, but through snapshots ${restored}`;
}

/** Each diagnostic of a script that does not load, as `line:column code`. */
export function loadErrors(row, options) {
  try {
    build(row, options);
    return [];
  } catch (error) {
    if (error.name !== 'CompileError') throw error;
    return error.diagnostics.map(({ line, column, code }) => `${line}:${column} ${code}`);
  }
}
