/** Short ways to play a script in this process. */
import { compile, createState } from '../../index.ts';

export const story = (source: string | string[], options = {}) =>
  compile([source].flat().join('\n'), { file: 'story.ans', ...options });

/** A branch of a new root, about to play the source. */
export function start(source: string | string[], options = {}) {
  const state = createState(options).branch();
  state.run(story(source));
  return state;
}

/** An event in a few words: `a/b` for lines, `*a/*b` for a menu. */
export function summary(event) {
  if (event.type === 'text') return event.lines.map((line) => line.text).join('/');
  if (event.type === 'choice') return event.choices.map((choice) => `*${choice.text}`).join('/');
  return event.type === 'error' ? `error: ${event.error.message}` : event.type;
}

export function choose(state, text: string) {
  state.current.choose(state.current.choices.findIndex((choice) => choice.text === text));
}

/** Steps until an event's summary holds `until`, answering menus in turn. Gives the summaries, without the return. */
export function play(state, { picks = [] as string[], until = undefined as string | undefined } = {}) {
  const answers = [...picks];
  const seen: string[] = [];
  while (state.active) {
    if (state.current?.type === 'choice' && answers.length > 0) choose(state, answers.shift()!);
    const event = state.step();
    if (event.type !== 'return') seen.push(summary(event));
    if (until !== undefined && summary(event).includes(until)) return seen;
  }
  if (until !== undefined) throw new Error(`never saw "${until}" in ${JSON.stringify(seen)}`);
  return seen;
}

/** A small seeded generator: `random(n)` is a whole number below n. */
export function seeded(seed: number) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (below: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return Math.floor(((state >>> 8) / 2 ** 24) * below);
  };
}
