/** Pairs files, scenes, choices and wrappers by what they hold. */
import type { Item } from '../items.ts';
import { definedName, headOf, mentionsIn } from './code.ts';
import type { Matching } from './matching.ts';
import { bestPairs, type Scored } from './pairing.ts';

/** The share of their paired contents that two blocks must have in common, and the same to take a name from another. */
const LEAST_OVERLAP = 0.6;
const LEAST_OVERLAP_AGAINST_NAME = 0.8;

export function byContents(matching: Matching): void {
  const shared = sharedContents(matching);
  const pairedIn = (item: Item): number => item.descendants().filter((each) => matching.partnerOf(each)).length;
  const scored = [...shared].flatMap(([was, counts]) => {
    const held = pairedIn(was);
    return [...counts].flatMap(([now, count]): Scored[] => {
      const overlap = (2 * count) / (held + pairedIn(now));
      if (overlap < LEAST_OVERLAP || !mayBeSame(was, now, count, overlap, shared, matching)) return [];
      // A wrapper holds all that the one inside it does, so their own lines decide between them.
      const old = matching.readingOf(was);
      const own = matching.similarity.between(old.wording || old.code, now.wording || now.code);
      return [{ pair: [was, now], score: overlap + own + Number(old.code === now.code && own === 1) }];
    });
  });
  const best = bestPairs(scored, 0, 0.01);
  // Wrappers that read the same, one inside the other, are equally good. The outer one is kept.
  const nested = scored.filter(
    ({ pair }) => pair[0].kind === 'code' && matching.labelOf(pair[0]) === matching.labelOf(pair[1]),
  );
  matching.pairAll(best.length > 0 ? best : nested.reverse().map(({ pair }) => pair));
}

type Shared = Map<Item, Map<Item, number>>;

/** For each unpaired old item, how many of the items in it are now in each unpaired new one of its kind. */
function sharedContents(matching: Matching): Shared {
  const shared: Shared = new Map();
  for (const item of matching.all.old) {
    const partner = matching.partnerOf(item);
    if (!partner) continue;
    const [olds, nows] = [item, partner].map(({ ancestors }) => ancestors.filter((each) => matching.isFree(each)));
    for (const was of olds) {
      const counts = shared.get(was) ?? new Map<Item, number>();
      for (const now of nows) if (now.kind === was.kind) counts.set(now, (counts.get(now) ?? 0) + 1);
      shared.set(was, counts);
    }
  }
  return shared;
}

function mayBeSame(was: Item, now: Item, count: number, overlap: number, shared: Shared, matching: Matching): boolean {
  if (was.kind === 'code') return headOf(matching.readingOf(was)) === headOf(now);
  if (was.hasText) return !hasNamesake(was, now, ({ wording }) => wording, matching);
  const nameOf = was.kind === 'file' ? ({ code }: Item) => code : definedName;
  if (!hasNamesake(was, now, nameOf, matching)) return true;
  if (was.kind === 'file') return false;

  // A name is in use in both versions, and its contents have left it: as when scenes swap names, or a new scene takes
  // the name of one that was renamed. But a scene that calls its former lines has only been split.
  const heir = siblingsOf(now, matching).find((other) => nameOf(other) === nameOf(was));
  const isSplit =
    heir && (shared.get(was)!.has(heir) || heir.descendants().some((item) => mentionsIn(item).includes(nameOf(now))));
  return count > 1 && overlap >= LEAST_OVERLAP_AGAINST_NAME && !isSplit;
}

/** Whether the two have different names, and either name is also that of an unpaired sibling in the other version. */
function hasNamesake(was: Item, now: Item, nameOf: (item: Item) => string, matching: Matching): boolean {
  const isBeside = (item: Item, name: string): boolean =>
    siblingsOf(item, matching).some((each) => nameOf(each) === name);
  return nameOf(was) !== nameOf(now) && (isBeside(now, nameOf(was)) || isBeside(was, nameOf(now)));
}

function siblingsOf(item: Item, matching: Matching): Item[] {
  const { old, now } = matching.files;
  const siblings = item.parent?.children ?? (old.includes(item) ? old : now);
  return siblings.filter((each) => each.kind === item.kind && matching.isFree(each));
}
