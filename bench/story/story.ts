// One story, as data, from which the source in each language is written.
import { Prose } from './prose.ts';

/** Lines that share their tags. `{hero}` and `{gold}` in them are interpolated. */
export interface Passage {
  readonly tags: Record<string, string>;
  readonly lines: readonly string[];
}

export interface Choice {
  readonly text: string;
  /** Added to the gold. */
  readonly gain: number;
  readonly reply: Passage;
}

export interface Scene {
  readonly opening: readonly Passage[];
  /** `rich` is played when the gold is above this, `poor` otherwise. */
  readonly price: number;
  readonly rich: Passage;
  readonly poor: Passage;
  readonly menu: readonly Choice[];
}

export type Story = readonly Scene[];

export const HERO = 'Robin';
export const STARTING_GOLD = 20;

/** The scenes of the 10,000-line story: each has 12 opening lines, 2 conditional ones, 3 choices and 3 replies. */
export const SCENES = 500;
export const LINES_PER_SCENE = 20;
const OPENING_LINES = 12;
const CHOICES = 3;
const SEED = 2024;

function spoken(prose: Prose, count: number): Passage {
  const tags: Record<string, string> = { speaker: prose.phrase('speaker') };
  if (prose.below(4) === 0) tags.mood = prose.phrase('mood');
  return { tags, lines: Array.from({ length: count }, () => prose.sentence(prose.below(5) ? 'speech' : 'personal')) };
}

function narrated(prose: Prose, count: number): Passage {
  return { tags: {}, lines: Array.from({ length: count }, () => prose.sentence('narration')) };
}

function generateScene(prose: Prose, index: number): Scene {
  const opening: Passage[] = [];
  for (let left = OPENING_LINES; left > 0;) {
    const count = Math.min(left, 1 + prose.below(3));
    opening.push((opening.length % 4 === 0 ? narrated : spoken)(prose, count));
    left -= count;
  }
  return {
    opening,
    // Near the gold that a player has by then, so that the condition goes both ways throughout.
    price: 2 * index + prose.below(2 * STARTING_GOLD),
    rich: spoken(prose, 1),
    poor: spoken(prose, 1),
    menu: Array.from({ length: CHOICES }, (_, position) => ({
      text: prose.sentence('choice'),
      gain: position + 1,
      reply: spoken(prose, 1),
    })),
  };
}

export function generateStory(scenes: number): Story {
  const prose = new Prose(SEED);
  return Array.from({ length: scenes }, (_, index) => generateScene(prose, index));
}

/** Every line and choice as written, without tags or code. */
export function plainText(story: Story): string[] {
  return story.flatMap(({ opening, rich, poor, menu }) => [
    ...[...opening, rich, poor].flatMap((passage) => passage.lines),
    ...menu.flatMap((choice) => [choice.text, ...choice.reply.lines]),
  ]);
}
