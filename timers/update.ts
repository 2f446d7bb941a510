/**
 * One update. It goes from each moment at which something is due to the next, and brings tweens and conditions up to
 * date before any code can see them. That is what makes one long frame equal to many short ones.
 */
import type { LiveState } from '../runtime/core/state.ts';
import { ScriptError } from '../vm/base/errors.ts';
import { isTruthy } from '../vm/values/values.ts';
import { cancel, releaseMembers, retire } from './controls.ts';
import { ownerOf } from './paused-blocks.ts';
import type { Runner } from './runner.ts';
import { byOrder, INSTANT, Phase, roundTime, type Timer } from './timer.ts';
import type { Timetable } from './timetable.ts';
import { moveSubject, startingPoint } from './tween.ts';
import { answerForPlayer } from './waiting.ts';

export class Update {
  /** Whether the time has moved since the continuous timers last ran. */
  private isBehind = false;
  /** Whether anything has happened since the conditions were last tested. The game may have, between updates. */
  private needsTest = true;

  constructor(
    private readonly timetable: Timetable,
    private readonly runner: Runner,
  ) {}

  runUntil(end: number): void {
    const { timetable, runner } = this;
    this.isBehind = true;
    while (!runner.isExhausted) {
      const next = timetable.queue.first;
      const isDue = next !== undefined && next.due <= timetable.now + INSTANT;
      const needsCatchUp = isDue ? runsCode(next) : timetable.now >= end || timetable.conditional.size > 0;
      if (this.isBehind && needsCatchUp) this.catchUp();
      else if (isDue) this.attempt(next, this.step);
      else if (this.needsTest) this.testConditions();
      else if (timetable.now >= end) break;
      else {
        timetable.now = Math.min(next?.due ?? end, end);
        this.isBehind = true;
      }
    }
    timetable.now = end;
  }

  private catchUp(): void {
    this.isBehind = false;
    this.forEachOf(this.timetable.continuous, (timer, state) => {
      const elapsed = Math.min(timer.elapsed(this.timetable.now), timer.delay + timer.length);
      if (elapsed > timer.reached + INSTANT) this.playUpTo(timer, state, elapsed);
    });
  }

  private testConditions(): void {
    this.needsTest = false;
    this.forEachOf(this.timetable.conditional, (timer, state) => {
      if (this.holds(timer, state) === (timer.kind === 'when')) this.finish(timer, state, this.timetable.now);
    });
  }

  private forEachOf(timers: ReadonlySet<Timer>, work: (timer: Timer, state: LiveState) => void): void {
    if (timers.size === 0) return;
    for (const timer of [...timers].sort(byOrder)) {
      if (timers.has(timer) && !this.runner.isExhausted) this.attempt(timer, work);
    }
  }

  /** A fault ends the timer that it is in, and no other. */
  private attempt(timer: Timer, work: (this: Update, timer: Timer, state: LiveState) => void): void {
    const { state } = timer.schedule!;
    const { generation } = state.store;
    const { lastOrder } = this.timetable;
    const owner = ownerOf(timer);
    try {
      this.runner.chargeForTimer();
      work.call(this, timer, state);
    } catch (cause) {
      const error = cause instanceof ScriptError ? cause : state.newMachine().explain(cause);
      const { file, line, column } = timer;
      if (error.trace.length === 0 && file) error.trace = [{ file, line, column }];
      this.runner.events.push({ type: 'error', error, state });
      // Timers that set each other without end would otherwise go on in the next update.
      const spawned = this.runner.isExhausted ? this.timetable.timersOf().filter(({ order }) => order > lastOrder) : [];
      for (const each of [owner, ...spawned]) cancel(this.timetable, each);
    }
    // The block may have merged its branch.
    if (state.store.generation !== generation) this.timetable.handOver(state);
  }

  private step(timer: Timer, state: LiveState): void {
    // After a skip ahead this is in the past, so that what follows is skipped ahead too.
    const at = timer.skipped ? this.timetable.now : timer.due;
    this.needsTest = true;
    if (timer.phase === Phase.Delayed) this.begin(timer, state, at);
    else if (timer.phase === Phase.Closing) this.end(timer, state, at);
    else if (timer.kind === 'every' && hasRunsLeft(timer)) this.repeat(timer, state, at);
    else this.finish(timer, state, at);
  }

  private begin(timer: Timer, state: LiveState, at: number): void {
    timer.phase = timer.isGroup ? Phase.Closing : Phase.Running;
    timer.reached = timer.delay;
    this.timetable.save(timer);
    if (timer.isGroup) releaseMembers(this.timetable, timer, at);
    this.runner.play(timer, state, timer.onStart, at);
    if (timer.kind !== 'tween' || !timer.schedule) return;
    timer.from = startingPoint(this.runner, state, timer);
    this.timetable.save(timer);
    moveSubject(this.runner, state, timer, timer.delay);
    this.isBehind ||= at < this.timetable.now - INSTANT;
  }

  private repeat(timer: Timer, state: LiveState, at: number): void {
    timer.runs++;
    this.timetable.save(timer);
    this.playBlock(timer, state, at, timer.seconds);
  }

  /** Does the last of a timer's own work. */
  private finish(timer: Timer, state: LiveState, at: number): void {
    const { kind, delay, length } = timer;
    const isShort = delay + length > timer.reached + INSTANT;
    if (kind === 'tween' ? isShort || length === 0 : kind === 'during' && isShort && length < Infinity) {
      this.playUpTo(timer, state, delay + length);
    }
    this.close(timer, at);
    if (kind === 'after' || kind === 'when') this.playBlock(timer, state, at);
    const index = kind === 'menu' ? answerForPlayer(state, timer) : undefined;
    if (index !== undefined) this.runner.events.push({ type: 'timeout', index, state });
    if (timer.schedule && !timer.members?.size) this.end(timer, state, at);
  }

  private close(timer: Timer, at: number): void {
    this.needsTest = true;
    timer.phase = Phase.Closing;
    timer.reached = timer.elapsed(at);
    this.timetable.save(timer);
  }

  private end(timer: Timer, state: LiveState, at: number): void {
    retire(this.timetable, timer, at);
    this.runner.play(timer, state, timer.onEnd, at);
  }

  /** Plays a continuous timer up to its own time `elapsed`. */
  private playUpTo(timer: Timer, state: LiveState, elapsed: number): void {
    const { now } = this.timetable;
    if (timer.condition !== null && !this.holds(timer, state)) return this.close(timer, now);
    const frameTime = elapsed < Infinity ? roundTime(elapsed - timer.reached) : 0;
    timer.reached = elapsed;
    timer.schedule?.write(timer);
    this.needsTest = true;
    if (timer.kind === 'tween') moveSubject(this.runner, state, timer, elapsed);
    this.playBlock(timer, state, now, frameTime);
  }

  private playBlock(timer: Timer, state: LiveState, at: number, frameTime?: number): void {
    const owner = ownerOf(timer);
    const breaks = this.runner.play(timer, state, timer.block, at, frameTime);
    if (breaks && owner.phase === Phase.Running) this.close(owner, at);
  }

  private holds(timer: Timer, state: LiveState): boolean {
    return isTruthy(this.runner.evaluate(state, timer.condition));
  }
}

function hasRunsLeft({ runs, times, skipped }: Timer): boolean {
  return runs < times && !(skipped && times === Infinity);
}

/** Whether its next step can see the other timers' work. If not, they need not catch up for it. */
function runsCode({ phase, block, onEnd }: Timer): boolean {
  return phase === Phase.Delayed || block !== null || onEnd !== null;
}
