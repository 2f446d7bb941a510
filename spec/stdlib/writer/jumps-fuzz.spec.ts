/** Generated stories that jump between scenes, labels, choices and tags must play alike in every way. */
import { expect, test } from 'vitest';
import { createState } from '../../../index.ts';
import { seeded, story } from '../../support/play.ts';

const RUNS = Number(process.env.RUNS ?? 40);
const NAMES = ['s0', 's1', 's2'];

const indented = (lines: string[]) => lines.map((line) => `\t${line}`);

/** The lines of each scene. `fuel` bounds the jumps, so that every story ends. */
function generateScenes(random) {
  let id = 0;
  const any = (items) => items[random(items.length)];
  const block = (depth: number) => Array.from({ length: 1 + random(4) }, () => statement(depth)).flat();
  const under = (head: string, depth: number) => [head, ...indented(block(depth + 1))];
  function statement(depth: number) {
    const kind = random(depth > 2 ? 6 : 11);
    if (kind < 2) return [`| Line ${id++} of {n} and {visits(s0)}`];
    if (kind === 2) return [`#l${id++}`];
    if (kind === 3) return [`n += ${1 + random(3)}`];
    if (kind < 6) return [`if((fuel -= 1; fuel > 0 & (n + fuel) % ${2 + random(2)} == 0))`, '\tJUMP'];
    if (kind === 6) return under('if(n % 2 == 0)', depth);
    if (kind === 7) return under(`t${id++}: 1 #`, depth);
    const choices = Array.from({ length: 1 + random(3) }, () => under(`*| Choice ${id++}`, depth));
    return [...choices.flat(), ...any([[], ['---'], [`| After ${id++}`]])];
  }

  const bodies = NAMES.map(() => indented(block(0)).join('\n'));
  const labels = bodies.map((body) => body.match(/#l\d+/g) ?? []);
  function jump(from: number) {
    const [kind, to] = [random(10), random(NAMES.length)];
    if (kind < 5 && labels[from].length > 0) return `go to(${any(labels[from])})`;
    if (kind === 5 && labels[to].length > 0) return `go to(${NAMES[to]}, from=${any(labels[to])})`;
    return { 6: 'leave scene!', 7: `${NAMES[to]}!`, 8: 'end story!' }[kind] ?? `go to(${NAMES[to]})`;
  }
  return bodies.map((body, i) => `:$${NAMES[i]}\n${body.replaceAll('JUMP', () => jump(i))}`);
}

function transcript(program, seed: number, between = (state, _turn: number) => state) {
  const pick = seeded(seed);
  const seen = [];
  let state = createState().branch();
  state.run(program);
  while (state.active) {
    if (state.current?.type === 'choice') state.current.choose(pick(state.current.choices.length));
    const event = state.step();
    if (event.type === 'error') throw event.error;
    const lines = event.lines ?? event.choices ?? [];
    seen.push([event.type, ...lines.map(({ text, parts }) => [text.replace('Row', 'Line'), { ...parts[0].tags }])]);
    if (state.active) state = between(state, seen.length);
  }
  return seen;
}

test.each(Array.from({ length: RUNS }, (_, seed) => seed))('story %i', (seed) => {
  const scenes = generateScenes(seeded(seed));
  const sourceOf = (parts: string[]) => [':n = 0', ':fuel = 25', ...parts, 's0!', '| End'].join('\n');
  const program = story(sourceOf(scenes));
  const patched = story(sourceOf([':$new\n\t| New', ...scenes.toReversed()]).replaceAll('| Line', '| Row'));
  const plain = transcript(program, seed);

  expect(transcript(story(sourceOf(scenes), { noInline: true }), seed)).toEqual(plain);
  const restored = (state, turn) => createState().restore(state.snapshot(), [turn % 3 ? program : patched]);
  expect(transcript(program, seed, restored)).toEqual(plain);
});
