/**
 * A text keeps the texts that it was made from, so that each can be reworded. A variable that is made from its own last
 * value would so keep every earlier one, in memory and in snapshots. This file cuts such chains.
 */
import { cached } from '../../vm/base/cached.ts';
import { JoinedText, PhrasePair, Text } from '../../vm/values/text.ts';
import type { Outcome } from '../../vm/values/functions.ts';
import { FACTS } from './facts.ts';
import { observationsOf } from './recording.ts';

const DEEPEST = 16;
const DEPTHS = new WeakMap<Text, number>();

/** The text to keep in another: itself, or only its words and tags if it is at the end of a long chain. */
export function limitNesting(text: Text): Text {
  return depthOf(text, DEEPEST) < DEEPEST ? text : new Text(text.parts);
}

/** Follows a chain for at most `steps` texts. */
function depthOf(value: Outcome, steps: number): number {
  const text = value instanceof PhrasePair ? value.phrase : value;
  if (!(text instanceof Text)) return 0;
  if (steps === 0) return DEEPEST;
  return cached(
    DEPTHS,
    text,
    () => 1 + sourcesOf(text).reduce((most: number, source) => Math.max(most, depthOf(source, steps - 1)), 0),
  );
}

function sourcesOf(text: Text): Outcome[] {
  const { origin } = text;
  return [
    ...(text instanceof JoinedText ? text.pieces : []),
    ...(origin?.substitutions ?? []),
    ...observationsOf(origin?.recording).map(({ value }) => value),
    ...((origin && FACTS.get(origin)) ?? []).map(({ value, phrase }) => phrase ?? value),
  ];
}
