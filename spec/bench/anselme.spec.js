import { expect, test } from 'vitest';
import { anselme, calculateAnselme, playWorkload } from '../../bench/engines/anselme.ts';
import { expectedPlaythrough, play, transcript } from '../../bench/story/play.ts';
import { generateStory } from '../../bench/story/story.ts';
import { GAME_SETS } from '../../bench/workloads/games.ts';
import { LOOP, LOOP_VARIANTS, WORKLOADS } from '../../bench/workloads/index.ts';

const variants = Object.keys(LOOP_VARIANTS).map((file) => ({ ...LOOP, file }));

test.each([...WORKLOADS, ...variants])('$file gives its answer each time that it runs', ({ file, answer }) => {
  const run = calculateAnselme(file, 10);
  expect([run(), run()]).toEqual([answer(10), answer(10)]);
});

test('the story plays as written', () => {
  const story = generateStory(20);
  const start = anselme.load(anselme.compile(anselme.write(story)));
  expect(transcript((listener) => play(start(), listener))).toEqual(transcript(expectedPlaythrough(story)));
});

test.each(
  GAME_SETS.flatMap(({ folder, answers }) =>
    Object.entries(answers).map(([name, answer]) => [`${folder}/${name}`, answer]),
  ),
)('the workload %s gives the answer that Lua does', (file, answer) => {
  expect(playWorkload(file)()).toBe(answer);
});
