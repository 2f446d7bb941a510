/**
 * Lines up a saved part of an outline with the outline of the patched block.
 *
 * An item has a *partner* if something identifies it wherever it has moved: its id from a lock file, or else content
 * that was and is unique. The others are placed by order. Every best alignment counts, so a doubt shows as several
 * candidates, and whoever needs certainty refuses.
 */
import { Role } from '../../vm/code/debug-info.ts';
import { bestMatches, type Matches, pairUp } from './matching.ts';
import { type Item, ItemKind, type Outline, wordBytes } from './outline.ts';

/** How far from the partners the other items are looked for. */
const REACH = 200;

const enum Weight {
  /** Up to 2 is added for the words that a reworded item has kept. */
  SameKind = 8,
  SameKey = 13,
  /** This is added to either of those. */
  SameBody = 11,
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
  /** How many effects the outline has before the window, and after it. */
  readonly outside: readonly number[];
}

export class Alignment {
  /** The index of each item's partner, or -1. */
  readonly partners: number[];
  /** Where the order puts each item. One that has moved is gone by this count. */
  readonly ordered: Matches[];
  /** The items whose block and label lead to different statements. */
  readonly disputed = new Set<Item>();
  private readonly items: readonly Item[];

  constructor(
    window: Window,
    readonly outline: Outline,
    private readonly trustsIds: boolean,
  ) {
    const items = (this.items = window.items);
    const found = items.map((item) => this.partnerOf(item));
    const partners = (this.partners = found.map((j) => (found.indexOf(j) === found.lastIndexOf(j) ? j : -1)));
    // That a single line reads the same may be a coincidence, so such a partner does not rule out others.
    const isBound = (i: number): boolean =>
      partners[i] >= 0 && (trustsIds || items[i].body !== 0 || this.definesAt(partners[i]));
    const [from, to] = this.rangeFor(window);
    const columns = outline.entries.slice(from, to).map(({ text }) => wordBytes(text));
    const weights = items.map((item, i) =>
      columns.map((words, column) => {
        const owner = partners.indexOf(from + column);
        if (owner === i) return item.kind === ItemKind.Line ? Weight.PartnerLine : Weight.Partner;
        return isBound(i) || isBound(owner) ? 0 : this.weigh(item, outline.item(from + column), words);
      }),
    );
    this.ordered = bestMatches(weights, from);
  }

  /** Where an item is. It is sure only if there is one index, and it may not be gone. */
  locate(i: number): Matches {
    const { items, partners, ordered, outline, trustsIds } = this;
    const item = items[i];
    if (partners[i] >= 0)
      return { indexes: [...new Set([...ordered[i].indexes, partners[i]])], mayBeGone: this.disputed.has(item) };
    const { indexes, mayBeGone } = item.kind === ItemKind.Choice ? this.locateChoice(i) : ordered[i];
    // If a lock file has not paired two statements that have content, then they are not the same.
    const isAlike = ({ kind, key, body, sort, skeleton }: Item): boolean =>
      !hasContent(kind) ||
      (!trustsIds &&
        (key === item.key || (body !== 0 && body === item.body) || (sort === item.sort && skeleton === item.skeleton)));
    return { indexes, mayBeGone: mayBeGone || !indexes.every((j) => isAlike(outline.item(j))) };
  }

  /** Whether a choice of the same menu as this one is still in order. */
  hasMenuInPlace(i: number): boolean {
    const menu = menuAround(this.items, i);
    return menu.some((at) => this.ordered[at].indexes.length > 0) || menu.every((at) => this.partners[at] < 0);
  }

  private definesAt(j: number): boolean {
    return this.outline.entries[j]?.statement.role >= Role.Definition;
  }

  private partnerOf(item: Item): number {
    const { kind, key, body, isUnique, id, samples } = item;
    const { outline, items } = this;
    const { file, entries } = outline;
    if (!hasContent(kind)) return -1;
    if (this.trustsIds) return outline.indexes.get(file.only(id)) ?? -1;
    const byKey = outline.byKey.get(key) ?? -1;
    if (!body || this.definesAt(byKey)) return isUnique || body ? byKey : -1;

    const whole = outline.indexes.get(isUnique ? file.only(body) : undefined);
    const around = whole === undefined ? samples.map((line) => outline.indexAround(file.only(line))) : [whole];
    const holders = [...new Set(around)].filter((j) => entries[j]?.kind === kind);
    const namesake = holders.find((j) => entries[j].key === key);
    if (namesake !== undefined || holders.length !== 1) return namesake ?? -1;
    // If both labels were there before and still are, it is the lines that have changed hands.
    if (byKey < 0 || items.every((other) => other.key !== entries[holders[0]].key)) return holders[0];
    if (whole !== undefined) this.disputed.add(item);
    return whole ?? -1;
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

  private weigh(old: Item, { kind, key, body, id }: Item, words: number[]): number {
    if (kind !== old.kind) return 0;
    const weight = key === old.key ? Weight.SameKey : Weight.SameKind + Math.max(0, 2 - missingWords(old, words));
    return weight + (body && body === old.body ? Weight.SameBody : 0) + Number(this.trustsIds && id === old.id);
  }

  /** Writers reorder choices freely, and reuse their labels. So order only finds the menu, and content decides there. */
  private locateChoice(i: number): Matches {
    const { items, partners, ordered, outline } = this;
    const mates = menuAround(items, i);
    const menus = mates.flatMap((at) => ordered[at].indexes).map((j) => menuAround(outline.entries, j));
    const free = [...new Set(menus.flat())].filter((j) => !partners.includes(j));
    const lacks = (old: Item, j: number): number => missingWords(old, wordBytes(outline.entries[j].text));
    if (menus.some(([first]) => first !== menus[0][0])) return { indexes: free, mayBeGone: true };
    return pairUp(
      items[i],
      mates.flatMap((at) => (partners[at] < 0 ? items[at] : [])),
      free,
      [
        ({ body }, j): boolean => body !== 0 && body === outline.item(j).body,
        ({ key }, j): boolean => key === outline.item(j).key,
        (old, j): boolean => lacks(old, j) === 0,
        (old, j): boolean => lacks(old, j) <= 1,
      ],
    );
  }
}

/** Even a lock file can tell one flush or wrapper from another only by order. */
function hasContent(kind: ItemKind): boolean {
  return kind !== ItemKind.Flush && kind !== ItemKind.Wrapper;
}

/** The indexes of the choices that stand together with one. */
function menuAround(list: readonly Pick<Item, 'kind'>[], index: number): number[] {
  const isInMenu = (at: number): boolean => [ItemKind.Choice, ItemKind.Wrapper].includes(list[at]?.kind);
  const menu: number[] = [];
  let at = index;
  while (isInMenu(at - 1)) at--;
  for (; isInMenu(at); at++) if (list[at].kind === ItemKind.Choice) menu.push(at);
  return menu;
}

/** How many quarters of an item's longest words a text lacks. */
function missingWords({ words }: Item, wordsNow: readonly number[]): number {
  const bytes = [0, 8, 16, 24].map((shift) => (words >>> shift) & 255).filter((byte) => byte > 0);
  return words ? Math.ceil((4 * bytes.filter((byte) => !wordsNow.includes(byte)).length) / bytes.length) : 4;
}
