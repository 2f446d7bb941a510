/**
 * One running script: its stack, its frames, its event buffer, and the loop that drives them.
 *
 * This folder executes bytecode. `Machine.run` runs the interpreter in slices. The interpreter has the fast paths and
 * resumes continuations; the slow paths give each instruction its full meaning. These invariants hold:
 *
 * - All control state is data in the machine. Nothing here calls script code by recursing in JavaScript, so a script
 *   can be paused, copied and saved between any two steps of the interpreter.
 * - A function that returns an `Outcome` returns undefined if it has pushed a frame or stopped the machine. Its caller
 *   must then return at once, and the result arrives later.
 * - A fast path has the same effect as the slow path, and falls back to it whenever a guard is broken.
 * - `run` never throws. Whatever a script or a host function does wrong ends as an `error` stop.
 */
import { fail, messageOf, ScriptError, type TraceEntry } from '../base/errors.ts';
import { chargeUnchecked, failTooLong, type Limits, meter } from '../base/limits.ts';
import { Op } from '../code/instructions.ts';
import type { Step } from '../code/steps.ts';
import type { Closure, Outcome } from '../values/functions.ts';
import type { Scope } from '../values/scope.ts';
import type { Branch, Generation, Variable } from '../values/store.ts';
import { NO_TAGS, type Observation, type Tags, type Text } from '../values/text.ts';
import type { SymbolValue, Value } from '../values/values.ts';
import type { Continuation, Saved } from './continuation.ts';
import type { Choice } from './events.ts';
import { interpret } from './interpreter.ts';
import type { OpenRecording } from './switching.ts';
import type { World } from './world.ts';

/** A call in progress, or a continuation waiting for a result. One class for both keeps the interpreter monomorphic. */
export class Frame {
  callee!: Closure;
  /** The next instruction to run. */
  pc = 0;
  /** Where its slots start in the stack. Its result will replace the value just below. */
  base = 0;
  scope!: Scope;
  tags: Tags = NO_TAGS;
  /** The caller's step, if the interpreter made the call. It says where the result goes. */
  call: Step | undefined = undefined;
  continuation: Continuation | undefined = undefined;
  saved: readonly Saved[] | undefined = undefined;

  constructor() {
    this.callee = this.scope = undefined!;
  }
}

export function copyFrame(frame: Frame): Frame {
  return Object.assign(new Frame(), frame);
}

/** Why a machine stopped. */
export type Stop =
  | { readonly type: 'text'; readonly lines: readonly Text[] }
  | { readonly type: 'choice'; readonly choices: readonly Choice[] }
  | { readonly type: 'custom'; readonly name: string; readonly data: unknown }
  | { readonly type: 'interrupt' | 'pause' }
  | { readonly type: 'return'; readonly value: Value }
  | { readonly type: 'error'; readonly error: ScriptError };

/**
 * Instructions between returns from the interpreter. V8 optimises a function best when it is entered afresh, and often.
 */
const SLICE = 20_000;
const LONGEST_TRACE = 100;
/** Room for what slow paths put on the stack before they call. */
const SPARE_SLOTS = 4;

export class Machine {
  stack: Outcome[] = [null];
  sp = 0;
  /** Frames above `top` are kept for reuse, so that a call allocates nothing. */
  frames: Frame[] = [];
  top = -1;
  /**
   * No frame below this index has run since the history last set it, so the history need not copy those again. The
   * interpreter leaves a return below it to `run`, which lowers it. Without a history it stays 0.
   */
  lowestRun = 0;
  /** How many frames are continuations, which do not count as calls. */
  waiting = 0;
  /** The value that the top frame receives when the machine resumes. */
  incoming: Outcome = undefined;
  stop: Stop | undefined = undefined;
  /** Instructions left in this slice, and given to all the slices of this step. */
  fuel = 0;
  granted = 0;
  /** The event buffer, which waits for a flush. One of the two is always empty. */
  lines: Text[] = [];
  choices: Choice[] = [];
  /** Whether choices are being dropped, because a resumed choice has answered their menu. */
  discarding = false;
  /** The separator with which the next line continues the last. */
  glue: string | undefined = undefined;
  /** A host function's promise, which holds the script until it settles. */
  promise: Promise<void> | undefined = undefined;
  /** The error from a rejected promise, which the next `run` raises. */
  failure: ScriptError | undefined = undefined;
  /** The translatable that is being evaluated, and the last thing recorded for it. See switching.ts. */
  recording: OpenRecording | undefined = undefined;
  observed: Observation | undefined = undefined;
  /** Set while a line is being reworded. Gives the result that a host call or a random draw had. */
  replay: ((effect: string) => Outcome) | undefined = undefined;
  /** Set while a restore runs a definition again. If it returns true, nothing is defined. */
  interceptsDefinition: ((scope: Scope, symbol: SymbolValue, value: Value) => boolean) | undefined = undefined;
  /** The variable behind the persistent key that was used last. */
  lastPersistent: Variable | undefined = undefined;
  readonly limits: Limits;

