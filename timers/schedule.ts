/**
 * The timers of one state, in the store.
 *
 * Each state has a table that no other writes. So no merge can lose a timer, the parent's view of the table is what has
 * been merged, and a rewind takes the table back with the other variables.
 */
import type { LiveState } from '../runtime/core/state.ts';
import { chargeUnchecked } from '../vm/base/limits.ts';
import { Entries } from '../vm/values/entries.ts';
import type { Key } from '../vm/values/equality.ts';
import { type Branch, Variable } from '../vm/values/store.ts';
import { Pair, Table } from '../vm/values/values.ts';
import { byOrder, Timer } from './timer.ts';

export function readTimers(store: Branch, table: Table): Timer[] {
  return store
    .read(table)
    .values()
    .flatMap(({ value }) => Timer.fromRecord(value) ?? [])
    .sort(byOrder);
}

export class Schedule {
  readonly timers = new Set<Timer>();
  readonly keyed = new Map<Key, Timer>();
  /** The clock's time, which a rewind takes back to what it was at the event. */
  private readonly lastTime: Variable;

  constructor(
    readonly state: LiveState,
    public table = Schedule.newTable(state),
  ) {
    this.lastTime = new Variable('?time', table.owner, 0);
  }

  static newTable(state: LiveState): Table {
    return new Table(new Entries(), state.lineage[0].store.generation);
  }

  write(timer: Timer): void {
    this.state.store.edit(this.table).set(new Pair(timer.handle, timer.toRecord()));
  }

  erase(timer: Timer): void {
    this.state.store.edit(this.table).set(new Pair(timer.handle, null));
  }

  noteTime(now: number): void {
    this.state.store.write(this.lastTime, now);
  }

  /** The stored timers, each with the time left that it had when the time was last noted. */
  read(now: number): Timer[] {
    const timers = readTimers(this.state.store, this.table);
    const then = (this.state.store.read(this.lastTime) ?? now) as number;
    for (const timer of timers) timer.origin += now - then;
    return timers;
  }

  /** The timers that the parent has been given by a merge, with their members. */
  merged(): Timer[] {
    const seen = this.state.parent?.store.read(this.table);
    if (!seen?.size) return [];
    chargeUnchecked(16 * this.timers.size);
    return [...this.timers].filter(({ group, tableKey }) => !group && seen.get(tableKey)).flatMap((t) => t.tree());
  }
}
