/** Among items sorted by key, the index of the last whose key is at most `key`, or -1. */
export function lastIndexAtMost<T>(items: readonly T[], keyOf: (item: T) => number, key: number): number {
  let low = 0;
  for (let high = items.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (keyOf(items[middle]) <= key) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** The last item that passes a test, for the same reason. */
export function lastAtMost<T>(items: readonly T[], keyOf: (item: T) => number, key: number): T | undefined {
  const index = lastIndexAtMost(items, keyOf, key);
  return index < 0 ? undefined : items[index];
}

/** The array method of this name is newer than ES2022, and a game's bundler does not add it. */
export function findLastIndex<T>(items: readonly T[], test: (item: T, index: number) => unknown): number {
  let index = items.length - 1;
  while (index >= 0 && !test(items[index], index)) index--;
  return index;
}

/** The last item that passes a test, for the same reason. */
export function findLast<T>(items: readonly T[], test: (item: T) => unknown): T | undefined {
  const index = findLastIndex(items, test);
  return index < 0 ? undefined : items[index];
}
