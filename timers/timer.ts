/** One timer: what the store keeps of it, and when it next has work. */
import { chargeUnchecked } from '../vm/base/limits.ts';
import { Kind } from '../vm/values/boxed.ts';
import type { Key } from '../vm/values/equality.ts';
import { is, Tuple, type Value } from '../vm/values/values.ts';
import type { Schedule } from './schedule.ts';

/** Moments closer than this are one, so that ten frames of 0.1 s make a second. */
export const INSTANT = 1e-9;

/** What visiting a timer, and storing one, count as in instructions. */
const VISIT_COST = 30;
const RECORD_COST = 400;

export function roundTime(seconds: number): number {
  return Math.round(seconds * 1e9) / 1e9;
}

// prettier-ignore
const KINDS = [
  'after', 'every', 'during', 'when', 'as long as', 'tween', 'sequence', 'parallel', 'wait', 'menu',
] as const;
export type TimerKind = (typeof KINDS)[number];
export type Mode = 'once' | 'backward' | 'loop' | 'pingpong';

export const enum Phase {
  Delayed,
  Running,
  /** Its own work is done. It ends once its members have. */
  Closing,
}

/**
 * What is stored, as a tuple in this order, which is part of the save format. Only `origin` is a time of the clock: the
 * others are the timer's own, which starts at 0 and stands still while it is stopped.
 */
export class Fields {
  kind: TimerKind = 'after';
  handle: Value = null;
  key: Value = null;
  /** The handle of the group that it is in, or of the timer whose waiting block it will resume. */
  parent: Value = null;
  /** Of the timers that are due together, the lowest goes first. */
  order = 0;
  /** The place of the call that set it. */
  file = '';
  line = 0;
  column = 0;

  phase = Phase.Delayed;
  origin = 0;
  paused = false;
  /** Waiting for its turn in a group. */
  held = false;
  stoppedAt = 0;
  /** All that is left of it is due at once. */
  skipped = false;
  /** How far it has been played. */
  reached = 0;
  /** How often its block has run. For a menu, which of the choices with the text in `target` is the default. */
  runs = 0;

  delay = 0;
  seconds = 0;
  times = 1;
  instant = false;
  block: Value = null;
  condition: Value = null;
  onStart: Value = null;
  onEnd: Value = null;
  onCancel: Value = null;

  subject: Value = null;
  from: Value = null;
  target: Value = null;
  ease: Value = null;
  mode: Mode = 'once';
  loopDelay = 0;
}

const BLANKS = Object.entries(new Fields()) as [keyof Fields, Value][];

export class Timer extends Fields {
  /** Undefined once it is over. */
  schedule: Schedule | undefined = undefined;
  group: Timer | undefined = undefined;
  members: Set<Timer> | undefined = undefined;
  /** While it is in the queue, the clock's time of its next step. */
  due = Infinity;
  slot = -1;
  /** The map keys of its handle and its key. `Timetable.add` sets them first, since hashing can fail. */
  tableKey: Key = null;
  hashedKey: Key = null;

  static with(...fields: Partial<Fields>[]): Timer {
    return Object.assign(new Timer(), ...fields) as Timer;
  }

  /** Undefined for a record that is damaged. */
  static fromRecord(record: Value): Timer | undefined {
    const items = is(record, Kind.Tuple) ? record.items : [];
    const fits = ([, blank]: [string, Value], i: number): boolean =>
      blank === null ? i < items.length : typeof items[i] === typeof blank && !Number.isNaN(items[i]);
    if (!BLANKS.every(fits) || !KINDS.includes(items[0] as TimerKind)) return undefined;
    return Timer.with(Object.fromEntries(BLANKS.map(([name], i) => [name, items[i]])));
  }

  toRecord(): Tuple {
    chargeUnchecked(RECORD_COST);
    return new Tuple(BLANKS.map(([name]) => this[name]));
  }

  get isStopped(): boolean {
    return this.paused || this.held;
  }

  get isGroup(): boolean {
    return this.kind === 'sequence' || this.kind === 'parallel';
  }

