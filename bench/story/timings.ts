// The checked measurements of a story, for any engine.
import type { Narrator, Saver } from '../engines/engine.ts';
import type { Settings } from '../group.ts';
import { checkAnswer, time } from '../measure.ts';
import { checksum, expectedPlaythrough, pick, play, transcript, type Playthrough } from './play.ts';
import type { Story } from './story.ts';

/** Seconds for the whole story. */
export type Timing = <Shipped extends string | Uint8Array>(
  settings: Settings,
  narrator: Narrator<Shipped>,
  story: Story,
) => number;

function checkTranscript(playthrough: Playthrough, story: Story): void {
  const actual = transcript(playthrough);
  const expected = transcript(expectedPlaythrough(story));
  expected.forEach((line, index) => checkAnswer(actual[index], line));
  checkAnswer(actual.length, expected.length);
}

/** Compiles the story, and checks that the result plays every line as written. */
export function ship<Shipped>(narrator: Narrator<Shipped>, story: Story): Shipped {
  const shipped = narrator.compile(narrator.write(story));
  checkTranscript((listener) => play(narrator.load(shipped)(), listener), story);
  return shipped;
}

export const timeCompile: Timing = (settings, narrator, story) => {
  const source = narrator.write(story);
  return time(settings, () => narrator.compile(source).length, ship(narrator, story).length);
};

export const timeFirstLine: Timing = (settings, narrator, story) => {
  const shipped = narrator.compile(narrator.write(story));
  return time(settings, () => narrator.firstLine(shipped), story[0].opening[0].lines[0]);
};

export const timePlay: Timing = (settings, narrator, story) => {
  const start = narrator.load(ship(narrator, story));
  return time(settings, () => checksum((listener) => play(start(), listener)), checksum(expectedPlaythrough(story)));
};

export interface SaveFigures {
  readonly size: number;
  readonly save: number;
  readonly restore: number;
  /** Loading the story, playing it to its first menu and saving there, with nothing left from an earlier save. */
  readonly first: number;
}

/** Saves at the menu halfway through, and checks that the restored story plays on to the right end. */
export function measureSave<Data extends string | Uint8Array>(
  settings: Settings,
  narrator: Saver<Data>,
  story: Story,
): SaveFigures {
  const halfway = story.length >> 1;
  const choice = pick(halfway, story[halfway].menu.length);
  const shipped = narrator.compile(narrator.write(story));
  const start = narrator.load(shipped);
  checkTranscript((listener) => {
    const before = start();
    play(before, listener, 0, halfway);
    const saved = before.save();
    const after = start().restore(saved);
    after.choose(choice);
    play(after, listener, halfway + 1);
  }, story);

  const dialog = start();
  play(dialog, () => {}, 0, halfway);
  const saved = dialog.save();
  const saveFirst = (): number => {
    const fresh = narrator.load(shipped)();
    play(fresh, () => {}, 0, 0);
    return fresh.save().length;
  };
  return {
    size: Buffer.byteLength(saved),
    save: time(settings, () => dialog.save().length, saved.length),
    // Choosing throws unless the menu is back.
    restore: time(settings, () => dialog.restore(saved).choose(choice), undefined),
    first: time(settings, () => saveFirst() > 0, true),
  };
}
