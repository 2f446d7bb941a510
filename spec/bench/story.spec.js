import { expect, test } from 'vitest';
import { expectedPlaythrough, transcript } from '../../bench/story/play.ts';
import { generateStory, plainText, SCENES } from '../../bench/story/story.ts';

const story = generateStory(SCENES);

test('the story has 10,000 lines, all different', () => {
  expect(plainText(story)).toHaveLength(10_000);
  expect(new Set(plainText(story)).size).toBe(10_000);
});

test('it is the same each time', () => expect(generateStory(SCENES)).toEqual(story));

test('its conditions go both ways', () => {
  const played = transcript(expectedPlaythrough(story)).join('\n');
  for (const side of ['rich', 'poor']) {
    expect(story.filter((scene) => played.includes(scene[side].lines[0])).length).toBeGreaterThan(SCENES / 4);
  }
});
