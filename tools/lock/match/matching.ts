/** The pairs of old and new items found so far. */
import { type Item, itemsIn, labelOf } from '../items.ts';
import { definedName, mapNames, type Reading } from './code.ts';
import { Similarity } from './similarity.ts';

export type Pair = readonly [was: Item, now: Item];

/** Old and new items that may be each other. */
export interface Candidates {
  readonly old: readonly Item[];
  readonly now: readonly Item[];
}

export class Matching {
  /** Every item of each version, files aside. */
  readonly all: Candidates;
  private readonly partners = new Map<Item, Item>();
  private readonly barred = new Set<Item>();
  private readonly renames = new Map<string, string>();
  private readonly readings = new Map<Item, Reading>();
  private readonly labels: Set<string>;
  private measure: Similarity | undefined;

  constructor(readonly files: Candidates) {
    this.all = { old: itemsIn(files.old), now: itemsIn(files.now) };
    this.labels = new Set(this.all.now.map(labelOf));
  }

  get size(): number {
    return this.partners.size;
  }

  get similarity(): Similarity {
    return (this.measure ??= new Similarity(
      [...this.all.old, ...this.all.now].map((item) => item.wording || item.code),
    ));
  }

  partnerOf(item: Item | undefined): Item | undefined {
    return item && this.partners.get(item);
  }

  isFree(item: Item): boolean {
    return !this.partners.has(item) && !this.barred.has(item);
  }

  free({ old, now }: Candidates = this.all, accepts: (item: Item) => boolean = () => true): Candidates {
    const keep = (item: Item): boolean => this.isFree(item) && accepts(item);
    return { old: old.filter(keep), now: now.filter(keep) };
  }

  /** Keeps an item from being paired. */
  bar(item: Item): void {
    this.barred.add(item);
  }

  /** Does nothing if either is taken. */
  pair(was: Item, now: Item): void {
    if (!this.isFree(was) || !this.isFree(now)) return;
    this.partners.set(was, now).set(now, was);
    if (was.kind !== 'define' || now.kind !== 'define' || definedName(was) === definedName(now)) return;
    this.renames.set(definedName(was), definedName(now));
    this.readings.clear();
  }

  pairAll(pairs: Iterable<Pair>): void {
    for (const [was, now] of pairs) this.pair(was, now);
  }

  /** How an item reads once the renames that are known have been made in it. */
  readingOf(item: Item): Reading {
    if (!item.entry || this.renames.size === 0) return item;
    if (!this.readings.has(item)) {
      const renamed = mapNames(item, (name) => this.renames.get(name) ?? name);
      // Another scope may have a variable of the same name, which was not renamed.
      const isUntouched = this.labels.has(labelOf(item)) && !this.labels.has(labelOf(renamed));
      this.readings.set(item, isUntouched ? item : renamed);
    }
    return this.readings.get(item)!;
  }

  labelOf(item: Item): string {
    return labelOf(this.readingOf(item));
  }

  /** Equal for two items that read the same, and whose blocks do. */
  contentOf(item: Item): string {
    return `${this.labelOf(item)}\n${item.children.map((child) => this.contentOf(child)).join('')}\r`;
  }
}