  constructor(
    readonly world: World,
    readonly branch: Branch,
    /** The state that runs it, for host functions. */
    readonly host: unknown,
  ) {
    this.limits = world.limits;
  }

  get generation(): Generation {
    return this.branch.generation;
  }

  get definitionCount(): number {
    return this.world.definitionCount;
  }

  /** The instructions of the present or last `run`. */
  get spent(): number {
    return this.granted - this.fuel;
  }

  /** Runs until an event, the end, an error, or about `budget` instructions. */
  run(budget = Infinity): Stop {
    const allowed = Math.min(budget, this.limits.instructions);
    this.granted = this.fuel = Math.min(allowed, SLICE);
    let value = this.incoming;
    this.incoming = this.stop = undefined;
    const { payer } = meter;
    meter.payer = this;
    try {
      if (this.failure) throw this.failure;
      while (!this.stop) {
        if (this.top < 0) return { type: 'return', value: value ?? null };
        if (this.top < this.lowestRun) this.lowestRun = this.top;
        if (this.fuel <= 0) {
          const { spent } = this;
          if (spent >= allowed) return this.outOfFuel(budget, value);
          this.fuel = Math.min(allowed - spent, SLICE);
          this.granted = spent + this.fuel;
        }
        value = interpret(this, value);
      }
      return this.stop;
    } catch (error) {
      return { type: 'error', error: this.explain(error) };
    } finally {
      meter.payer = payer;
      // What a host function evaluates, or an alias that is watched, is work that the calling script has caused.
      chargeUnchecked(this.spent);
    }
  }

  /** Pauses the script with an event. When it goes on, the call that raised it gives nil. */
  raise(stop: Stop): Outcome {
    this.stop = stop;
    this.incoming = null;
    return undefined;
  }

  /** Pushes a frame that passes the next result, and `saved`, to a continuation. */
  pushContinuation<Args extends readonly Saved[]>(continuation: Continuation<Args>, ...saved: Args): void {
    // Natives can call each other without end as well, and would otherwise fill the memory with continuations.
    if (++this.waiting > 8 * this.limits.callDepth) this.overflow();
    const frame = this.pushFrame();
    frame.continuation = continuation as Continuation;
    frame.saved = saved;
  }

  /** Pops the top frame, which is a continuation, and gives it the result that it was waiting for. */
  resume(frame: Frame, result: Value): Outcome {
    const { continuation, saved } = frame;
    // The interpreter reuses frames without looking at these.
    frame.continuation = frame.saved = undefined;
    this.top--;
    this.waiting--;
    // Spreading the arguments is slow beside what most continuations do.
    if (saved!.length === 1) return continuation!.resume(this, result, saved![0]);
    return continuation!.resume(this, result, ...saved!);
  }

  /** Starts a closure with arguments already in the order of its parameters. */
  enter(callee: Closure, args: readonly Outcome[] = [], scope = callee.definitionScope): Outcome {
    const routine = callee.routine.prepare();
    if (this.top - this.waiting >= this.limits.callDepth) this.overflow();
    const base = this.sp + 1;
    this.reserve(base + routine.frameSize);
    for (let i = 0; i < routine.slots; i++) this.stack[base + i] = i < args.length ? args[i] : undefined;
    this.sp = base + routine.slots;
    this.fuel -= routine.cost;
    const frame = this.pushFrame();
    frame.callee = callee;
    frame.pc = routine.entry;
    frame.base = base;
    frame.scope = scope;
    frame.tags = callee.tags;
    frame.call = undefined;
    return undefined;
  }

