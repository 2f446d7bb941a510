/** Among items sorted by key, the index of the last whose key is at most `key`, or -1. */
export function lastAtMost(count: number, keyAt: (index: number) => number, key: number): number {
  let low = 0;
  for (let high = count; low < high;) {
    const middle = (low + high) >>> 1;
    if (keyAt(middle) <= key) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
