/** Runs the code of timers during one update, and gathers its events. */
import { eventOf } from '../runtime/core/events.ts';
import type { LiveState } from '../runtime/core/state.ts';
import { ScriptError } from '../vm/base/errors.ts';
import { ALLOCATION_COST, charge, DEFAULT_LIMITS, metered, type Payer } from '../vm/base/limits.ts';
import { ReturnKind } from '../vm/code/instructions.ts';
import type { ArgumentNames } from '../vm/code/signature.ts';
import { call } from '../vm/exec/calls.ts';
import { continuation } from '../vm/exec/continuation.ts';
import { flushAll } from '../vm/exec/events.ts';
import { copyMachine, type Machine } from '../vm/exec/machine.ts';
import { Kind } from '../vm/values/boxed.ts';
import type { Outcome } from '../vm/values/functions.ts';
import { is, type Value } from '../vm/values/values.ts';
import type { ClockEvent } from './api.ts';
import { placeOf, start } from './controls.ts';
import { hasSettled, machineIn, ownerOf, pausedBlock } from './paused-blocks.ts';
import type { Fields, Timer } from './timer.ts';
import type { Timetable } from './timetable.ts';

/** The budget of one `Machine.run`, after which the update's own limit is checked. */
const SLICE = 100_000;
/** What starting a block, or an event, counts as, in instructions. */
const BLOCK_COST = 4 * ALLOCATION_COST;

const flushAtEnd = continuation('timer end', flushAll);
const callNow = continuation('timer call', (vm, _, callee: Value, args: readonly Value[], names: ArgumentNames) =>
  call(vm, callee, args, names),
);

interface RunningBlock {
  readonly vm: Machine;
  /** The seconds that this run stands for. */
  readonly frameTime: number;
  /** The timer to resume it with, once it has asked to wait. */
  alarm?: Partial<Fields>;
}

export class Runner {
  readonly events: ClockEvent[] = [];
  /** The code that is running, or that ran last. */
  block: RunningBlock | undefined = undefined;
  /** Whether the limit has been reported, which ends the update. */
  isExhausted = false;

  /** `payer` is charged for all that the update does. The limit is for the whole, since timers can set each other. */
  constructor(
    private readonly timetable: Timetable,
    private readonly limit: number,
    private readonly payer: Payer,
  ) {}

  /** Instructions left. */
  private get fuel(): number {
    return this.limit + this.payer.fuel;
  }

  /** Counts a timer's own work, which may run no code at all. */
  chargeForTimer(): void {
    charge(ALLOCATION_COST);
    if (this.fuel <= 0) throw this.exhaust();
  }

  /** Calls a function that has to answer at once. Throws its errors. */
  evaluate(state: LiveState, callee: Value, args: readonly Value[] = [], names?: ArgumentNames): Value {
    const vm = machineFor(state, callee, args, names);
    const result = this.drive({ vm, frameTime: 0 }, state);
    if (result !== undefined) return result;
    throw vm.explain(new ScriptError('the condition, subject or easing of a timer cannot wait'));
  }

  /** Runs a block or callback that was due at `at`, until it ends or waits. Gives whether it ended with `break`. */
  play(timer: Timer, state: LiveState, code: Value, at: number, frameTime = 0): boolean {
    if (code === null) return false;
    const owner = ownerOf(timer);
    const wasLive = owner.schedule !== undefined;
    const paused = machineIn(code);
    const vm = paused ? copyMachine(paused, state.store, state) : machineFor(state, code);
    vm.failure = paused?.failure;
    const running: RunningBlock = { vm, frameTime };
    const result = this.drive(running, state);
    if (result !== undefined) return is(result, Kind.Return) && result.returnKind === ReturnKind.Break;
    // A block that has cancelled its own timer stops at its next wait.
    if (wasLive && !owner.schedule) return false;

    const block = pausedBlock(vm);
    const alarm = running.alarm ?? { kind: 'when', condition: hasSettled(block) };
    // A block that has no timer left, such as `on end`, goes on alone.
    const isMember = wasLive && !(owner === timer && paused);
    const { handle: parent, paused: isPaused, held, skipped } = owner;
    const membership = isMember ? { parent, paused: isPaused, held, skipped: skipped && !vm.promise } : {};
    start(this.timetable, owner.schedule?.state ?? state, placeOf(timer), alarm, membership, { origin: at, block });
    return false;
  }

  /** Gives the result, or undefined if the machine has to wait. */
  private drive(running: RunningBlock, state: LiveState): Outcome {
    const { vm } = (this.block = running);
    charge(BLOCK_COST);
    for (;;) {
      if (this.fuel <= 0) throw vm.explain(this.exhaust());
      const stop = vm.run(Math.min(SLICE, this.fuel));
      if (stop.type === 'return') return stop.value;
      if (stop.type === 'error') throw stop.error;
      if (stop.type === 'choice') throw vm.explain(new ScriptError('a timer cannot offer a choice'));
      if (vm.promise || running.alarm) return undefined;
      if (stop.type === 'pause') continue;
      charge(BLOCK_COST);
      const event = metered(DEFAULT_LIMITS.instructions, () => eventOf(stop, state));
      this.events.push(Object.assign(event, { state }) as ClockEvent);
    }
  }

  private exhaust(): ScriptError {
    this.isExhausted = true;
    return new ScriptError(
      `timers ran ${this.limit} instructions in one update (limits.instructions): is a loop endless, or an interval tiny?`,
    );
  }
}

function machineFor(state: LiveState, callee: Value, args: readonly Value[] = [], names?: ArgumentNames): Machine {
  const vm = state.newMachine();
  vm.pushContinuation(flushAtEnd);
  vm.pushContinuation(callNow, callee, args, names);
  return vm;
}
