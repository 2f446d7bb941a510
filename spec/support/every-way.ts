/** Plays a script in every way that must not change what it shows. */
import { expect } from 'vitest';
import { createState } from '../../index.ts';
import { choose, story } from './play.ts';

function describeEvent(event) {
  if (event.type === 'text') return event.lines.map(describeLine);
  if (event.type === 'choice') return [event.choices.map((choice) => `*${choice.text}`).join(' ')];
  if (event.type === 'custom') return [`<${event.name} ${JSON.stringify(event.data)}>`];
  if (event.type === 'return') return event.value === null ? [] : [`= ${event.value}`];
  return event.type === 'error' ? [`error: ${event.error.message}`] : [];
}

function describeLine({ glue, parts }) {
  const tagged = ({ text, tags }) => (Object.keys(tags).length > 0 ? `${Object.values(tags)}:${text}` : text);
  return (glue === undefined ? '' : `+[${glue}]`) + parts.map(tagged).join('');
}

/** `between` may replace the state after each event. The story is left at the first menu that has no pick. */
function transcript(program, picks: string[], options, { budget = Infinity, between = (state) => state } = {}) {
  const answers = [...picks];
  const seen: string[] = [];
  let state = createState({ seed: 1, history: 2, ...options }).branch();
  state.run(program);
  while (state.active) {
    if (state.current?.type === 'choice') {
      if (answers.length === 0) break;
      choose(state, answers.shift()!);
    }
    seen.push(...describeEvent(state.step({ budget })));
    if (state.active) state = between(state);
  }
  return seen;
}

/** Gives the lines, menus and other events, once all ways agree on them. */
export function playEveryWay(source: string, picks: string[] = [], options = {}) {
  const program = story(source);
  const patched = story(`:$unused\n\t| Never shown.\n${source}`);
  const restoredOn = (code) => (state) => createState({ history: 2, ...options }).restore(state.snapshot(), [code]);
  const replayed = (state) => {
    if (state.current.type === 'choice') return state;
    state.step();
    state.rewind();
    return state;
  };
  const plain = transcript(program, picks, options);
  const ways = {
    'without inlining': () => transcript(story(source, { noInline: true }), picks, options),
    'one instruction at a time': () => transcript(program, picks, options, { budget: 1 }),
    'restored at each event': () => transcript(program, picks, options, { between: restoredOn(program) }),
    'restored at each pause': () => transcript(program, picks, options, { budget: 1, between: restoredOn(program) }),
    'restored on a patch': () => transcript(program, picks, options, { between: restoredOn(patched) }),
    'rewound at each event': () => transcript(program, picks, options, { between: replayed }),
  };
  for (const [way, play] of Object.entries(ways)) expect(play(), way).toEqual(plain);
  return plain;
}
