/**
 * A state: one branch of the story's variables, and the script that is running in it.
 *
 * This folder is the part of the runtime that every game ships: states, events, host functions and the conversion of
 * values. These invariants hold:
 *
 * - It imports no feature. It reaches them through the interfaces of capabilities.ts, so that a bundler can drop them.
 * - A script's fault is an `error` event, or a `ScriptError` from `eval`. Misuse throws before anything has changed.
 * - The game gets copies or opaque handles, and scripts never hold the game's own objects.
 */
import type { Bytes } from '../../vm/base/bytes.ts';
import { persistedEntries } from '../../stdlib/persistence.ts';
import { onValue } from '../../vm/base/errors.ts';
import { DEFAULT_LIMITS, metered } from '../../vm/base/limits.ts';
import { exposeLocals } from '../../vm/exec/call-site.ts';
import { pick } from '../../vm/exec/events.ts';
import { Machine, type Stop } from '../../vm/exec/machine.ts';
import { fromHost } from '../../vm/exec/switching.ts';
import type { World } from '../../vm/exec/world.ts';
import { Kind } from '../../vm/values/boxed.ts';
import { format } from '../../vm/values/format.ts';
import { lookUp, type Scope } from '../../vm/values/scope.ts';
import { Branch } from '../../vm/values/store.ts';
import { NO_TAGS, Tags } from '../../vm/values/text.ts';
import { is, overlay, structOf, type Value } from '../../vm/values/values.ts';
import type { History, Listener } from './capabilities.ts';
import { fromPlain, toPlain } from './convert.ts';
import { checkName, defineGlobal, defineLocal } from './definitions.ts';
import { eventLoopTurns } from './event-loop.ts';
import { eventOf } from './events.ts';
import { hostFunction } from './host-functions.ts';
import { finish, start } from './running.ts';
import { asProgram, type Change, type SharedRuntime } from './shared-runtime.ts';
import type * as api from './api.ts';

type Definition = [value: unknown] | [parameters: string, fn: api.HostFunction, options?: { raw?: boolean }];

/** Copying a deeper stack at each menu would take longer than the rest of the step. */
const DEEPEST_TRIMMED = 100;
const PAUSE: api.Event = Object.freeze({ type: 'pause' });

const importData = (data: unknown): Value => onValue(() => fromPlain(data));

export class LiveState implements api.State {
  readonly world: World;
  /** The script, from `run` until it ends. */
  machine: Machine | undefined = undefined;
  /** The current event, and the `World.wording` that it was made under. */
  event: api.Event | undefined = undefined;
  wording: string | undefined = undefined;
  /** The innermost machine that is executing for this state: its script's, or that of an evaluation. */
  executing: Machine | undefined = undefined;
  /** Ends the wait of `events` when the script is replaced, since its promise may never settle. */
  private wake: (() => void) | undefined = undefined;
  readonly history: History | undefined;

  constructor(
    readonly runtime: SharedRuntime,
    readonly parent: LiveState | undefined = undefined,
    public id = 'main',
    readonly store: Branch = parent ? new Branch(parent.store) : runtime.world.root,
  ) {
    this.world = runtime.world;
    const { history, world } = runtime;
    this.history = history > 0 ? runtime.need('rewind', 'history').createHistory(history, store, world) : undefined;
  }

  /** A root does not know its branches, so each finds out here that the language has been switched. */
  get current(): api.Event | undefined {
    const stop = this.machine?.stop;
    const hasWords = stop?.type === 'text' || stop?.type === 'choice';
    if (this.wording !== this.world.wording && hasWords && stop.type === this.event?.type) {
      // A translation may call a host function that looks at this event.
      this.wording = this.world.wording;
      this.event = this.present(this.machine!, stop);
    }
    return this.event;
  }

  set current(event: api.Event | undefined) {
    this.event = event;
    this.wording = this.world.wording;
  }

  get status(): api.State['status'] {
    return this.executing ? 'running' : this.machine ? 'active' : 'inactive';
  }

  get active(): boolean {
    return this.machine !== undefined;
  }

  get rewindable(): number {
    return (this.history?.marks.length || 1) - 1;
  }

  /** The states from the root down to this one. */
  get lineage(): LiveState[] {
    const states: LiveState[] = [this];
    for (const { parent } of states) if (parent) states.push(parent);
    return states.reverse();
  }

  branch(options: api.BranchOptions = {}): LiveState {
    if (this.machine) throw new Error('a state cannot be branched while it has a script: branch its parent instead');
    const branch = new LiveState(this.runtime, this, options.id ?? `branch ${++this.runtime.branchCount}`);
    branch.setPolicy(options);
    return branch;
  }

  /** Sets how this branch reads, and who settles the conflicts of its merges. */
  setPolicy({ isolation = 'read-committed', onConflict }: api.BranchOptions): void {
    const repeatableRead = isolation === 'repeatable-read';
    if (!repeatableRead && isolation !== 'read-committed')
      throw new RangeError(`isolation is "read-committed" or "repeatable-read"`);
    const { runtime, world, store } = this;
    const resolveConflict = onConflict && runtime.need('conflicts', 'onConflict').resolverOf(world, store, onConflict);
    if (repeatableRead || resolveConflict) store.policy = { repeatableRead, resolveConflict };
  }

