/** The states of one root, and how they move into a new program while the game keeps its references to them. */
import type { Event } from '../../runtime/core/api.ts';
import type { Change, SharedRuntime } from '../../runtime/core/shared-runtime.ts';
import type { LiveState } from '../../runtime/core/state.ts';
import { usePack } from '../../runtime/features/language.ts';
import { restoreSnapshot } from '../../runtime/snapshot/restore.ts';
import { SnapshotError } from '../../vm/base/errors.ts';
import type { Program } from '../../vm/code/program.ts';
import { Closure } from '../../vm/values/functions.ts';

export class Conversations {
  /** Those that the game has run, which a restore needs again. */
  readonly programs = new Set<Program>();
  private readonly running = new Set<WeakRef<LiveState>>();
  /** The state last started. Once it has ended, it still leads to the functions that it exported. */
  private latest: LiveState | undefined = undefined;

  constructor(private readonly runtime: SharedRuntime) {}

  note(change: Change, state: LiveState): void {
    if (change === 'merge') return;
    for (const each of this.running) if ((each.deref() ?? state) === state) this.running.delete(each);
    if (change === 'end') return;
    this.running.add(new WeakRef(state));
    if (state.active || !this.latest) this.latest = state;
    for (const { continuation, saved, callee } of state.machine?.frames.slice(0, state.machine.top + 1) ?? []) {
      // Before its first step, a script is only a closure that a continuation holds.
      const code = continuation ? saved?.[0] : callee;
      if (code instanceof Closure) this.programs.add(code.routine.program);
    }
  }

  /** A script that waits for a host function's promise has no snapshot. */
  whenSettled(work: () => void): void {
    const promise = this.latest?.machine?.promise;
    if (promise) void promise.then(() => this.whenSettled(work));
    else work();
  }

  /** Throws a `SnapshotError` if the latest state has no place in the new program. Another one then stays as it is. */
  swap(previous: Program, next: Program, programs: readonly Program[]): void {
    const { latest, runtime } = this;
    if (!latest) return;
    const others = [...this.running].flatMap((each) => each.deref() ?? []);
    const siblings = others.filter((state) => state.active && !latest.lineage.includes(state));
    // Each restore rebuilds the root, so all are saved before the first, and the one that matters most comes last.
    const saved = siblings.map((state) => [state, unlessRefused(() => state.snapshot())] as const);
    const snapshot = latest.snapshot();

    const { world } = runtime;
    if (world.pack?.program === previous) usePack(world, next);
    else if (world.pack && world.pack.program === previous.translation) usePack(world, next.translation);
    for (const [state, bytes] of saved) if (bytes) unlessRefused(() => restoreInPlace(state, bytes, programs));
    restoreInPlace(latest, snapshot, programs);
  }
}

/** Does what `restore` does, but to the states that are there. It lives here to add nothing to what a game ships. */
function restoreInPlace(saved: LiveState, snapshot: Uint8Array, programs: readonly Program[]): void {
  const states = saved.lineage;
  const shown = states.map(({ current }) => current);
  const twins = restoreSnapshot(states[0], snapshot, [...programs], {}).lineage;
  states.forEach((state, level) => {
    const { store, machine, current } = twins[level];
    const { generation, stamp, versions, keys } = store;
    Object.assign(state.store, { generation, stamp, versions, keys });
    state.resume(machine?.copy(state.store, state), machine?.stop);
    state.current ??= current;
    forwardAnswer(shown[level], state.current);
  });
  for (const state of states.toReversed()) {
    state['history']?.clear();
    if (state.active) state['history']?.mark(state);
    state['announce']('restore');
  }
}

/** Until the game draws again, the buttons on screen belong to the old menu. */
function forwardAnswer(old: Event | undefined, now: Event | undefined): void {
  if (old?.type !== 'choice' || now?.type !== 'choice') return;
  const [before, after] = [old, now].map(({ choices }) => choices.map(({ id, text }) => `${id} ${text}`));
  const isReworded = (index: number): boolean => before.length === after.length && !before.includes(after[index]);
  old.choose = (index): void => {
    const moved = after[index] === before[index] ? index : after.indexOf(before[index]);
    if (moved < 0 && !isReworded(index)) throw new Error('this choice has been edited: choose from state.current');
    now.choose(moved < 0 ? index : moved);
  };
}

function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof SnapshotError)) throw error;
    console.warn(`A conversation goes on with the old script: ${error.message}`);
    return undefined;
  }
}
