/** Random stories, a snapshot at every event, and random edits. Set RUNS for a longer search. */
import { expect, test } from 'vitest';
import { createState, SnapshotError } from '../../../index.ts';
import { seeded, story as compileStory } from '../../support/play.ts';
import { EDITS, expectedIds, nodesOf, randomStory, sourceOf } from './stories.ts';

const RUNS = Number(process.env.RUNS ?? 8);

const idOf = (line) => parseInt(line.text);
const idsOf = (event) => (event.lines ?? event.choices ?? []).map(idOf);

/** Answers the menu as the story says, if there is one. Gives the ids that the event adds to the transcript. */
function answer(event, story) {
  if (event.type === 'error') throw event.error;
  if (event.type !== 'choice') return idsOf(event);
  const picks = nodesOf(story).map(({ child }) => child.pick);
  const index = event.choices.findIndex((choice) => picks.includes(idOf(choice)));
  event.choose(index);
  return [idOf(event.choices[index])];
}

function savesOf(story) {
  const state = createState().branch();
  state.run(compileStory(sourceOf(story)));
  const saves = [];
  const transcript = [];
  for (let event = state.step(); state.active; event = state.step()) {
    saves.push({ bytes: state.snapshot(), shown: idsOf(event), before: [...transcript] });
    transcript.push(...answer(event, story));
  }
  expect(transcript).toEqual(expectedIds(story));
  return { saves, count: state.current.value };
}

/** Restores a save against an edited story, and checks the rest of the play. */
function checkResumed({ bytes, shown, before }, count, original, edited, moved) {
  const state = createState().restore(bytes, [compileStory(sourceOf(edited))]);
  const wordings = new Map(nodesOf(edited).map(({ child }) => [child.id, child.wording]));
  for (const line of state.current.lines ?? state.current.choices) {
    expect(line.text).toMatch(new RegExp(`^\\d+ take ${wordings.get(idOf(line))}( \\d+)?$`));
  }
  expect(idsOf(state.current)).toEqual(expect.arrayContaining(shown.filter((id) => wordings.has(id))));

  const rest = answer(state.current, edited);
  while (state.active) rest.push(...answer(state.step(), edited));
  expect(state.current.value).toBe(count);
  const whole = expectedIds(edited);
  const old = expectedIds(original);
  const isStable = (id) => old.includes(id) && whole.includes(id) && !moved.includes(id);
  expect([...before, ...rest].filter(isStable)).toEqual(whole.filter(isStable));
  // Whatever is new further on is shown too.
  const next = rest.find((id) => isStable(id) && !shown.includes(id));
  if (next) expect(rest.slice(rest.indexOf(next))).toEqual(whole.slice(whole.indexOf(next)));
}

/** Gives how many restores were tried, and how many were refused. */
function search(pickEdits: (random) => string[], mayRefuse: boolean) {
  let [tried, refused] = [0, 0];
  for (let seed = 0; seed < RUNS; seed++) {
    const random = seeded(seed);
    const original = randomStory(random);
    const { saves, count } = savesOf(original);
    for (const save of saves) {
      const edited = structuredClone(original);
      const moved = pickEdits(random).flatMap((name) => EDITS[name](random, edited, save.shown) ?? []);
      tried++;
      try {
        checkResumed(save, count, original, edited, moved);
      } catch (error) {
        if (mayRefuse && error instanceof SnapshotError && error.message.includes('no longer fits')) refused++;
        else
          throw new Error(`seed ${seed}, at ${save.shown}\n${sourceOf(original)}\n=== became\n${sourceOf(edited)}`, {
            cause: error,
          });
      }
    }
  }
  return { tried, refused };
}

test.each(Object.keys(EDITS))(
  'every snapshot resumes at its place after this edit: %s',
  (name) => {
    expect(search(() => [name], false).tried).toBeGreaterThan(5 * RUNS);
  },
  0,
);

test('after several edits at once a snapshot resumes at its place, or is refused, which is rare', () => {
  const names = Object.keys(EDITS).filter((name) => name !== 'reword all');
  const { tried, refused } = search((random) => Array.from({ length: 6 }, () => names[random(names.length)]), true);
  expect(refused / tried).toBeLessThan(0.02);
}, 0);
