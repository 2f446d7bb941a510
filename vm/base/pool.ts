/** Gives each distinct item an index, in the order in which they are first seen. */
export class Pool<T> {
  readonly items: T[] = [];
  private readonly indexes = new Map<unknown, number>();

  indexOf(item: T, key: unknown = item): number {
    let index = this.indexes.get(key);
    if (index === undefined) this.indexes.set(key, (index = this.items.push(item) - 1));
    return index;
  }
}
