/** The states of one root, and how they move into a new program while the game keeps its references to them. */
import type { Event, State } from '../../runtime/index.ts';
import {
  type Change,
  pendingPromise,
  replaceTranslation,
  restoreInPlace,
  runningPrograms,
  snapshotOf,
} from '../../runtime/inspect.ts';
import { SnapshotError } from '../../vm/base/errors.ts';
import type { Program } from '../../vm/code/program.ts';

export class Conversations {
  /** The programs that the game has run, which a restore needs again. */
  readonly programs = new Set<Program>();
  private readonly running = new Set<WeakRef<State>>();
  /** The state last started. Once it has ended, it still leads to the functions that it exported. */
  private latest: State | undefined = undefined;

  note(change: Change, state: State): void {
    if (change === 'merge') return;
    for (const each of this.running) if ((each.deref() ?? state) === state) this.running.delete(each);
    if (change === 'end') return;
    this.running.add(new WeakRef(state));
    if (state.active || !this.latest) this.latest = state;
    for (const program of runningPrograms(state)) this.programs.add(program);
  }

  /** Runs `work` once the latest state waits for no host function's promise, since it has no snapshot until then. */
  whenSettled(work: () => void): void {
    const promise = this.latest && pendingPromise(this.latest);
    if (promise) void promise.then(() => this.whenSettled(work));
    else work();
  }

  /**
   * Moves every running state into `next`. Throws a `SnapshotError` if the latest one has no place there. Any other
   * state without a place goes on with the old program.
   */
  swap(previous: Program, next: Program, programs: readonly Program[]): void {
    const { latest } = this;
    if (!latest) return;
    const others = [...this.running].flatMap((each) => each.deref() ?? []);
    const siblings = others.filter((state) => state.active && !lineageOf(latest).includes(state));
    // Each restore rebuilds the root, so all are saved before the first, and the one that matters most comes last.
    const saved = siblings.map((state) => [state, unlessRefused(() => snapshotOf(state))] as const);
    const snapshot = snapshotOf(latest);

    replaceTranslation(latest, previous, next);
    for (const [state, bytes] of saved) if (bytes) unlessRefused(() => reload(state, bytes, programs));
    reload(latest, snapshot, programs);
  }
}

/** A state and its ancestors. */
function lineageOf(state: State): State[] {
  return state.parent ? [state, ...lineageOf(state.parent)] : [state];
}

function reload(saved: State, snapshot: Uint8Array, programs: readonly Program[]): void {
  const shown = lineageOf(saved).map((state) => [state, state.current] as const);
  restoreInPlace(saved, snapshot, programs);
  for (const [state, event] of shown) forwardAnswer(event, state.current);
}

/** Makes the old menu's `choose` answer the new menu, since the buttons on screen are the old ones until a redraw. */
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
