/** Pairs items by how they read, wherever they are. */
import type { Item } from '../items.ts';
import { definedName } from './code.ts';
import { likeness } from './in-place.ts';
import type { Matching } from './matching.ts';
import { bestPairs, scoredPairs, uniquePairs } from './pairing.ts';
import { wordsOf } from './similarity.ts';

/** A shorter text, such as "Yes." or "I see.", may well be written twice for different purposes. */
const DISTINCTIVE_WORDS = 3;
/** The likeness from which a text that was both moved and reworded is recognised. */
const LEAST_LIKENESS = 0.75;

export const isDistinctive = ({ wording }: Item): boolean => wordsOf(wording).length >= DISTINCTIVE_WORDS;

/** A text that each version has once. */
export function uniqueTexts(matching: Matching): void {
  const { old, now } = matching.all;
  const texts = { old: old.filter(isDistinctive), now: now.filter(isDistinctive) };
  matching.pairAll(uniquePairs(texts, ({ wording }) => wording));
}

/** What was moved with its block, and reads like nothing else that is left. */
export function moved(matching: Matching): void {
  const left = matching.free(matching.all, ({ code }) => code !== '---');
  const pairs = uniquePairs(left, (item) => matching.contentOf(item));
  // A common line is as likely to have been cut here and written there, unless it is the only one in the story.
  const sole = new Map(uniquePairs(matching.all, (item) => matching.contentOf(item)));
  const keptCompany = (was: Item, now: Item): boolean =>
    [-1, 1].some((step) => {
      const neighbour = matching.partnerOf(was.parent!.children[was.index + step]);
      return neighbour !== undefined && neighbour === now.parent!.children[now.index + step];
    });
  matching.pairAll(pairs.filter(([was, now]) => isDistinctive(was) || sole.get(was) === now || keptCompany(was, now)));
}

/** Whatever stands beside a paired item in both versions and reads the same, as in a passage that was moved. */
export function movedAlong(matching: Matching): void {
  for (const [items, step] of [
    [matching.all.old, -1],
    [matching.all.old.toReversed(), 1],
  ] as const) {
    for (const was of items) {
      const neighbour = matching.isFree(was) && matching.partnerOf(was.parent!.children[was.index + step]);
      const now = neighbour && neighbour.parent!.children[neighbour.index - step];
      if (now && matching.contentOf(was) === matching.contentOf(now)) matching.pair(was, now);
    }
  }
}

export function movedAndReworded(matching: Matching): void {
  const { similarity } = matching;
  const scored = scoredPairs(matching.free(matching.all, isDistinctive), (was, now) => {
    const shared = similarity.between(matching.readingOf(was).wording, now.wording);
    return shared > 0.5 && likeness(was, now, matching) > 0 ? shared : 0;
  });
  matching.pairAll(bestPairs(scored, LEAST_LIKENESS));
}

/** A file of the same name, and then a definition of the same name in the same block or anywhere. */
export function sameName(matching: Matching): void {
  matching.pairAll(uniquePairs(matching.free(matching.files), ({ code }) => code));
  const definitions = (block: readonly Item[]): Item[] => block.filter((item) => item.kind === 'define');
  // Overloads share a name, and are told apart by their parameters.
  const signatureOf = (item: Item): string => `${definedName(item)}\r${/ = (\$\(.*?\)) /.exec(item.code)?.[1]}`;
  for (const keyOf of [signatureOf, definedName]) {
    for (const was of [...matching.files.old, ...matching.all.old]) {
      const now = matching.partnerOf(was);
      const block = now && matching.free({ old: definitions(was.children), now: definitions(now.children) });
      if (block) matching.pairAll(uniquePairs(block, keyOf));
    }
  }
  const topLevel = matching.free(matching.all, ({ kind, parent }) => kind === 'define' && parent!.kind === 'file');
  matching.pairAll(uniquePairs(topLevel, signatureOf));
}
