/**
 * What each feature adds to the core. The core knows these interfaces only, and an entry passes in what implements them,
 * so that a bundler can leave out the features that a game does not use.
 */
import type { Bytes } from '../../vm/base/bytes.ts';
import type { Libraries } from '../../stdlib/libraries.ts';
import type { Program } from '../../vm/code/program.ts';
import type { Dialect } from '../../vm/exec/dialect.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import type { Switching } from '../../vm/exec/switching.ts';
import type { World, WorldOptions } from '../../vm/exec/world.ts';
import type { Branch, BranchPolicy } from '../../vm/values/store.ts';
import type { Value } from '../../vm/values/values.ts';
import type { ConflictHandler, Event, LoadOptions, Program as PublicProgram, RestoreOptions } from './api.ts';
import type { LiveState } from './state.ts';

/** Each key is the name under which `anselme-vm/core` exports the feature. */
export interface Capabilities {
  saves: {
    save(world: World, branch: Branch): Bytes;
    load(world: World, branch: Branch, bytes: Uint8Array, options?: LoadOptions): void;
    serialize(world: World, branch: Branch, value: Value): Bytes;
    deserialize(world: World, branch: Branch, bytes: Uint8Array): Value;
  };
  snapshots: {
    take(state: LiveState): Bytes;
    restore(
      root: LiveState,
      bytes: Uint8Array,
      programs?: readonly PublicProgram[],
      options?: RestoreOptions,
    ): LiveState;
    /** A snapshot may be restored in another language. */
    readonly switching: Switching;
  };
  rewind: {
    createHistory(length: number, store: Branch, world: World): History;
    rewind(state: LiveState, events?: number): void;
  };
  watching: { createWatchers(onError: (error: unknown) => void): Watchers };
  conflicts: {
    resolverOf(world: World, branch: Branch, onConflict: ConflictHandler): BranchPolicy['resolveConflict'];
  };
  languagePacks: {
    usePack(world: World, pack: Program | undefined): void;
    readonly switching: Switching;
  };
  writersLibrary: { readonly libraries: Libraries; readonly onProgram: WorldOptions['onProgram'] };
  /** This one is exported by `anselme-vm/v1`. */
  anselme1: (world: World) => Dialect;
}

/** Where a state stands, apart from its variables. */
export interface Moment {
  readonly machine: Machine | undefined;
  readonly current: Event | undefined;
}

/** The events of one state that `rewind` can go back to. */
export interface History {
  /** One for each of those events, and one for the present. */
  readonly marks: readonly unknown[];
  mark(moment: Moment): void;
  /** Restores the variables and the random generator, and returns the rest. */
  rewind(events: number): Moment;
  clear(): void;
}

export type Listener = (value: never, previous: never) => void;

/** The watchers of a root and all its branches. */
export interface Watchers {
  /** Gives the function that ends the watch. */
  add(state: LiveState, name: string, listener: Listener): () => void;
  /**
   * Reports what has changed since the last call. It never throws: a listener's exception goes to `onListenerError`.
   */
  poll(): void;
}
