/** Moving a value: a number, or the numbers in tuples, structs, lists and tables at any depth. */
import type { LiveState } from '../runtime/core/state.ts';
import { Kind } from '../vm/values/boxed.ts';
import { Entries } from '../vm/values/entries.ts';
import { keyOf } from '../vm/values/equality.ts';
import { ALLOCATION_COST, charge } from '../vm/base/limits.ts';
import { fail } from '../vm/base/errors.ts';
import { describe, format } from '../vm/values/format.ts';
import { ASSIGNED } from '../vm/code/instructions.ts';
import type { Branch } from '../vm/values/store.ts';
import { is, Pair, Struct, Tuple, type Value } from '../vm/values/values.ts';
import { curveNamed } from './easings.ts';
import type { Runner } from './runner.ts';
import { INSTANT, roundTime, type Timer } from './timer.ts';

const SETTER_CALL = [ASSIGNED];

export const isMutable = (value: Value): boolean => is(value, Kind.Table) || is(value, Kind.List);

/** The entries of a collection, where those of a sequence are named by their position. */
function partsOf(store: Branch, value: Value): Pair[] | undefined {
  if (is(value, Kind.Struct)) return value.entries.values();
  if (is(value, Kind.Table)) return store.read(value).values();
  const items = is(value, Kind.Tuple) ? value.items : is(value, Kind.List) ? store.read(value).view() : undefined;
  return items?.map((item, i) => new Pair(i + 1, item));
}

function partOf(store: Branch, whole: Value, name: Value): Value {
  const entries = is(whole, Kind.Struct) ? whole.entries : is(whole, Kind.Table) ? store.read(whole) : undefined;
  const items = is(whole, Kind.Tuple) ? whole.items : is(whole, Kind.List) ? store.read(whole).view() : undefined;
  const part = entries?.get(keyOf(name))?.value ?? (typeof name === 'number' ? items?.[name - 1] : undefined);
  return part ?? fail(`cannot tween ${format(name, store)}: this ${describe(whole)} has no such field`);
}

/** An unchanging copy of the numbers in `value` that `shape` has too. */
export function numbersOf(store: Branch, value: Value, shape: Value = value): Value {
  charge(ALLOCATION_COST);
  const parts = partsOf(store, shape);
  if (parts) {
    const copies = parts.map(
      (part) => new Pair(part.name, numbersOf(store, partOf(store, value, part.name), part.value)),
    );
    return new Struct(new Entries(copies));
  }
  if (Number.isFinite(value)) return value;
  return fail(
    `a tween moves finite numbers, not ${typeof value === 'number' ? format(value) : `a ${describe(value)}`}`,
  );
}

/** What `present` becomes. A list or table changes in place. */
function blend(store: Branch, present: Value, from: Value, to: Value, share: number): Value {
  charge(ALLOCATION_COST / 2);
  if (!is(to, Kind.Struct)) return share === 1 ? to : (from as number) + ((to as number) - (from as number)) * share;
  const moved = to.entries
    .values()
    .map(
      ({ name, value }) =>
        new Pair(name, blend(store, partOf(store, present, name), partOf(store, from, name), value, share)),
    );
  // A tuple or struct is copied whole, however few of its fields move.
  charge(is(present, Kind.Tuple) ? 8 * present.items.length : is(present, Kind.Struct) ? 40 * present.entries.size : 0);
  if (is(present, Kind.Tuple) || is(present, Kind.List)) {
    const items = is(present, Kind.List) ? store.edit(present).own() : [...present.items];
    for (const { name, value } of moved) items[(name as number) - 1] = value;
    return is(present, Kind.List) ? present : new Tuple(items);
  }
  if (!is(present, Kind.Table) && !is(present, Kind.Struct)) return present;
  const entries = is(present, Kind.Table) ? store.edit(present) : new Entries(present.entries.values());
  for (const entry of moved) entries.set(entry);
  return is(present, Kind.Table) ? present : new Struct(entries);
}

/** How far along its path a tween is at its own time `elapsed`, from 0 to 1, before easing. */
function progressAt({ delay, seconds, loopDelay, times, length, mode }: Timer, elapsed: number): number {
  const running = roundTime(elapsed - delay);
  if (running >= length - INSTANT) return mode === 'backward' || (mode === 'pingpong' && times % 2 === 0) ? 0 : 1;
  const leg = Math.floor((running + INSTANT) / (seconds + loopDelay));
  const forward = Math.min(1, Math.max(0, roundTime(running - leg * (seconds + loopDelay)) / seconds));
  return mode === 'backward' || (mode === 'pingpong' && leg % 2 === 1) ? 1 - forward : forward;
}

function readSubject(runner: Runner, state: LiveState, { subject }: Timer): Value {
  return isMutable(subject) ? subject : runner.evaluate(state, subject);
}

/** Where a tween that starts now sets out from. */
export function startingPoint(runner: Runner, state: LiveState, tween: Timer): Value {
  return tween.from ?? numbersOf(state.store, readSubject(runner, state, tween), tween.target);
}

/** Gives the subject the value that it has at the tween's own time `elapsed`. */
export function moveSubject(runner: Runner, state: LiveState, tween: Timer, elapsed: number): void {
  const { subject, from, target, ease } = tween;
  const progress = progressAt(tween, elapsed);
  const curve = typeof ease === 'string' ? curveNamed(ease) : undefined;
  // The ends are exact, whatever a curve's rounding.
  const share = curve ? (progress % 1 === 0 ? progress : curve(progress)) : runner.evaluate(state, ease, [progress]);
  if (typeof share !== 'number') fail(`an easing function must give a number, not a ${describe(share)}`);
  const present = typeof target === 'number' ? null : readSubject(runner, state, tween);
  const value = blend(state.store, present, from, target, share);
  if (!isMutable(value)) runner.evaluate(state, subject, [value], SETTER_CALL);
}