  merge(): void {
    onValue(() => this.store.merge());
    this.announce('merge');
  }

  define(name: string, ...definition: Definition): void {
    defineGlobal(this.site(), checkName(name), this.valueFor(name, definition));
    this.runtime.watchers?.poll();
  }

  defineLocal(name: string, ...definition: Definition): void {
    defineLocal(this.site(), checkName(name), this.valueFor(name, definition));
    this.runtime.watchers?.poll();
  }

  defined(name: string): boolean {
    return this.isVisible(this.world.globals, name) || !!this.world.dialect?.defines(name);
  }

  definedLocal(name: string): boolean {
    return this.isVisible(exposeLocals(this.site()).scope, name);
  }

  watch(name: string, listener: Listener): () => void {
    if (typeof listener !== 'function') throw new TypeError('watch takes the name of a variable and a function');
    this.runtime.need('watching', 'watch');
    this.world.dialect?.refuseWatch(name);
    return this.runtime.watchers!.add(this, checkName(name), listener);
  }

  declare(program: api.Program): void {
    this.runtime.declare(asProgram(program));
  }

  run(code: api.Code, options?: api.RunOptions): void {
    if (this.machine)
      throw new Error('this state already has a script: step it to its end, interrupt it, or use a branch');
    this.machine = this.prepare(code, options, true);
    this.current = undefined;
    if (this.history?.marks.length === 0) this.history.mark(this);
    this.runtime.announce('run', this);
  }

  step(options?: { budget?: number }): api.Event {
    const vm = this.machine;
    const budget = options?.budget ?? Infinity;
    if (this.executing) throw new Error('this state is running: a host function can only step other branches');
    if (!vm) throw new Error('this state has no script to step: call run first, and step only while state.active');
    if (!(budget > 0)) throw new RangeError('a budget is a number of instructions above 0');
    if (vm.promise) return (this.current = PAUSE);

    this.executing = vm;
    const stop = vm.run(budget);
    this.executing = undefined;
    // Thousands of states may wait at a menu, so each frees the spare capacity of its stack and frames.
    if (stop.type === 'choice' && vm.top < DEEPEST_TRIMMED) {
      vm.stack = vm.stack.slice();
      vm.frames = vm.frames.slice(0, vm.top + 1);
    }
    const previous = this.event;
    const event = (this.current = this.present(vm, stop));
    if (event.type === 'error') this.world.dialect?.abandon(vm);
    if (this.machine === vm && (event.type === 'return' || event.type === 'error')) this.machine = undefined;
    // A script that waits gives the same event at every step, which counts once.
    if (event.type !== 'pause' && event !== previous) this.history?.mark(this);
    if (this.machine) this.runtime.watchers?.poll();
    else this.announce('end');
    return event;
  }

  async *events(): AsyncGenerator<api.Event, void, void> {
    let lastFrame: Promise<void> | undefined;
    const overdueTurn = eventLoopTurns();
    while (this.machine) {
      const turn = overdueTurn();
      if (turn) {
        await turn;
        continue;
      }
      const previous = this.current;
      const event = this.step();
      const frame = event.type === 'custom' ? this.runtime.nextFrame?.() : undefined;
      // A wait is yielded once per update of the clock. Otherwise this loop would never let the game run an update.
      const isIdle = frame !== undefined && frame === lastFrame && event === previous;
      lastFrame = frame;
      if (event.type !== 'pause' && !isIdle) yield event;
      else
        await Promise.race([isIdle ? frame : this.machine?.promise, new Promise<void>((wake) => (this.wake = wake))]);
    }
  }

  /** Picks a choice of the present menu. */
  answer(menu: Stop, index: number): void {
    const stop = this.machine?.stop;
    if (stop !== menu || stop.type !== 'choice') throw new Error('this menu is over: choose from state.current');
    if (!Number.isInteger(index) || index < 0 || index >= stop.choices.length) {
      throw new RangeError(`choose takes an index from 0 to ${stop.choices.length - 1}, not ${String(index)}`);
    }
    pick(this.machine!, stop.choices[index]);
  }

  interrupt(code?: api.Code, options?: api.RunOptions): void {
    const old = this.machine ?? this.newMachine();
    const next = code === undefined ? code : this.prepare(code, options, true, exposeLocals(old).scope, old);
    this.world.dialect?.abandon(old);
    if (next) {
      next.lines = old.lines;
      next.choices = old.choices;
    }
    old.raise({ type: 'interrupt' });
    // Without fuel the interpreter returns as soon as the running host function does, and sees the stop.
    old.fuel = 0;
    this.machine = next;
    this.wake?.();
    if (!next && !this.executing) this.announce('end');
  }

