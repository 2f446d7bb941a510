/** Starting timers, and all that can be done to one from outside. Each change also reaches its members. */
import type { LiveState } from '../runtime/core/state.ts';
import { charge } from '../vm/base/limits.ts';
import { fail } from '../vm/base/errors.ts';
import type { Journal } from '../vm/values/journal.ts';
import { SHARED_OWNER } from '../vm/values/store.ts';
import { List, Typed } from '../vm/values/values.ts';
import { machineIn } from './paused-blocks.ts';
import { type Fields, Phase, Timer } from './timer.ts';
import type { Timetable } from './timetable.ts';

export const HANDLE_LABEL = 'timer';
/** A timer takes about as much memory as this many items of a list. */
const ITEMS_PER_TIMER = 25;

/** For each journal, the timers of ancestors that it can put back. */
const RECORDED = new WeakMap<Journal, WeakSet<Timer>>();

/** Takes the fields in parts, since spreading those into one object would be most of the cost. */
export function start(timetable: Timetable, state: LiveState, ...fields: Partial<Fields>[]): Timer {
  const most = Math.floor(state.world.limits.collectionSize / ITEMS_PER_TIMER);
  if (timetable.size >= most) fail(`more than ${most} timers are set at once (limits.collectionSize)`);
  const timer = Timer.with({ origin: timetable.now }, ...fields);
  // A list is equal only to itself, also in another process.
  timer.handle = new Typed(new List([], SHARED_OWNER), HANDLE_LABEL);
  timer.order = timetable.nextOrder();
  const hasStart = timer.delay > 0 || timer.onStart !== null || timer.kind === 'tween' || timer.isGroup;
  if (!hasStart) timer.phase = Phase.Running;
  timetable.add(timer, state);
  return timer;
}

export function placeOf({ file, line, column }: Fields): Partial<Fields> {
  return { file, line, column };
}

type Stops = Partial<Pick<Fields, 'paused' | 'skipped' | 'held'>>;

/** Stops or restarts the time of one timer, as of the moment `at`. */
function setStops(timetable: Timetable, timer: Timer, stops: Stops, at = timetable.now): void {
  const elapsed = timer.elapsed(at);
  Object.assign(timer, stops, { stoppedAt: elapsed, origin: at - elapsed });
  timetable.save(timer);
}

export function setPaused(timetable: Timetable, timer: Timer, paused: boolean): void {
  for (const each of timer.tree()) setStops(timetable, each, { paused });
}

/** Makes all that is left of a timer due at once, except a block that waits for a host function's promise. */
export function skip(timetable: Timetable, timer: Timer): void {
  for (const each of timer.tree())
    setStops(timetable, each, { paused: false, skipped: !machineIn(each.block)?.promise });
}

export function moveAhead(timetable: Timetable, timer: Timer, seconds: number): void {
  for (const each of timer.tree()) {
    // Members that await their turn get what is left over when it comes.
    if (each.held && each !== timer) continue;
    each.origin -= seconds;
    each.stoppedAt += seconds;
    timetable.save(each);
  }
}

/** Adds a timer to a group, stopped until its turn comes. */
export function enlist(timetable: Timetable, member: Timer, group: Timer): void {
  timetable.queue.delete(member);
  member.parent = group.handle;
  member.order = timetable.nextOrder();
  // The members of a held timer are all held already.
  for (const each of member.tree(({ held }) => !held)) setStops(timetable, each, { held: true });
  timetable.join(member);
}

/** Gives their turn to the members that are next, as of the moment `at`. */
export function releaseMembers(timetable: Timetable, group: Timer, at: number): void {
  const released = [group];
  for (const outer of released) {
    if (outer.held || (outer.isGroup && outer.phase !== Phase.Closing)) continue;
    for (const member of outer.members ?? []) {
      if (member.held) {
        setStops(timetable, member, { held: false }, at);
        released.push(member);
      }
      if (outer.kind === 'sequence') break;
    }
  }
}

/** Takes away a timer that has ended at the moment `at`, and lets its group go on. */
export function retire(timetable: Timetable, timer: Timer, at: number): void {
  const { group } = timer;
  for (const each of timer.tree().reverse()) timetable.remove(each);
  if (group?.phase !== Phase.Closing) return;
  group.reached = Math.max(group.reached, group.elapsed(at));
  timetable.save(group);
  if (group.kind === 'sequence') releaseMembers(timetable, group, at);
}

/** Ends a timer and its members. Returns the new timers that will run their `on cancel` functions. */
export function cancel(timetable: Timetable, timer: Timer): Timer[] {
  const state = timer.schedule?.state;
  if (!state) return [];
  const notified = timer.tree().filter(({ onCancel }) => onCancel !== null);
  retire(timetable, timer, timetable.now);
  return notified.map((each) => start(timetable, state, placeOf(each), { block: each.onCancel }));
}

/**
 * Runs `act`, which changes a timer for `actor` and returns any timers that it starts. An ancestor's timer changes in
 * the ancestor's store, which the actor's journal does not cover, so this adds the undo step.
 */
export function change(timetable: Timetable, actor: LiveState, timer: Timer, act: () => Timer[] | void): void {
  const owner = timer.schedule!.state;
  const { journal } = actor.store;
  if (owner === actor || !journal) return void act();
  let top = timer;
  for (; top.group; top = top.group) charge(2);
  const seen = RECORDED.get(journal) ?? new WeakSet();
  RECORDED.set(journal, seen);
  // Undoing the first change of a timer also undoes the later ones.
  const before = seen.has(top) ? [] : top.tree().map((each) => each.toRecord());
  seen.add(top);
  const then = timetable.now;
  const started = act() ?? [];
  if (before.length + started.length === 0) return;
  journal.push(() => {
    for (const { handle } of [top, ...started]) timetable.timerOf(handle)?.tree().forEach(timetable.remove, timetable);
    const timers = before.map((record) => Timer.fromRecord(record)!);
    for (const each of timers) each.origin += timetable.now - then;
    timetable.addAll(timers, () => owner);
  });
}
