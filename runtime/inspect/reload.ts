/**
 * What hot reloading needs in order to move running states into an edited program. It calls the snapshot code directly,
 * so it also works for a root that was created without the snapshots feature.
 */
import type { Program } from '../../vm/code/program.ts';
import { Closure } from '../../vm/values/functions.ts';
import { copyMachine } from '../../vm/exec/machine.ts';
import type { State } from '../core/api.ts';
import { type Change, SharedRuntime } from '../core/shared-runtime.ts';
import type { LiveState } from '../core/state.ts';
import { usePack } from '../features/language.ts';
import { switching } from '../features/switching.ts';
import { takeSnapshot } from '../snapshot/capture.ts';
import { finishRestore, restoreSnapshot } from '../snapshot/restore.ts';

export type { Change };

/** Hears when a root or one of its branches starts a script, ends one, or is merged, restored or rewound. */
export type StateObserver = (change: Change, state: State) => void;

/** From now on, calls `observe` for each new root state, which keeps the observer that it gives. */
export function onRootCreated(observe: () => StateObserver): void {
  const earlier = SharedRuntime.onCreate;
  SharedRuntime.onCreate = (runtime): void => {
    earlier?.(runtime);
    runtime.observers.add(observe());
  };
}

/** The programs that the calls in progress of a state's script belong to. */
export function runningPrograms(state: State): Program[] {
  const { machine } = state as LiveState;
  return (machine?.frames.slice(0, machine.top + 1) ?? []).flatMap(({ continuation, saved, callee }) => {
    // Before its first step, a script is only a closure that a continuation holds.
    const code = continuation ? saved?.[0] : callee;
    return code instanceof Closure ? code.routine.program : [];
  });
}

/** The promise of the host function that a script waits for. No snapshot can be taken until it has settled. */
export function pendingPromise(state: State): Promise<void> | undefined {
  return (state as LiveState).machine?.promise;
}

/** What `state.snapshot()` gives. */
export function snapshotOf(state: State): Uint8Array {
  return takeSnapshot(state as LiveState);
}

/** If the translation in use is `previous` or was built into it, switches to that of `next`. */
export function replaceTranslation(state: State, previous: Program, next: Program): void {
  const { world } = state as LiveState;
  if (world.pack?.program === previous) usePack(world, next);
  else if (world.pack && world.pack.program === previous.translation) usePack(world, next.translation);
}

/**
 * Restores a snapshot of `saved` into `saved` itself and its ancestors, where `restore` would create new branches.
 * So the references that a game holds stay good. Throws a `SnapshotError` and changes nothing if it does not fit.
 */
export function restoreInPlace(saved: State, snapshot: Uint8Array, programs: readonly Program[]): void {
  const states = (saved as LiveState).lineage;
  const [root] = states;
  // Declaring would add the names of another root's story to this root, or fail for want of the dialect.
  const own = programs.filter((program) => !program.image.anselme1 || root.world.dialect?.hasDeclared(program));
  for (const program of own) root.world.adoptProject(root.runtime.declare(program));
  const restored = withSwitching(root, () => restoreSnapshot(root, snapshot, own, {})).lineage;
  states.forEach((state, level) => {
    const { store, machine, current } = restored[level];
    // The restored branch is not used again, so the saved one can take over its contents.
    const { generation, stamp, versions, keys } = store;
    Object.assign(state.store, { generation, stamp, versions, keys });
    state.resume(machine && copyMachine(machine, state.store, state), machine?.stop);
    state.current ??= current;
  });
  finishRestore(saved as LiveState);
}

/** A restore relies on these hooks to keep the definitions that it runs again from calling the game or rolling dice. */
function withSwitching<T>({ world }: LiveState, work: () => T): T {
  const own = world.switching;
  world.switching ??= switching;
  try {
    return work();
  } finally {
    world.switching = own;
  }
}
