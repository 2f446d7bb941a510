/**
 * The two hidden globals of a root that lead a snapshot to the timers: `?time`, and `?timers`, a table from the table of
 * each schedule to the depth and id of its state. Neither exists before the first timer is set.
 */
import type { LiveState } from '../runtime/core/state.ts';
import { declare } from '../vm/exec/variables.ts';
import { Kind } from '../vm/values/boxed.ts';
import { equal } from '../vm/values/equality.ts';
import { is, Pair, type Table, Tuple, type Value } from '../vm/values/values.ts';
import { Schedule } from './schedule.ts';

const TIME = '?time';
export const SCHEDULES = '?timers';

const addressOf = (state: LiveState): Tuple => new Tuple([state.lineage.length, state.id]);

export class Register {
  constructor(readonly root: LiveState) {}

  get exists(): boolean {
    return this.read(SCHEDULES) !== undefined;
  }

  get time(): number {
    const time = this.read(TIME);
    return Number.isFinite(time) ? (time as number) : 0;
  }

  set time(now: number) {
    if (this.exists) this.write(TIME, now);
  }

  add({ table, state }: Schedule): void {
    if (!this.exists) this.write(SCHEDULES, Schedule.newTable(this.root));
    this.enter(table, addressOf(state));
  }

  delete(table: Table): void {
    this.enter(table, null);
  }

  /** Each table, with the one among these states that it belongs to, if any. */
  tables(states: readonly LiveState[]): Map<Table, LiveState | undefined> {
    const listed = this.read(SCHEDULES);
    const entries = is(listed, Kind.Table) ? this.root.store.read(listed).values() : [];
    const tablesIn = (pairs: readonly Pair[]): Table[] =>
      pairs.flatMap(({ name }) => (is(name, Kind.Table) ? name : []));
    const owners = new Map<Table, LiveState | undefined>(tablesIn(entries).map((table) => [table, undefined]));
    for (const state of states) {
      // Ids need not be unique, but a state writes to no table other than its own.
      const address = addressOf(state);
      const candidates = tablesIn(entries.filter(({ value }) => equal(value, address)));
      const own = candidates.find((table) => state.store.versions?.has(table)) ?? candidates.at(-1);
      if (own) owners.set(own, state);
    }
    return owners;
  }

  private enter(table: Table, address: Value): void {
    const listed = this.read(SCHEDULES);
    if (is(listed, Kind.Table)) this.root.store.edit(listed).set(new Pair(table, address));
  }

  private read(name: string): Value | undefined {
    const variable = this.root.world.globals.own(name);
    return variable && this.root.store.read(variable);
  }

  private write(name: string, value: Value): void {
    const { world, store } = this.root;
    const variable = world.globals.own(name);
    if (variable) store.write(variable, value);
    else declare(this.root.newMachine(), world.globals, name, value);
  }
}
