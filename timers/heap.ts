export interface Queued {
  /** Its index in the heap, or -1. */
  slot: number;
}

/** A binary heap that can also remove any of its items. */
export class Heap<T extends Queued> {
  private readonly items: T[] = [];

  constructor(private readonly precedes: (a: T, b: T) => boolean) {}

  get first(): T | undefined {
    return this.items[0];
  }

  add(item: T): void {
    this.settle(item, this.items.push(item) - 1);
  }

  delete(item: T): void {
    if (item.slot < 0) return;
    const last = this.items.pop()!;
    if (last !== item) this.settle(last, item.slot);
    item.slot = -1;
  }

  /** Sifts an item up or down from the free slot `gap` to where it belongs. */
  private settle(item: T, gap: number): void {
    const { items, precedes } = this;
    const fill = (moved: T): void => {
      items[gap] = moved;
      [moved.slot, gap] = [gap, moved.slot];
    };
    while (gap > 0 && precedes(item, items[(gap - 1) >> 1])) fill(items[(gap - 1) >> 1]);
    for (let child = 2 * gap + 1; child < items.length; child = 2 * gap + 1) {
      if (child + 1 < items.length && precedes(items[child + 1], items[child])) child++;
      if (!precedes(items[child], item)) break;
      fill(items[child]);
    }
    fill(item);
  }
}
