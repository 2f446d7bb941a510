import { describe, expect, test } from 'vitest';
import { calculateInk, ink } from '../../bench/engines/ink.ts';
import { calculateFengari, timeNativeLua } from '../../bench/engines/lua.ts';
import { calculateYarn, yarn } from '../../bench/engines/yarn.ts';
import { expectedPlaythrough, play, transcript } from '../../bench/story/play.ts';
import { generateStory } from '../../bench/story/story.ts';
import { ship } from '../../bench/story/timings.ts';
import { WORKLOADS } from '../../bench/workloads/index.ts';
import { need } from '../support/programs.ts';

const ANSWERS_FOR_TEN = { loop: 11, fibonacci: 55, list: 55, overload: 105 };

describe.each(WORKLOADS)('$file', ({ file, answer, smallInputs }) => {
  const expected = ANSWERS_FOR_TEN[file];

  test('is expected to give the right answer', () => expect(answer(10)).toBe(expected));

  const calculators = Object.entries({ fengari: calculateFengari, ink: calculateInk, yarn: calculateYarn });
  test.each(calculators.filter(([name]) => name === 'fengari' || name in smallInputs))(
    '%s gives it',
    (_, calculate) => {
      const run = calculate(file, 10);
      expect([run(), run()]).toEqual([expected, expected]);
    },
  );

  test('native Lua gives it, and is checked', () => {
    need('lua5.4');
    expect(() => timeNativeLua({ quick: true }, file, 10, -1)).toThrow(`expected -1, got ${expected}`);
  });
});

test.each(Object.entries({ ink, yarn }))('%s plays the story as written', (_, narrator) => {
  const story = generateStory(20);
  const start = narrator.load(narrator.compile(narrator.write(story)));
  expect(transcript((listener) => play(start(), listener))).toEqual(transcript(expectedPlaythrough(story)));
});

test('an engine that gets a tag wrong is not timed', () => {
  const careless = { ...ink, write: (story) => ink.write(story).replace('#speaker:', '#actor:') };
  expect(() => ship(careless, generateStory(2))).toThrow('Wrong answer');
});
