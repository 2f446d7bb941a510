/**
 * Every timer of a root and its branches, arranged so that an update touches only those that have work.
 *
 * It is a cache. The truth is in the store: in each state's `Schedule`, and in the root's `Register` of those.
 */
import type { LiveState } from '../runtime/core/state.ts';
import { chargeUnchecked } from '../vm/base/limits.ts';
import { keyOf } from '../vm/values/equality.ts';
import type { Value } from '../vm/values/values.ts';
import { Heap } from './heap.ts';
import { Register } from './register.ts';
import { readTimers, Schedule } from './schedule.ts';
import { byOrder, Phase, roundTime, type Timer } from './timer.ts';

export class Timetable {
  now = 0;
  lastOrder = 0;
  readonly queue = new Heap<Timer>((a, b) => (roundTime(a.due) - roundTime(b.due) || a.order - b.order) < 0);
  /** The running timers that work in every frame, and those that have a condition to test. */
  readonly continuous = new Set<Timer>();
  readonly conditional = new Set<Timer>();
  private readonly byHandle = new Map<Value, Timer>();
  private readonly schedules = new WeakMap<LiveState, Schedule>();
  /** The schedules that have timers. Any other is garbage along with its state. */
  private readonly busy = new Set<Schedule>();

  constructor(private register: Register) {}

  get size(): number {
    return this.byHandle.size;
  }

  nextOrder(): number {
    return ++this.lastOrder;
  }

  timerOf(handle: Value): Timer | undefined {
    return this.byHandle.get(handle);
  }

  /** A key is looked up as a variable is: in the state, then in its ancestors. */
  keyed(state: LiveState | undefined, key: Value): Timer | undefined {
    return state && (this.schedules.get(state)?.keyed.get(keyOf(key)) ?? this.keyed(state.parent, key));
  }

  timersOf(state?: LiveState): Timer[] {
    const timers = [...(state ? (this.schedules.get(state)?.timers ?? []) : this.byHandle.values())];
    chargeUnchecked(8 * timers.length);
    return timers;
  }

  /** Puts a timer in a state, and in its group. */
  add(timer: Timer, state: LiveState): void {
    [timer.tableKey, timer.hashedKey] = [keyOf(timer.handle), keyOf(timer.key)];
    const schedule = (timer.schedule = this.scheduleOf(state));
    if (!this.busy.has(schedule)) this.open(schedule);
    schedule.timers.add(timer);
    if (timer.key !== null) schedule.keyed.set(timer.hashedKey, timer);
    this.byHandle.set(timer.handle, timer);
    this.lastOrder = Math.max(this.lastOrder, timer.order);
    this.save(timer);
    this.join(timer);
  }

  /** Makes a timer the last member of its parent. */
  join(timer: Timer): void {
    const group = this.timerOf(timer.parent);
    if (!group) return;
    // Only a damaged snapshot can hold a cycle, and only a timer with members can close one.
    for (let outer: Timer | undefined = group; outer; outer = timer.members && outer.group) if (outer === timer) return;
    timer.group = group;
    (group.members ??= new Set()).add(timer);
    this.arrange(group);
  }

  /** Must follow each change to a timer's fields. */
  save(timer: Timer): void {
    timer.schedule?.write(timer);
    this.arrange(timer);
  }

  remove(timer: Timer): void {
    const { schedule, group } = timer;
    if (!schedule) return;
    schedule.erase(timer);
    this.forget(timer);
    if (group) this.arrange(group);
    if (schedule.timers.size === 0) this.close(schedule);
  }

  dropKey(timer: Timer): void {
    timer.schedule?.keyed.delete(timer.hashedKey);
    timer.key = null;
    this.save(timer);
  }

  /** Stores the time, for snapshots and rewinds. Without timers it starts again, which keeps it precise. */
  noteTime(): void {
    if (this.size === 0) this.now = 0;
    this.register.time = this.now;
    if (this.register.root.runtime.history > 0) for (const schedule of this.busy) schedule.noteTime(this.now);
  }

  /** Moves to the parent the timers that a state without a script has merged. Gives them. */
  handOver(state: LiveState): Timer[] {
    const schedule = this.schedules.get(state);
    const moved = schedule && !state.machine ? schedule.merged() : [];
    if (!schedule || moved.length === 0) return moved;
    // The parent's view of the old table would go on showing what has moved, so the rest gets a new one.
    const { table } = schedule;
    const timers = this.evict(schedule);
    schedule.table = Schedule.newTable(state);
    const leaving = new Set(moved);
    this.addAll(timers, (timer) => (leaving.has(timer) ? state.parent! : state));
    state.store.journal?.push(() => {
      for (const { handle } of moved) this.timerOf(handle)?.tree().forEach(this.remove, this);
      this.evict(schedule);
      schedule.table = table;
    });
    return moved;
  }

