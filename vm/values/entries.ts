/** The content of a struct or table. */
import { chargeUnchecked } from '../base/limits.ts';
import { Boxed, Kind } from './boxed.ts';
import { type Key, keyOf } from './equality.ts';
import { Slots } from './slots.ts';
import type { Value } from './values.ts';

export class Pair extends Boxed {
  readonly kind = Kind.Pair;
  constructor(
    readonly name: Value,
    readonly value: Value,
  ) {
    super();
  }
}

/** Up to this many slots, a search is quicker than making an index. */
const MOST_SEARCHED = 12;

/**
 * Pairs in the order of their insertion. A deleted one leaves null, so that the others keep their slots, which the
 * interpreter caches. A small record is only that array.
 */
export class Entries extends Slots<Pair | null> {
  size = 0;
  /**
   * The slot of each key, once there are many or one differs from its name. A deleted key stays, with -1, since a `Map`
   * gets slower each time that the same key is deleted from it.
   */
  private index: Map<Key, number> | undefined = undefined;
  /** A bit for each slot whose pair `assign` made and nothing else has seen, so that it may be changed in place. */
  private unseen = 0;

  constructor(pairs: readonly Pair[] = []) {
    super([]);
    for (const pair of pairs) this.set(pair);
  }

  /** The same as the constructor, but it may keep the array. That is several times as fast for a small record. */
  static of(pairs: Pair[]): Entries {
    if (pairs.length > MOST_SEARCHED) return new Entries(pairs);
    for (let i = 0; i < pairs.length; i++) {
      const { name, value } = pairs[i];
      if (value === null || keyOf(name) !== name) return new Entries(pairs);
      for (let j = 0; j < i; j++) if (pairs[j].name === name) return new Entries(pairs);
    }
    const entries = new Entries();
    entries.size = (entries.items = pairs).length;
    return entries;
  }

  /** The slot of a key, or -1. */
  find(key: Key): number {
    const pairs = this.view();
    if (this.index) return this.index.get(key) ?? -1;
    let slot = pairs.length - 1;
    while (slot >= 0 && pairs[slot]?.name !== key) slot--;
    return slot;
  }

  /** The pair in a slot, if it has this name and the array is not shared. */
  fieldAt(slot: number, name: string): Pair | undefined {
    const pair = this.revision === undefined && slot < this.items.length ? this.items[slot] : null;
    // V8 compares two values inline only where it has always met the same type.
    return pair !== null && typeof pair.name === 'string' && pair.name === name ? pair : undefined;
  }

  get(key: Key): Pair | undefined {
    const slot = this.find(key);
    this.unseen = 0;
    return slot < 0 ? undefined : this.items[slot]!;
  }

  /** Gives another value, which is not nil, to the entry in a slot. */
  assign(slot: number, value: Value): void {
    const pair: { name: Value; value: Value } = this.items[slot]!;
    const bit = slot < 30 && this.revision === undefined ? 1 << slot : 0;
    if (this.unseen & bit) pair.value = value;
    else {
      this.replace(slot, new Pair(pair.name, value));
      this.unseen |= bit;
    }
  }

  /** Adds or replaces an entry, or deletes it if the value is nil. */
  set(pair: Pair): void {
    const key = keyOf(pair.name);
    const slot = this.find(key);
    const { length } = this.items;
    this.unseen = 0;
    if (pair.value === null) {
      if (slot < 0) return;
      this.put(slot, null, key);
      if (length > 2 * --this.size + MOST_SEARCHED) Object.assign(this, new Entries(this.values()));
    } else if (slot >= 0) this.put(slot, pair, key);
    else {
      if (!this.index && (length >= MOST_SEARCHED || key !== pair.name)) {
        this.index = new Map();
        this.items.forEach((known, at) => known && this.index!.set(known.name as Key, at));
      }
      this.put(length, pair, key);
      this.size++;
    }
  }

  /** A new array of the entries. */
  values(): Pair[] {
    this.unseen = 0;
    return this.view().filter((pair) => pair !== null);
  }

  override copy(): Entries {
    // `view` may replace the index, so it comes first.
    this.view();
    this.unseen = 0;
    const copy = new Entries();
    copy.size = this.size;
    copy.index = this.index;
    return this.share(copy);
  }

  protected override swap(slot: number, pair: Pair | null | undefined, key?: Key): void {
    if (!pair || !this.items[slot]) this.index?.set(key!, pair ? slot : -1);
    super.swap(slot, pair);
  }

  protected override detach(): void {
    super.detach();
    if (!this.index) return;
    chargeUnchecked(32 * this.index.size);
    this.index = new Map([...this.index].filter(([, slot]) => slot >= 0));
  }
}
