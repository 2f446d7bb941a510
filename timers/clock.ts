/** The clock of one root state and its branches. */
import type { State } from '../runtime/core/api.ts';
import { allValuesOf } from '../vm/values/library.ts';
import type { Change } from '../runtime/core/shared-runtime.ts';
import { LiveState } from '../runtime/core/state.ts';
import { metered } from '../vm/base/limits.ts';
import type { Clock, ClockEvent } from './api.ts';
import { CLOCKS, type Clockwork } from './context.ts';
import { CLOCK_LIBRARIES } from './names.ts';
import { Register } from './register.ts';
import { Runner } from './runner.ts';
import { Timetable } from './timetable.ts';
import { Update } from './update.ts';
import { awaitedBy, isHeld } from './waiting.ts';

export class LiveClock implements Clock, Clockwork {
  readonly timetable: Timetable;
  runner: Runner | undefined = undefined;
  /** What rounding has dropped from the sum of the frames so far (Kahan's summation). */
  private dropped = 0;
  /** A restore announces each state from the saved one up, and the first is enough. */
  private isRestoring = false;
  /** The promise that `events()` awaits while its script is waiting, and the function that resolves it. */
  private nextFrame: Promise<void> | undefined = undefined;
  private endFrame: (() => void) | undefined = undefined;

  constructor(private readonly root: LiveState) {
    const { world, runtime } = root;
    const register = new Register(root);
    this.timetable = new Timetable(register);
    if (CLOCKS.has(world)) throw new Error('this state already has a clock');
    if (register.exists) throw new Error('call createClock before restore, as with other definitions');
    CLOCKS.set(world, this);
    for (const [name, value] of allValuesOf(CLOCK_LIBRARIES[world.options.language])) world.fallbacks.set(name, value);
    runtime.nextFrame = () => (this.nextFrame ??= new Promise((settle) => (this.endFrame = settle)));
    runtime.observers.add((change, state) => this.observe(change, state));
  }

  get idleTime(): number {
    const { queue, continuous, conditional, now } = this.timetable;
    return continuous.size + conditional.size > 0 ? 0 : Math.max(0, (queue.first?.due ?? Infinity) - now);
  }

  update(seconds: number): ClockEvent[] {
    if (!Number.isFinite(seconds) || seconds < 0) {
      throw new RangeError(`update takes the seconds since the last frame, 0 or more, not ${String(seconds)}`);
    }
    if (this.runner) throw new Error('the clock is being updated: a timer cannot call update');
    const { timetable, root } = this;
    this.endFrame?.();
    this.nextFrame = this.endFrame = undefined;
    if (timetable.size === 0) return [];
    const step = Math.max(0, seconds + this.dropped);
    const end = timetable.now + step;
    this.dropped = step - (end - timetable.now);
    try {
      // The runner checks the limit between timers, since bookkeeping must not be stopped halfway.
      return metered(Infinity, (payer) => {
        const runner = (this.runner = new Runner(timetable, root.world.limits.instructions, payer));
        new Update(timetable, runner).runUntil(end);
        return runner.events;
      });
    } finally {
      this.runner = undefined;
      timetable.noteTime();
      root.runtime.watchers?.poll();
    }
  }

  holds(state: State): boolean {
    return isHeld(this.own(state));
  }

  timeLeft(state: State): number | undefined {
    const handle = awaitedBy(this.own(state));
    return handle === undefined ? handle : (this.timetable.timerOf(handle)?.remaining(this.timetable.now) ?? 0);
  }

  clear(state?: State): void {
    const { timetable } = this;
    timetable.timersOf(state && this.own(state)).forEach(timetable.remove, timetable);
  }

  own(state: State): LiveState {
    if (!(state instanceof LiveState) || state.world !== this.root.world) {
      throw new TypeError("expected the clock's root state or one of its branches");
    }
    this.timetable.follow(state);
    return state;
  }

  private observe(change: Change, state: LiveState): void {
    const { timetable } = this;
    if (change === 'restore') {
      if (!this.isRestoring) timetable.load(state);
      this.isRestoring = state.parent !== undefined;
      return;
    }
    timetable.follow(state);
    if (change === 'rewind') timetable.reload(state);
    if (change === 'end') for (const timer of timetable.timersOf(state)) if (timer.timesScript) timetable.remove(timer);
    timetable.handOver(state);
  }
}
