/** Pairs the items that are still between the same neighbours. */
import type { Item } from '../items.ts';
import { definedValue, headOf, type Reading } from './code.ts';
import { gapsOf } from './gaps.ts';
import type { Candidates, Matching, Pair } from './matching.ts';
import { alignedPairs, bestPairs, certainPairs, scoredPairs, uniquePairs } from './pairing.ts';
import { wordsOf } from './similarity.ts';

/** The likeness from which two items in one place are one that was edited. */
const LEAST_LIKENESS = 0.55;

/** Makes a pass out of a way to pair the items of one gap. */
function inGaps(pairsIn: (gap: Candidates, matching: Matching) => Pair[]): (matching: Matching) => void {
  return (matching) => gapsOf(matching).forEach((gap) => matching.pairAll(pairsIn(gap, matching)));
}

/** Makes a pass that pairs the items that, with their blocks, are equal but for what `essenceOf` leaves out. */
function equalInPlace(essenceOf: (reading: Reading) => string[]): (matching: Matching) => void {
  return inGaps((gap, matching) => {
    const keyOf = (item: Item): string =>
      `${item.kind}\r${essenceOf(matching.readingOf(item)).join('\r')}\n${item.children.map(keyOf).join('')}\r`;
    return certainPairs(gap, keyOf);
  });
}

const withoutNumbers = (text: string): string => text.replace(/\b\d+(\.\d+)?\b/g, '0');

export const unchangedInPlace = equalInPlace(({ wording, code }) => [wording, code]);

export const retunedInPlace = equalInPlace(({ wording, code }) => [wording, withoutNumbers(code)]);

/** Only the numbers, case or punctuation of a text have changed. */
export const retypedInPlace = equalInPlace(({ wording, code }) =>
  [wordsOf(wording).join(' ') || wording, code].map(withoutNumbers),
);

export const editedInPlace = inGaps((gap, matching) => {
  // Code that is still there word for word has not been edited into something else.
  const present = new Set(gap.now.map((item) => matching.labelOf(item)));
  const isElsewhere = (was: Item, now: Item): boolean =>
    was.kind === 'code' && present.has(matching.labelOf(was)) && matching.labelOf(was) !== matching.labelOf(now);
  const scored = scoredPairs(gap, (was, now) => (isElsewhere(was, now) ? 0 : likeness(was, now, matching)));
  return bestPairs(scored, LEAST_LIKENESS);
});

/** The only statement of a gap that calls some function or assigns some variable, however its arguments changed. */
export const sameHeadInPlace = inGaps((gap, matching) =>
  uniquePairs(
    matching.free(gap, ({ kind }) => kind === 'code'),
    (item) => headOf(matching.readingOf(item)),
  ).filter(([was, now]) => !hasOtherBlock(was, now, matching)),
);

/** A choice with a new block. It must follow the same statement, or it may be the "Yes." of another question. */
export const sameLabelInPlace = inGaps((gap, matching) =>
  certainPairs(gap, (item) => matching.labelOf(item)).filter(([was, now]) => {
    const [before, after] = [was, now].map((item) => item.parent!.children[item.index - 1] ?? item.parent);
    return matching.partnerOf(before) === after && !hasOtherBlock(was, now, matching);
  }),
);

/** A line or `---` that was repeated or cut beside its like. Nothing tells the copies apart, so the first is kept. */
export const repeatedInPlace = inGaps((gap, matching) =>
  alignedPairs(gap, (item) => matching.contentOf(item)).filter(
    ([{ kind, code, children }]) => children.length === 0 && (code === '---' || kind === 'line' || kind === 'text'),
  ),
);

/** Whether what one of them held has gone to another block, so that it is a different wrapper. */
function hasOtherBlock(was: Item, now: Item, matching: Matching): boolean {
  const [left, entered] = [was, now].map((item) =>
    item.descendants().flatMap((each) => matching.partnerOf(each) ?? []),
  );
  return left.length + entered.length > 0 && !left.some((item) => item.ancestors.includes(now));
}

/** How alike two items and their blocks read, from 0 to 1. It is 0 for two that cannot be each other. */
export function likeness(was: Item, now: Item, matching: Matching): number {
  const { similarity } = matching;
  const old = matching.readingOf(was);
  if (old.kind !== now.kind && (old.kind === 'choice' || now.kind === 'choice' || !was.hasText || !now.hasText))
    return 0;
  if (now.kind === 'code' && headOf(old) !== headOf(now)) return 0;
  // The name of a definition changes only on the evidence of its uses or of its block.
  if (now.kind === 'define' && (now.children.length === 0 || definedValue(old) !== definedValue(now))) return 0;

  const [a, b] = now.hasText ? [old.wording, now.wording] : [old.code, now.code];
  const shared = similarity.between(a, b);
  const own = similarity.extends(a, b) ? 0.6 + 0.4 * shared : shared;
  if (was.children.length === 0 || now.children.length === 0) return own;
  // Wrappers are left out, or a new one would be more like the old one around it than that is like itself.
  const blockOf = (item: Item): string =>
    item
      .descendants()
      .filter(({ kind, children }) => kind !== 'code' || children.length === 0)
      .map((each) => matching.readingOf(each))
      .map(({ wording, code }) => wording || code)
      .join('\n');
  return (own + 3 * similarity.between(blockOf(was), blockOf(now))) / 4;
}
