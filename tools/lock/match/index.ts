/**
 * Works out which statement of a story's present version is which of its locked one.
 *
 * The passes go from the strongest evidence to the weakest. Each pair is evidence for more, as a neighbour, as the
 * content of a block or as a rename, so the search starts again from the top whenever a pass finds any. A pass pairs
 * only what has no rival. What stays unpaired is new or gone, and the likely pairs among that are the doubts.
 */
import type { Item } from '../items.ts';
import { isDistinctive, moved, movedAlong, movedAndReworded, sameName, uniqueTexts } from './anywhere.ts';
import { headOf } from './code.ts';
import { byContents } from './containers.ts';
import { gapsOf } from './gaps.ts';
import * as inPlace from './in-place.ts';
import type { Candidates, Matching, Pair } from './matching.ts';
import { alignedPairs, scoredPairs } from './pairing.ts';
import { renamedWithUses } from './renames.ts';

const PASSES = [
  byContents,
  sameName,
  // A price that is retuned to that of its neighbour is still itself.
  inPlace.retunedInPlace,
  renamedWithUses,
  inPlace.unchangedInPlace,
  inPlace.retypedInPlace,
  inPlace.editedInPlace,
  inPlace.repeatedInPlace,
  movedAlong,
  moved,
  movedAndReworded,
  inPlace.sameHeadInPlace,
  inPlace.sameLabelInPlace,
];

/** Below this likeness, a pair is worth a question only if one item has simply taken the place of the other. */
const LEAST_DOUBT = 0.5;

export function match(matching: Matching): void {
  uniqueTexts(matching);
  const findsAny = (pass: (matching: Matching) => void): boolean => {
    const before = matching.size;
    pass(matching);
    return matching.size > before;
  };
  while (PASSES.some(findsAny));
}

/** The unpaired items that may be each other. No item is in two of the pairs. */
export function doubtsIn(matching: Matching): Pair[] {
  const isNotable = ({ code }: Item): boolean => code !== '---';
  const alike = (candidates: Candidates): Pair[] =>
    scoredPairs(candidates, (was, now) => inPlace.likeness(was, now, matching))
      .filter(({ score }) => score >= LEAST_DOUBT)
      .map(({ pair }) => pair);
  const roleOf = (item: Item): string =>
    item.kind === 'code' ? `code ${headOf(matching.readingOf(item))}` : item.kind;

  const gaps = gapsOf(matching).map((gap) => matching.free(gap, isNotable));
  const possible = [
    ...gaps.flatMap(alike),
    ...gaps.flatMap((gap) => alignedPairs(gap, roleOf)),
    ...alike(matching.free(matching.all, (item) => isDistinctive(item) || item.names.length > 0)),
  ];
  const used = new Set<Item>();
  return possible.filter(([was, now]) => !used.has(was) && !used.has(now) && used.add(was).add(now));
}
