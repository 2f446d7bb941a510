/** Ways to pick pairs out of candidates. None of them settles a tie. */
import { diffArrays } from 'diff';
import { groupBy } from '../../shared/lists.ts';
import type { Item } from '../items.ts';
import type { Candidates, Pair } from './matching.ts';

/** A diff takes time in the square of this. Two lists that differ more have no order worth following. */
const MOST_EDITS = 1000;
/** Scoring this many pairs takes under a second. */
const MOST_COMPARISONS = 100_000;
/** How far the best score must be ahead of the next. */
const MARGIN = 0.1;

export interface Scored {
  readonly pair: Pair;
  readonly score: number;
}

/** The pairs whose key no other candidate has. */
export function uniquePairs({ old, now }: Candidates, keyOf: (item: Item) => string): Pair[] {
  const present = groupBy(now, keyOf);
  return [...groupBy(old, keyOf)].flatMap(([key, items]): Pair[] =>
    items.length === 1 && present.get(key)?.length === 1 ? [[items[0], present.get(key)![0]]] : [],
  );
}

/** A longest common subsequence by key. Of equal items, the earliest are paired. */
export function alignedPairs(candidates: Candidates, keyOf: (item: Item) => unknown): Pair[] {
  // Leaving out what only one side has keeps the diff short, however much was written or cut.
  const keys = new Map([...candidates.old, ...candidates.now].map((item) => [item, keyOf(item)]));
  const alsoIn = (others: readonly Item[], items: readonly Item[]): Item[] => {
    const known = new Set(others.map((item) => keys.get(item)));
    return items.filter((item) => known.has(keys.get(item)));
  };
  const [old, now] = [alsoIn(candidates.now, candidates.old), alsoIn(candidates.old, candidates.now)];
  const comparator = (a: Item, b: Item): boolean => keys.get(a) === keys.get(b);
  const pairs: Pair[] = [];
  let [i, j] = [0, 0];
  for (const { added, removed, count } of diffArrays(old, now, { comparator, maxEditLength: MOST_EDITS }) ?? []) {
    if (!added && !removed) for (let k = 0; k < count; k++) pairs.push([old[i + k], now[j + k]]);
    if (!added) i += count;
    if (!removed) j += count;
  }
  return pairs;
}

/** The aligned pairs that are the same when the lists are read from their ends. */
export function certainPairs(candidates: Candidates, keyOf: (item: Item) => unknown): Pair[] {
  const backwards = new Map(
    alignedPairs({ old: candidates.old.toReversed(), now: candidates.now.toReversed() }, keyOf),
  );
  return alignedPairs(candidates, keyOf).filter(([was, now]) => backwards.get(was) === now);
}

/** Every pair that scores above 0, the best first. */
export function scoredPairs({ old, now }: Candidates, scoreOf: (was: Item, now: Item) => number): Scored[] {
  if (old.length * now.length > MOST_COMPARISONS) return [];
  return old
    .flatMap((was) => now.map((item): Scored => ({ pair: [was, item], score: scoreOf(was, item) })))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score);
}

/** The pairs that score at least `least`, and in which each item clearly prefers the other. */
export function bestPairs(scored: readonly Scored[], least: number, margin = MARGIN): Pair[] {
  const sides = [0, 1].map((side) => groupBy(scored, ({ pair }) => pair[side]));
  const leads = (entry: Scored, side: number): boolean =>
    sides[side].get(entry.pair[side])!.every((rival) => rival === entry || rival.score + margin <= entry.score);
  return scored.filter((entry) => entry.score >= least && leads(entry, 0) && leads(entry, 1)).map(({ pair }) => pair);
}
