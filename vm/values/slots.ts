/**
 * The content of a list or table: an array whose copy costs O(1) when it is large.
 *
 * Large copies share one array, which holds the items of the copy that was used last. Each other copy has a chain of
 * changes that leads back to its own items, and applies them when it is next used. This is Baker's "rerooting".
 */
import { chargeUnchecked } from '../base/limits.ts';
import type { Key } from './equality.ts';

/** Copying fewer items than this is quicker than sharing them. */
const FEWEST_SHARED = 64;

/** One state of a shared array: that of `next` with `item` in `slot`. The array is in the state that has no `next`. */
interface Revision<T> {
  next?: Revision<T>;
  slot?: number;
  item?: T;
  key?: Key;
  /**
   * How many more changes the array takes before its users each copy it. That is as many as it had items, so the copy
   * adds O(1) to each change, and no chain outgrows the array.
   */
  readonly budget: { left: number };
}

export class Slots<T> {
  /** Set while the array is shared. */
  protected revision: Revision<T> | undefined = undefined;

  constructor(protected items: T[]) {}

  /** The items. They are valid until another copy is used. */
  view(): readonly T[] {
    if (this.revision !== undefined) this.reroot(this.revision);
    return this.items;
  }

  /** The items in an array that is not shared, for changes to many of them. */
  own(): T[] {
    this.view();
    if (this.revision) this.detach();
    return this.items;
  }

  /** Replaces an item or adds one at the end. Undefined removes the last. `key` is for a table's index. */
  put(slot: number, item: T | undefined, key?: Key): void {
    this.view();
    if (this.revision === undefined) this.swap(slot, item, key);
    else this.advance(this.revision, (this.revision = { budget: this.revision.budget }), slot, item, key);
  }

  /** `put` for a slot that has an item and gets another. */
  replace(slot: number, item: T): void {
    if (this.revision === undefined) this.items[slot] = item;
    else this.put(slot, item);
  }

  /** Whether the two are large copies of which neither has changed since. That takes no look at their items. */
  isCopyOf(other: Slots<T>): boolean {
    return this.revision !== undefined && this.revision === other.revision;
  }

  /** Gives its items to `copy`, a new object. */
  protected share<Copy extends Slots<T>>(copy: Copy): Copy {
    const left = (copy.items = this.view() as T[]).length;
    if (left < FEWEST_SHARED) copy.detach();
    else copy.revision = this.revision ??= { budget: { left } };
    return copy;
  }

  copy(): Slots<T> {
    return this.share(new Slots<T>([]));
  }

  protected swap(slot: number, item: T | undefined, _key?: Key): void {
    if (item === undefined) this.items.pop();
    else this.items[slot] = item;
  }

  protected detach(): void {
    chargeUnchecked(8 * this.items.length);
    this.items = this.items.slice();
    this.revision = undefined;
  }

  /** Changes the array from one state to another, and notes the way back. */
  private advance(from: Revision<T>, to: Revision<T>, slot: number, item: T | undefined, key: Key | undefined): void {
    chargeUnchecked(16);
    from.next = to;
    from.slot = slot;
    from.item = this.items[slot];
    from.key = key;
    from.budget.left--;
    to.next = to.item = undefined;
    this.swap(slot, item, key);
  }

  private reroot(own: Revision<T>): void {
    if (own.next) {
      const path: Revision<T>[] = [];
      for (let at = own; at.next; at = at.next) path.push(at);
      for (const at of path.reverse()) this.advance(at.next!, at, at.slot!, at.item, at.key);
    }
    if (own.budget.left < 0) this.detach();
  }
}
