/** A game in miniature, for the specs of the clock. */
import { compile, createState } from '../../index.ts';
import { createClock } from '../../timers/index.ts';

export const program = (source) => compile(source, { file: 'story.ans' });

/** Events in short: a line is its text. */
export function describeEvents(events) {
  return events.flatMap((event) => {
    if (event.type === 'text') return event.lines.map(({ text }) => text);
    if (event.type === 'choice') return `* ${event.choices.map(({ text }) => text).join(' / ')}`;
    if (event.type === 'error') return `error at ${event.error.trace[0]?.line}: ${event.error.message}`;
    if (event.type === 'timeout') return `[timeout ${event.index}]`;
    return event.type === 'custom' ? `[${event.name}]` : [];
  });
}

/** Steps to the end, a menu or a wait. */
export function advance(state) {
  const events = [];
  while (state.active) {
    const event = state.step();
    events.push(event);
    if (event.type === 'choice' || event.type === 'pause' || event.name === 'wait') break;
  }
  return describeEvents(events);
}

/** A root with a clock and the globals `x` and `y`. */
export function world(options = {}) {
  const root = createState(options);
  const clock = createClock(root);
  root.define('x', 0);
  root.define('y', 0);
  return { root, clock, tick: (seconds) => describeEvents(clock.update(seconds)) };
}

export function talk(parent, source, options = {}) {
  const state = parent.branch(options);
  state.run(typeof source === 'string' ? program(source) : source);
  return { state, said: advance(state), read: (code) => state.toJS(state.eval(code)) };
}

/** The same world, with a script that has been stepped as far as it goes. */
export function game(source, options = {}) {
  const made = world(options);
  return { ...made, ...talk(made.root, source) };
}
