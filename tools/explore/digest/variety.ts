/** Finds the variables that take the most values, which a writer needs to know when a search does not finish. */
import { cached } from '../../../vm/base/cached.ts';
import { Kind } from '../../../vm/values/boxed.ts';
import type { Branch } from '../../../vm/values/store.ts';
import { is, type Value } from '../../../vm/values/values.ts';

const FEWEST_VALUES_REPORTED = 12;
const MOST_NAMES_REPORTED = 4;
const MOST_ITEMS_COMPARED = 50;

export class Variety {
  private readonly values = new Map<string, Set<unknown>>();

  /** Whether to record the state with this number. Recording one costs as much as playing it, so most are skipped. */
  static samples(state: number): boolean {
    return state < 256 || state % 61 === 0;
  }

  note(name: string, value: Value, branch: Branch): void {
    if (name[0] === '?') return;
    cached(this.values, name, () => new Set()).add(summaryOf(value, branch));
  }

  /** The most varied first. */
  get names(): string[] {
    const varied = [...this.values].filter(([, values]) => values.size >= FEWEST_VALUES_REPORTED);
    return varied
      .sort(([, a], [, b]) => b.size - a.size)
      .slice(0, MOST_NAMES_REPORTED)
      .map(([name]) => name);
  }
}

function summaryOf(value: Value, branch: Branch): unknown {
  const plain = (item: Value): unknown => (typeof item === 'object' ? item?.kind : item);
  const items = is(value, Kind.Table)
    ? branch
        .read(value)
        .values()
        .flatMap((entry) => [entry.name, entry.value])
    : is(value, Kind.List)
      ? branch.read(value).view()
      : is(value, Kind.Tuple) && value.items;
  return items ? `${items.length}: ${items.slice(-MOST_ITEMS_COMPARED).map(plain).join()}` : plain(value);
}
