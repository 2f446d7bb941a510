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

/** That item itself. */
export function lastAtMost<T>(items: readonly T[], keyOf: (item: T) => number, key: number): T | undefined {
  const index = lastIndexAtMost(items, keyOf, key);
  return index < 0 ? undefined : items[index];
}
