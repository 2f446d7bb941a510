/**
 * Lines up a saved part of an outline with the outline of the patched block.
 *
 * An item has a *partner* if something identifies it wherever it has moved: its id from a lock file, or else content
 * that was and is unique. The others are placed by order. Every best alignment counts, so a doubt shows as several
 * candidates, and whoever needs certainty refuses.
 */
import { Role } from '../../vm/code/debug-info.ts';
import { type Item, ItemKind, type Outline, wordBytes } from './outline.ts';
import { bestMatches, type Matches } from './subsequence.ts';

/** How far from the partners the other items are looked for. */
const REACH = 200;

const enum Weight {
  /** Up to 2 is added for the words that a reworded item has kept. */
  SameKind = 8,
  SameKey = 13,
  SameBody = 20,
  /** When a line and anything else have changed places, it is the line that has moved. */
  PartnerLine = 36,
  Partner = 40,
}

export interface Window {
  readonly items: readonly Item[];
  /** The index of the first item, the length of the whole outline, and its `structure`. */
  readonly first: number;
  readonly total: number;
  readonly structure: number;
}

export class Alignment {
  /** The index of each item's partner, or -1. */
  readonly partners: number[];
  /** Where the order puts each item. One that has moved is gone by this count. */
  readonly ordered: Matches[];
  private readonly items: readonly Item[];
  /** The items whose partner is only a single line that reads the same, which may be a coincidence. */
  private readonly tentative = new Set<number>();
  /** The items whose block and label lead to different statements. */
  readonly disputed = new Set<number>();

  constructor(
    window: Window,
    readonly outline: Outline,
    private readonly trustsIds: boolean,
  ) {
    const items = (this.items = window.items);
    const found = items.map((item, i) => this.partnerOf(item, i));
    this.partners = found.map((j) => (found.indexOf(j) === found.lastIndexOf(j) ? j : -1));
    const [from, to] = this.rangeFor(window);
    const columns = outline.entries.slice(from, to).map((_, j) => from + j);
    const owners = columns.map((j) => this.partners.indexOf(j));
    const words = columns.map((j) => wordBytes(outline.entries[j].text));
    const weights = items.map((item, i) =>
      columns.map((j, at) => {
        if (owners[at] === i) return item[0] === ItemKind.Line ? Weight.PartnerLine : Weight.Partner;
        return this.isBound(i) || this.isBound(owners[at]) ? 0 : this.weigh(item, outline.item(j), words[at]);
      }),
    );
    this.ordered = bestMatches(weights, from);
  }

  /** Where an item is. It is sure only if there is one index, and it may not be gone. */
  locate(i: number): Matches {
    const { items, partners, ordered, outline } = this;
    const { indexes, mayBeGone } = ordered[i];
    if (partners[i] >= 0) {
      const all = [...new Set([...indexes, partners[i]])].sort((a, b) => a - b);
      return { indexes: all, mayBeGone: this.disputed.has(i) };
    }
    if (items[i][0] === ItemKind.Choice) return this.locateChoice(i);
    return { indexes, mayBeGone: mayBeGone || !indexes.every((j) => this.isAlike(items[i], outline.item(j))) };
  }

  /** Whether a choice of the same menu as this one is still in order. */
  hasMenuInPlace(i: number): boolean {
    const menu = menuAround(i, (at) => this.items[at]?.[0]);
    return menu.some((at) => this.ordered[at].indexes.length > 0) || menu.every((at) => this.partners[at] < 0);
  }

  private isBound(i: number): boolean {
    return this.partners[i] >= 0 && !this.tentative.has(i);
  }

  private partnerOf([kind, , key, body, , isUnique, id, , ...samples]: Item, i: number): number {
    const { outline, items } = this;
    const { file, entries } = outline;
    // These have no content of their own, so even a lock file can only tell them by order.
    if (kind === ItemKind.Flush || kind === ItemKind.Wrapper) return -1;
    if (this.trustsIds) return outline.indexes.get(file.withHash(id)[0]) ?? -1;
    const byKey = outline.byKey.get(key) ?? -1;
    if (entries[byKey]?.statement.role >= Role.Definition && items.every((other, at) => at === i || other[2] !== key))
      return byKey;
    if (!body) return isUnique && byKey >= 0 && this.tentative.add(i) ? byKey : -1;

    const holdersOf = (hashes: number[]): number[] =>
      [
        ...new Set(
          hashes
            .map((hash) => file.withHash(hash))
            .map(([only, other]) => outline.indexAround(other ? undefined : only)),
        ),
      ].filter((j) => entries[j]?.kind === kind);
    const exact = holdersOf(isUnique ? [body] : []).filter((j) => outline.item(j)[3] === body);
    const holders = exact.length > 0 ? exact : holdersOf(samples);
    const namesake = holders.find((j) => entries[j].key === key);
    if (namesake !== undefined || holders.length !== 1) return namesake ?? -1;
    // Under a label that was there before, the block has changed hands, unless its old owner was reworded to that label.
    const hasChangedHands = byKey >= 0 && items.some((other) => other[2] === entries[holders[0]].key);
    if (hasChangedHands && exact.length > 0) this.disputed.add(i);
    return hasChangedHands && exact.length === 0 ? -1 : holders[0];
  }

