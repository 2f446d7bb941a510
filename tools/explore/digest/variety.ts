/** Which variables make a story's states so many. It is what a writer needs to know when a search does not end. */
import { Kind } from '../../../vm/values/boxed.ts';
import type { Branch } from '../../../vm/values/store.ts';
import { is, type Value } from '../../../vm/values/values.ts';

const FEWEST_WORTH_TELLING = 12;
const MOST_TOLD = 4;
const MOST_ITEMS_COMPARED = 50;

export class Variety {
  private readonly values = new Map<string, Set<unknown>>();

  /** Looking at a state takes as long as playing it, so only some are looked at. */
  static samples(state: number): boolean {
    return state < 256 || state % 61 === 0;
  }

  note(name: string, value: Value, branch: Branch): void {
    if (name[0] === '?') return;
    if (!this.values.has(name)) this.values.set(name, new Set());
    this.values.get(name)!.add(sketch(value, branch));
  }

  /** The most varied first. */
  get names(): string[] {
    const varied = [...this.values].filter(([, values]) => values.size >= FEWEST_WORTH_TELLING);
    return varied
      .sort(([, a], [, b]) => b.size - a.size)
      .slice(0, MOST_TOLD)
      .map(([name]) => name);
  }
}

function sketch(value: Value, branch: Branch): unknown {
  const plain = (item: Value): unknown => (typeof item === 'object' ? item?.kind : item);
  const items = is(value, Kind.Table)
    ? [...branch.read(value).values()].flatMap((entry) => [entry.name, entry.value])
    : is(value, Kind.List)
      ? branch.read(value)
      : is(value, Kind.Tuple) && value.items;
  return items ? `${items.length}: ${items.slice(-MOST_ITEMS_COMPARED).map(plain).join()}` : plain(value);
}