  rewind(events?: number): void {
    this.runtime.need('rewind', 'rewind').rewind(this, events);
  }

  eval(code: api.Code, options?: api.RunOptions): Value {
    const { exports } = this.world;
    const known = exports.extras?.size ?? 0;
    const value = this.evaluate(this.prepare(code, options, false));
    if ((exports.extras?.size ?? 0) > known) {
      if (typeof code !== 'string') this.runtime.hostPrograms.add(asProgram(code));
      for (const variable of [...exports.extras!.values()].slice(known)) this.runtime.hostExports.add(variable);
    }
    this.runtime.watchers?.poll();
    return value;
  }

  evalLocal(code: api.Code, options?: api.RunOptions): Value {
    const site = this.site();
    const { scope, writeBack } = exposeLocals(site);
    try {
      return this.evaluate(this.prepare(code, options, false, scope, site));
    } finally {
      writeBack();
      this.runtime.watchers?.poll();
    }
  }

  setLanguage(pack?: api.Program): void {
    const program = pack ? asProgram(pack) : undefined;
    this.runtime.need('languagePacks', 'setLanguage').usePack(this.world, program?.translation ?? program);
    this.runtime.hasChosenLanguage = true;
  }

  toJS(value: api.Value): unknown {
    return onValue(() => metered(DEFAULT_LIMITS.instructions, () => toPlain(fromPlain(value), this.store)));
  }

  format(value: api.Value): string {
    return onValue(() => format(fromPlain(value), this.store, this.world.limits.stringLength));
  }

  persisted(): Value {
    return onValue(() => structOf(persistedEntries(this.store)));
  }

  serialize(value: api.Value): Bytes {
    return this.runtime.need('saves', 'serialize').serialize(this.world, this.store, importData(value));
  }

  deserialize(bytes: Uint8Array): Value {
    return this.runtime.need('saves', 'deserialize').deserialize(this.world, this.store, bytes);
  }

  save(): Bytes {
    return this.runtime.need('saves', 'save').save(this.world, this.store);
  }

  load(bytes: Uint8Array, options?: api.LoadOptions): void {
    this.runtime.need('saves', 'load').load(this.world, this.store, bytes, options);
    this.runtime.watchers?.poll();
  }

  snapshot(): Bytes {
    return this.runtime.need('snapshots', 'snapshot').take(this);
  }

  restore(bytes: Uint8Array, programs?: readonly api.Program[], options?: api.RestoreOptions): LiveState {
    return this.runtime.need('snapshots', 'restore').restore(this, bytes, programs, options);
  }

  /** Takes over a machine, and the event that it stopped with. */
  resume(machine: Machine | undefined, stop: Stop | undefined): void {
    this.machine = machine;
    this.current = stop && this.present(machine!, stop);
  }

  newMachine(): Machine {
    return new Machine(this.world, this.store, this);
  }

  /** The machine whose place local definitions and evaluations act on. */
  private site(): Machine {
    return this.executing ?? this.machine ?? this.newMachine();
  }

  /** With `paused`, the code starts at the place of that script. */
  private prepare(
    code: api.Code,
    options: api.RunOptions | undefined,
    flushes: boolean,
    scope = this.world.globals,
    paused?: Machine,
  ): Machine {
    const program = this.runtime.declare(this.runtime.programOf(code, options?.file));
    const tags = paused ? (this.world.dialect?.tagsAt(program, paused, flushes) ?? paused.tags) : NO_TAGS;
    const added = options?.tags && importData(options.tags);
    if (added !== undefined && !is(added, Kind.Struct)) throw new TypeError('tags must be a plain object');
    this.runtime.useTranslationOf(program);
    const vm = this.newMachine();
    start(vm, program, scope, added ? new Tags(overlay(tags.struct, added)) : tags, flushes);
    return vm;
  }

  private evaluate(vm: Machine): Value {
    const outer = this.executing;
    this.executing = vm;
    try {
      return finish(vm);
    } finally {
      this.executing = outer;
    }
  }

  private present(vm: Machine, stop: Stop): api.Event {
    try {
      // Converting tags can take any amount of work, and no script is running that would be charged for it.
      return metered(DEFAULT_LIMITS.instructions, () => eventOf(stop, this));
    } catch (error) {
      return { type: 'error', error: vm.explain(error) };
    }
  }

  private valueFor(name: string, definition: Definition): Value {
    if (definition.length > 1)
      return hostFunction(this, name, definition[0] as string, definition[1]!, definition[2]?.raw);
    if (typeof definition[0] !== 'function') return fromHost(this.world, importData(definition[0]));
    throw new TypeError(`a host function needs its parameters: define("${name}", "(a, b)", fn)`);
  }

  private isVisible(scope: Scope, name: string): boolean {
    return name[0] !== '?' && lookUp(scope, name, this.store) !== undefined;
  }

  /** Tells all that wait on this state or observe it. */
  announce(change: Change): void {
    this.wake?.();
    this.runtime.announce(change, this);
    this.runtime.watchers?.poll();
  }
}
