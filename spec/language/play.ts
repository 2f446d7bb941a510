/** Plays a script through the public API, and words what happened on one line. */
import { compile, createState, emit, type Line, type State, type StateOptions } from '../../index.ts';
import { asProgram } from '../../runtime/family.ts';
import type { LiveState } from '../../runtime/state.ts';
import { unfuse } from '../../vm/fusion.ts';
import { GUARDED_NAMES } from '../../vm/guard-names.ts';
import { Guard } from '../../vm/guards.ts';

/** The last one calls every control function and operator through its variable, with no fused instruction. */
export const MODES = ['optimised', 'without inlining', 'without fast paths'] as const;

export interface Setup extends Pick<StateOptions, 'language' | 'limits'> {
  mode?: (typeof MODES)[number];
  /** What `load` finds. */
  files?: Record<string, string>;
}

/**
 * `<a / b>` is a text event, with a part's tags before it. `menu(a / b)` is a choice event, answered with the script's
 * variable `pick`, or else 1. Last comes the script's value, unless that is nil after events, or `error@LINE message`.
 *
 * Scripts can call `wait(n)`, `interrupt(code)`, `copy(value)`, which serializes and deserializes, `saved()`, which
 * prints the persistent variables, and `elsewhere(code)`, which plays code in a sibling branch.
 */
export function play(source: string, { mode = 'optimised', files = {}, ...options }: Setup = {}): string {
  const log: string[] = [];

  function build(code: string, file = 'snippet') {
    const program = compile(code, { file, noInline: mode !== 'optimised' });
    if (mode === 'without fast paths') unfuse(asProgram(program));
    return program;
  }

  function run(state: State, code: string, file?: string) {
    const before = log.length;
    state.run(build(code, file));
    while (state.active) {
      const event = state.step();
      if (event.type === 'text') log.push(`<${wordLines(event.lines)}>`);
      else if (event.type === 'choice') {
        log.push(`menu(${wordLines(event.choices)})`);
        const pick = state.definedLocal('pick') ? Number(state.evalLocal(build('pick'))) : 1;
        event.choose(Math.min(pick, event.choices.length) - 1);
      } else if (event.type === 'custom') log.push(`${event.name}(${event.data})`);
      else if (event.type === 'error') log.push(`error@${event.error.trace[0]?.line} ${event.error.message}`);
      else if (event.type !== 'return') log.push(event.type);
      else {
        if (event.value !== null || log.length === before) log.push(state.format(event.value));
        state.merge();
      }
    }
  }

  const root = createState({
    limits: { instructions: 20_000_000 },
    ...options,
    random: countingDice(),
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
    run(state.parent.branch(), code);
    return log.splice(start).join(' ');
  });

  run(root.branch().branch(), source, 'main.ans');
  return log.join(' ');
}

function wordLines(lines: readonly Line[]) {
  const wordTags = (tags: object) => JSON.stringify(tags).replace(/^{}$|"/g, '');
  const wordLine = ({ parts }: Line) =>
    parts.map(
      ({ text, tags }, i) =>
        (wordTags(tags) === wordTags(parts[i - 1]?.tags ?? {}) ? '' : wordTags(tags) || '{}') + text,
    );
  return lines.map((line) => wordLine(line).join('')).join(' / ');
}

/** The nth draw, from 0, is n above the lowest that it could be, so a script's results tell how often it drew. */
function countingDice() {
  let draws = 0;
  return { int: (min: number, max: number) => min + (draws++ % (max - min + 1)), float: () => draws++ / 10 };
}
