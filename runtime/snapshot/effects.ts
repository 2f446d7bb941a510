/** Checks that a patch has moved no effect across the paused place, where it would run twice or not at all. */
import { Role } from '../../vm/code/debug-info.ts';
import type { Item } from './outline.ts';
import type { SavedItem } from './statements.ts';

/** The place was before the item `at` of a saved window, and is before the entry `index` of the new outline. */
export function keepsEffects({ window: { window }, alignment, source }: SavedItem, at: number, index: number): boolean {
  const { outline } = alignment!;
  const { trustsIds } = source;
  const hashOf = ({ id, key }: Item): number => (trustsIds ? id : key);
  /** What only the first list has. Repeats count. */
  const without = (list: readonly Item[], others: readonly Item[]): Item[] => {
    const left = others.map(hashOf);
    return list.filter((item) => {
      const twin = left.indexOf(hashOf(item));
      if (twin >= 0) left.splice(twin, 1);
      return twin < 0;
    });
  };
  const effectsNow = (from: number, to?: number): Item[] =>
    outline.entries.slice(from, to).flatMap(({ isEffect }, i) => (isEffect ? outline.item(from + i) : []));

  const old = [window.items.slice(0, at), window.items.slice(at)].map((side) =>
    side.filter(({ effects }) => effects > 0),
  );
  const now = [effectsNow(0, index), effectsNow(index)];
  // An effect that was edited as well as moved shows only in the counts: one side has lost a call of some function, and
  // the other has gained one. Of the effects outside the window, a snapshot knows nothing but how many there were.
  const isComplete = window.outside.every((count) => count === 0);
  const growthOf = (side: number, like?: Item): number => {
    const count = (items: Item[]): number => items.filter(({ words }) => !like || words === like.words).length;
    return count(now[side]) - count(old[side]) - window.outside[side];
  };
  const hasShifted = (like?: Item): boolean => growthOf(0, like) * growthOf(1, like) < 0;
  const isInAnotherBlock = (item: Item): boolean =>
    !outline.entries.some(({ key, statement }) => (trustsIds ? outline.file.idOf(statement) : key) === hashOf(item)) &&
    outline.file.withHash(hashOf(item)).filter(({ role }) => role < Role.Declaration).length >=
      (trustsIds ? 1 : item.effects);
  const hasCrossed = (side: number): boolean => {
    const gained = without(now[1 - side], old[1 - side]);
    return without(old[side], now[side]).some(
      (item) =>
        gained.some((other) => hashOf(other) === hashOf(item)) ||
        (isComplete && hasShifted(item)) ||
        (side === 0 && isInAnotherBlock(item)),
    );
  };
  return !hasCrossed(0) && !hasCrossed(1) && (isComplete || !hasShifted());
}
