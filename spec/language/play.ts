/** Plays a script through the public API, and words what happened on one line. */
import { compile, createState, emit, type Line, type Program, type State, type StateOptions } from '../../index.ts';
import { asProgram } from '../../runtime/core/shared-runtime.ts';
import type { LiveState } from '../../runtime/core/state.ts';
import { GUARDED_NAMES } from '../../vm/code/guard-names.ts';
import { decode } from '../../vm/code/decode.ts';
import { stepAt } from '../../vm/code/steps.ts';
import { Guard } from '../../vm/exec/guards.ts';

/**
 * Without fast paths, every control function and operator is called through its variable, and each step is one instruction. With
 * snapshots, the script goes on after each event in a copy restored on a new root.
 */
export const MODES = ['optimised', 'without inlining', 'without fast paths', 'with snapshots'] as const;

/** A generated script may go on raising events for ever. */
const MOST_STEPS = 200;

export interface Setup extends Pick<StateOptions, 'language' | 'limits'> {
  mode?: (typeof MODES)[number];
  /** Makes the script pause this often, which gives more places to take snapshots at. */
  budget?: number;
  define?: Readonly<Record<string, string>>;
  /** What `load` finds. */
  files?: Record<string, string>;
}

/**
 * `<a / b>` is a text event, with tags shown where they change. `menu(a / b)` is a choice event, answered with the
 * script's variable `pick`, or else 1. Last comes the script's value, unless that is nil after events, or
 * `error@LINE message`.
 *
 * Scripts can call `wait(n)`, `interrupt(code)`, `copy(value)`, which serializes and deserializes, `saved()`, which
 * prints the persistent variables, and `elsewhere(code)`, which plays code in a sibling branch.
 */
export function play(
  source: string,
  { mode = 'optimised', budget, define, files = {}, ...options }: Setup = {},
): string {
  const log: string[] = [];
  const programs = new Map<string, Program>();
  const random = countingDice();

  function build(code: string, file = code) {
    if (!programs.has(file)) programs.set(file, compile(code, { file, define, noInline: mode.startsWith('without') }));
    if (mode === 'without fast paths') runSingly(asProgram(programs.get(file)));
    return programs.get(file)!;
  }

  function createRoot() {
    const root = createState({
      limits: { instructions: 20_000_000 },
      ...options,
      random,
      resolve: (path) => build(files[path], path),
      print: (text) => log.push(`print(${text})`),
    });
    if (mode === 'without fast paths') {
      const { world } = root as LiveState;
      world.brokenGuards = Guard.All;
      GUARDED_NAMES.forEach((name) => world.rebound.add(name));
    }
    const raw = (name: string, parameters: string, fn) => root.define(name, parameters, fn, { raw: true });
    root.define('wait', '(seconds)', (seconds) => emit('wait', seconds));
    raw('interrupt', '(code=())', (state, code) => state.interrupt(code ? build(code) : undefined));
    raw('copy', '(value)', (state, value) => state.deserialize(state.serialize(value)));
    raw('saved', '()', (state) => state.format(state.persisted()));
    raw('elsewhere', '(code)', (state, code) => {
      const start = log.length;
      run(state.parent.branch(), build(code), false);
      return log.splice(start).join(' ');
    });
    return root;
  }

  function run(state: State, program: Program, takesSnapshots: boolean) {
    const before = log.length;
    state.run(program);
    for (let steps = 0; state.active; steps++) {
      if (steps === MOST_STEPS) return void log.push('error@0 it takes more steps than any of the limits.');
      state.step({ budget });
      if (takesSnapshots && state.active) state = createRoot().restore(state.snapshot(), [...programs.values()]);
      const event = state.current!;
      if (event.type === 'text') log.push(`<${wordLines(event.lines)}>`);
      else if (event.type === 'choice') {
        log.push(`menu(${wordLines(event.choices)})`);
        const pick = state.definedLocal('pick') ? Number(state.evalLocal(build('pick'))) : 1;
        event.choose(Math.min(pick, event.choices.length) - 1);
      } else if (event.type === 'custom') log.push(`${event.name}(${event.data})`);
      else if (event.type === 'error') log.push(`error@${event.error.trace[0]?.line} ${event.error.message}`);
      else if (event.type === 'interrupt') log.push('interrupt');
      else if (event.type === 'return') {
        if (event.value !== null || log.length === before) log.push(state.format(event.value));
        state.merge();
      }
    }
  }

  run(createRoot().branch().branch(), build(source, 'main.ans'), mode === 'with snapshots');
  return log.join(' ');
}

function wordLines(lines: readonly Line[]) {
  const wordTags = (tags = {}) => JSON.stringify(tags).replaceAll('"', '');
  const wordPart = ({ text, tags }: Line['parts'][number], i: number, parts: Line['parts']) =>
    wordTags(tags) === wordTags(parts[i - 1]?.tags) ? text : wordTags(tags) + text;
  return lines.map((line) => line.parts.map(wordPart).join('')).join(' / ');
}

/** The nth draw, from 0, is n above the lowest that it could be, so a script's results tell how often it drew. */
function countingDice() {
  let draws = 0;
  return { int: (min: number, max: number) => min + (draws++ % (max - min + 1)), float: () => draws++ / 10 };
}

/** Puts back the opcodes that the compiler wrote, and makes each instruction a step by itself. */
function runSingly(program) {
  program.prepareAll();
  program.scan(0, program.code.length, (op, pc) => (program.code[pc] = op));
  program.scan(0, program.code.length, (op, pc) => {
    if (program.heights[pc] > 0) decode(stepAt(program, pc), program.routineAt(pc), () => false, op);
  });
}