  private rangeFor({ first, total, structure, items }: Window): [number, number] {
    const { partners, outline } = this;
    if (structure === outline.structure && partners.every((j, i) => j < 0 || j === first + i))
      return [first, first + items.length];
    const known = partners.filter((j) => j >= 0).sort((a, b) => a - b);
    const middle = known.at(known.length >> 1);
    if (middle !== undefined) return [Math.max(0, middle - REACH), middle + REACH];
    return [0, items.length === total && outline.entries.length <= 2 * REACH ? 2 * REACH : 0];
  }

  private weigh(old: Item, now: Item, wordsNow: number[]): number {
    const [kind, , key, body, , , id] = old;
    if (kind !== now[0]) return 0;
    const bonus = this.trustsIds && id === now[6] ? 1 : 0;
    if (body && body === now[3]) return Weight.SameBody + (key === now[2] ? 4 : 0);
    return bonus + (key === now[2] ? Weight.SameKey : Weight.SameKind + Math.max(0, 2 - missingWords(old, wordsNow)));
  }

  /** Whether an item in the same place is the old one. A lock file would have said so. */
  private isAlike([kind, sort, key, body, skeleton]: Item, now: Item): boolean {
    if (kind === ItemKind.Flush || kind === ItemKind.Wrapper) return true;
    return (
      !this.trustsIds &&
      (key === now[2] || (body ? body === now[3] : false) || (sort === now[1] && skeleton === now[4]))
    );
  }

  /** Writers reorder choices freely, and reuse their labels. So order only finds the menu, and the label decides there. */
  private locateChoice(i: number): Matches {
    const { items, partners, ordered, outline } = this;
    const mates = menuAround(i, (at) => items[at]?.[0]);
    const anchors = ordered[i].indexes.length > 0 ? ordered[i].indexes : mates.flatMap((at) => ordered[at].indexes);
    const menus = anchors.map((j) => menuAround(j, (at) => outline.entries[at]?.kind));
    let free = [...new Set(menus.flat())].filter((j) => !partners.includes(j)).sort((a, b) => a - b);
    const isOneMenu = menus.every((menu) => menu[0] === menus[0][0]);
    let open = mates.filter((at) => partners[at] < 0);
    // First those with the same block, then those with the same label. Repeats are taken in order.
    for (const field of [3, 2] as const) {
      const [olds, news] = [open.map((at) => items[at][field]), free.map((j) => outline.item(j)[field])];
      const isKept = (hash: number): boolean => hash !== 0 && countOf(olds, hash) === countOf(news, hash);
      const hash = items[i][field];
      if (isKept(hash) && (field === 2 || countOf(olds, hash) === 1)) {
        const rank = countOf(olds.slice(0, open.indexOf(i)), hash);
        return { indexes: [free.filter((_, at) => news[at] === hash)[rank]], mayBeGone: !isOneMenu };
      }
      const isSettled = (other: number): boolean => isKept(other) && (field === 2 || countOf(olds, other) === 1);
      [open, free] = [open.filter((_, at) => !isSettled(olds[at])), free.filter((_, at) => !isSettled(news[at]))];
    }
    const missing = free.map((j) => missingWords(items[i], wordBytes(outline.entries[j].text)));
    const closest = free.filter((_, at) => missing[at] === 0);
    const at = closest.length === 1 ? free.indexOf(closest[0]) : open.length === free.length ? open.indexOf(i) : -1;
    const isSure = isOneMenu && at >= 0 && missing[at] <= Math.max(1, Math.min(...missing));
    const isOnly = isSure && (closest.length === 1 || Math.min(...missing) > 0 || free.length === 1);
    return isOnly && this.isAlike(items[i], outline.item(free[at]))
      ? { indexes: [free[at]], mayBeGone: false }
      : { indexes: free, mayBeGone: true };
  }
}

/** The indexes of the choices that stand together with one. */
function menuAround(index: number, kindAt: (index: number) => ItemKind | undefined): number[] {
  const isInMenu = (at: number): boolean => kindAt(at) === ItemKind.Choice || kindAt(at) === ItemKind.Wrapper;
  const menu: number[] = [];
  let at = index;
  while (isInMenu(at - 1)) at--;
  for (; isInMenu(at); at++) if (kindAt(at) === ItemKind.Choice) menu.push(at);
  return menu;
}

/** How many quarters of an item's longest words a text lacks. Fewer than two words say nothing. */
function missingWords([, , , , , , , words]: Item, wordsNow: readonly number[]): number {
  const bytes = [0, 8, 16, 24].map((shift) => (words >>> shift) & 255).filter((byte) => byte > 0);
  return bytes.length < 2 ? 4 : Math.ceil((4 * bytes.filter((byte) => !wordsNow.includes(byte)).length) / bytes.length);
}

export function countOf<T>(list: readonly T[], value: T): number {
  return list.filter((other) => other === value).length;
}