  /** Reads a state's timers again, after a rewind. */
  reload(state: LiveState): void {
    const schedule = this.scheduleOf(state);
    this.evict(schedule);
    this.addAll(schedule.read(this.now), () => state);
    // A root's rewind has also undone the register's entries for other states' schedules.
    if (!state.parent) for (const other of this.busy) this.open(other);
  }

  /** Starts again from the store as a state and its ancestors have it, after a restore. */
  load(state: LiveState): void {
    for (const schedule of this.busy) schedule.timers.forEach(this.forget, this);
    this.busy.clear();
    const lineage = state.lineage;
    const [root] = lineage;
    this.register = new Register(root);
    this.now = this.register.time;
    for (const member of lineage) this.schedules.delete(member);

    const orphans: Timer[][] = [];
    for (const [table, owner] of this.register.tables(lineage)) {
      this.register.delete(table);
      if (owner) {
        this.schedules.set(owner, new Schedule(owner, table));
        this.addAll(readTimers(owner.store, table), () => owner);
      } else {
        // The snapshot has only what another conversation had merged, and no branch to run it in.
        orphans.push(readTimers(root.store, table));
      }
    }
    this.addAll(orphans.flat(), () => root);
  }

  /** Tools fork a root to try each choice, and every fork has its own timers. */
  follow(state: LiveState): void {
    if (state.parent) this.follow(state.parent);
    else if (state !== this.register.root) this.load(state);
  }

  /** Makes the present time 0, so that two equal situations are stored alike. */
  rebase(): void {
    const timers = this.timersOf().sort(byOrder);
    for (const timer of timers) this.queue.delete(timer);
    this.lastOrder = 0;
    for (const timer of timers) {
      timer.rebase(this.now);
      timer.order = this.nextOrder();
      this.save(timer);
    }
    this.now = 0;
    this.noteTime();
  }

  /** Adds timers that were set before, in place of any that have their keys. A member may come before its group. */
  addAll(timers: readonly Timer[], stateFor: (timer: Timer) => LiveState): void {
    const fresh = timers.filter(({ handle }) => !this.timerOf(handle));
    for (const timer of fresh) {
      const state = stateFor(timer);
      const replaced = timer.key === null ? undefined : this.schedules.get(state)?.keyed.get(keyOf(timer.key));
      replaced?.tree().forEach(this.remove, this);
      this.add(timer, state);
    }
    for (const timer of fresh) timer.group?.members!.delete(timer);
    for (const timer of fresh.sort(byOrder)) if (timer.schedule) this.join(timer);
  }

  private scheduleOf(state: LiveState): Schedule {
    if (!this.schedules.has(state)) this.schedules.set(state, new Schedule(state));
    return this.schedules.get(state)!;
  }

  /** Takes a schedule's timers out of the cache, and leaves the store as it is. */
  private evict(schedule: Schedule): Timer[] {
    const timers = [...schedule.timers];
    timers.forEach(this.forget, this);
    if (this.busy.has(schedule)) this.close(schedule);
    return timers;
  }

  private forget(timer: Timer): void {
    timer.schedule!.timers.delete(timer);
    if (timer.key !== null) timer.schedule!.keyed.delete(timer.hashedKey);
    timer.group?.members!.delete(timer);
    timer.schedule = timer.group = undefined;
    this.byHandle.delete(timer.handle);
    this.arrange(timer);
  }

  private arrange(timer: Timer): void {
    const isLive = timer.schedule !== undefined && !timer.isStopped;
    const isRunning = isLive && timer.phase === Phase.Running;
    const awaitsMembers = timer.phase === Phase.Closing && timer.nextStep === Infinity;
    this.queue.delete(timer);
    timer.due = timer.skipped && !awaitsMembers ? -Infinity : timer.origin + timer.nextStep;
    if (isLive && timer.due < Infinity) this.queue.add(timer);
    this.continuous[isRunning && timer.isContinuous ? 'add' : 'delete'](timer);
    this.conditional[isRunning && timer.condition !== null ? 'add' : 'delete'](timer);
  }

  private open(schedule: Schedule): void {
    this.busy.add(schedule);
    this.register.add(schedule);
    this.register.time = this.now;
    schedule.noteTime(this.now);
  }

  private close(schedule: Schedule): void {
    this.busy.delete(schedule);
    this.register.delete(schedule.table);
  }
}