  /** Whether it is internal: it times a state's wait or menu, and no script has its handle. */
  get timesScript(): boolean {
    return this.kind === 'wait' || this.kind === 'menu';
  }

  /** Whether it has something to do in every frame while it runs. */
  get isContinuous(): boolean {
    return this.kind === 'tween' || this.kind === 'during' || this.kind === 'as long as';
  }

  elapsed(now: number): number {
    return this.isStopped ? this.stoppedAt : now - this.origin;
  }

  /** How long it runs after its delay. */
  get length(): number {
    if (this.condition !== null) return Infinity;
    if (this.times === 1 && !this.instant) return this.seconds;
    return Math.max(0, (this.seconds + this.loopDelay) * (this.times - Number(this.instant)) - this.loopDelay);
  }

  /** Its own time at its next step: its start, a run of its block, or its end. */
  get nextStep(): number {
    if (this.phase === Phase.Delayed) return this.delay;
    if (this.phase === Phase.Closing) return this.members?.size ? Infinity : this.reached;
    if (this.kind !== 'every' || this.runs >= this.times) return this.delay + this.length;
    return this.delay + this.seconds * (this.runs + Number(!this.instant));
  }

  /** Seconds until it ends, or `Infinity` if that is not known. */
  remaining(now: number): number {
    // Groups nest without bound, so this goes from the innermost outwards instead of recursing.
    const left = new Map<Timer, number>();
    for (const timer of this.tree().reverse()) {
      const members = Array.from(timer.members ?? [], (member) => left.get(member)!);
      left.set(timer, timer.remainingWith(members, now));
    }
    return left.get(this)!;
  }

  /** `members` holds the seconds that each of its members has left. */
  private remainingWith(members: readonly number[], now: number): number {
    chargeUnchecked(4 * VISIT_COST);
    if (this.skipped) return 0;
    const own = this.phase === Phase.Closing ? 0 : Math.max(0, this.delay + this.length - this.elapsed(now));
    if (this.kind === 'sequence') return members.reduce((sum, seconds) => sum + seconds, own);
    const longest = members.reduce((a, b) => Math.max(a, b), 0);
    return this.kind === 'parallel' ? own + longest : Math.max(own, longest);
  }

  /** `remaining`, except that for a timer that repeats for ever it is the rest of the present round. */
  timeLeft(now: number): number {
    if (this.times < Infinity || this.skipped || this.phase === Phase.Closing) return roundTime(this.remaining(now));
    const running = roundTime(this.elapsed(now) - this.delay);
    const round = this.seconds + this.loopDelay;
    return roundTime(running < 0 ? (this.instant ? 0 : round) - running : round - ((running + INSTANT / 4) % round));
  }

  /** Shifts its times to a clock at 0, and drops completed rounds, so that equivalent timers have equal fields. */
  rebase(now: number): void {
    let past = 0;
    if (this.phase === Phase.Closing) past = this.reached;
    else if (this.phase === Phase.Running && this.condition !== null) {
      past = (this.isContinuous ? this.reached : this.elapsed(now)) - this.delay;
    } else if (this.phase === Phase.Running && this.times === Infinity) {
      const round = (this.seconds + this.loopDelay) * (this.mode === 'pingpong' ? 2 : 1);
      const rounds = this.isContinuous ? Math.floor((this.reached - this.delay + INSTANT) / round) : this.runs - 1;
      past = Math.max(0, rounds) * round;
      this.runs = Math.min(this.runs, 1);
    }
    const elapsed = roundTime(this.elapsed(now) - past);
    this.reached = Math.max(0, roundTime(this.reached - past));
    [this.origin, this.stoppedAt] = this.isStopped ? [0, elapsed] : [0 - elapsed, 0];
  }

  /**
   * Itself and its members at any depth, each before its own members. It skips those that `includes` refuses, and
   * theirs.
   */
  tree(includes?: (member: Timer) => boolean): Timer[] {
    const timers: Timer[] = [this];
    for (const timer of timers) timer.members?.forEach((member) => includes?.(member) !== false && timers.push(member));
    chargeUnchecked(VISIT_COST * timers.length);
    return timers;
  }
}

export const byOrder = (a: Timer, b: Timer): number => a.order - b.order;
