/** Finds the stretches of a story that were edited. */
import type { Item } from '../items.ts';
import type { Candidates, Matching } from './matching.ts';
import { alignedPairs } from './pairing.ts';

/** The unpaired items that stand between the same paired neighbours, in the same block, in both versions. */
export function gapsOf(matching: Matching): Candidates[] {
  return [...matching.files.old, ...matching.all.old].flatMap((was) => {
    const now = matching.partnerOf(was);
    if (!now || !was.children.some((child) => matching.isFree(child) || child.kind === 'code')) return [];
    return gapsIn({ old: flatBlock(was, matching), now: flatBlock(now, matching) }, matching);
  });
}

/** A block's statements, with those of each `if`, tag or loop that only one version has here. */
function flatBlock(parent: Item, matching: Matching): Item[] {
  return parent.children.flatMap((child) =>
    child.kind === 'code' && !matching.partnerOf(child) ? [child, ...flatBlock(child, matching)] : child,
  );
}

function gapsIn(block: Candidates, matching: Matching): Candidates[] {
  const free = matching.free(block);
  if (free.old.length === 0 || free.now.length === 0) return [];
  const [oldItems, newItems] = [new Set(block.old), new Set(block.now)];
  const stayed = {
    old: block.old.filter((item) => newItems.has(matching.partnerOf(item)!)),
    now: block.now.filter((item) => oldItems.has(matching.partnerOf(item)!)),
  };
  const anchors = new Set(alignedPairs(stayed, (item) => (item.entry ? matching.partnerOf(item) : item)).flat());
  const [old, now] = [block.old, block.now].map((items) => {
    const stretches: Item[][] = [[]];
    for (const item of items) {
      if (anchors.has(item)) stretches.push([]);
      else if (matching.isFree(item)) stretches.at(-1)!.push(item);
    }
    return stretches;
  });
  return old.flatMap((items, i) => (items.length > 0 && now[i].length > 0 ? { old: items, now: now[i] } : []));
}