  reserve(size: number): void {
    while (this.stack.length < size + SPARE_SLOTS) this.stack.push(null);
  }

  pop(): Value {
    return this.stack[--this.sp] as Value;
  }

  popMany(count: number): Value[] {
    const stack = this.stack as Value[];
    const at = (this.sp -= count);
    // A literal is made in a fraction of the time that `slice` takes.
    if (count > 2) return stack.slice(at, at + count);
    return count === 2 ? [stack[at], stack[at + 1]] : count === 1 ? [stack[at]] : [];
  }

  /** The innermost frame of script code at or below `from`: the place that library functions act on. */
  site(from = this.top): Frame | undefined {
    for (let i = from; i >= 0; i--) if (!this.frames[i].continuation) return this.frames[i];
    return undefined;
  }

  /** The scope of the running call, without the variables that it keeps on the stack. */
  get scope(): Scope {
    return this.site()?.scope ?? this.world.globals;
  }

  get tags(): Tags {
    return this.site()?.tags ?? NO_TAGS;
  }

  /** Checks the size of a collection that is being made. */
  allowItems(size: number): void {
    const { collectionSize } = this.limits;
    if (size > collectionSize) fail(`this passes the limit of ${collectionSize} items (limits.collectionSize)`);
  }

  /** Checks the length of a string that is about to be made. */
  allowString(length: number): void {
    const { stringLength } = this.limits;
    if (length > stringLength) fail(`this string passes the limit of ${stringLength} characters (limits.stringLength)`);
  }

  private pushFrame(): Frame {
    if (++this.top === this.frames.length) this.frames.push(new Frame());
    return this.frames[this.top];
  }

  private overflow(): never {
    return fail(`more than ${this.limits.callDepth} calls are in progress (limits.callDepth): is a recursion endless?`);
  }

  private outOfFuel(budget: number, value: Outcome): Stop {
    if (budget > this.limits.instructions) {
      this.blameLoop();
      failTooLong(this.limits);
    }
    this.incoming = value;
    return { type: 'pause' };
  }

  /**
   * Points a frame that has just jumped back at its loop instruction, or the trace would name the line before the loop.
   */
  private blameLoop(): void {
    const frame = this.frames[this.top];
    if (frame.continuation) return;
    const { program, end } = frame.callee.routine;
    const start = frame.pc;
    program.scan(start, end, (op, pc) => op === Op.Loop && program.code[pc + 1] === start && (frame.pc = pc + 1));
  }

  /** What was thrown, as a script error with the calls in progress. */
  explain(cause: unknown): ScriptError {
    const error =
      cause instanceof ScriptError
        ? cause
        : new ScriptError(`the script cannot go on: ${messageOf(cause)}`, [], { cause });
    error.trace = [...error.trace, ...this.trace()];
    return error;
  }

  private trace(): TraceEntry[] {
    const trace: TraceEntry[] = [];
    for (let i = this.top; i >= 0 && trace.length < LONGEST_TRACE; i--) {
      const { continuation, callee, pc } = this.frames[i];
      if (continuation) continue;
      const { program, name, entry } = callee.routine;
      const { line, column } = program.positionAt(Math.max(pc - 1, entry));
      trace.push({ file: program.file, line, column, ...(name && { name }) });
    }
    return trace;
  }
}

/** A copy that still lacks its stack, frames and event buffer. */
export function copyRegisters(vm: Machine, branch = vm.branch, host = vm.host): Machine {
  const { sp, top, waiting, incoming, stop, discarding, glue, recording, observed } = vm;
  return Object.assign(new Machine(vm.world, branch, host), {
    sp,
    top,
    waiting,
    incoming,
    stop,
    discarding,
    glue,
    recording,
    observed,
  });
}

/** A machine at the same point, which goes on by itself in the given branch. */
export function copyMachine(vm: Machine, branch: Branch, host: unknown): Machine {
  const copy = copyRegisters(vm, branch, host);
  copy.stack = vm.stack.slice();
  copy.frames = vm.frames.slice(0, vm.top + 1).map(copyFrame);
  copy.lines = vm.lines.slice();
  copy.choices = vm.choices.slice();
  return copy;
}
