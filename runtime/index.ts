/** `anselme-vm/runtime`: the core with every feature. It plays bytecode, and has no compiler. */
import { ALL_FEATURES } from './all-features.ts';
import type { State, StateOptions } from './core/api.ts';
import { SharedRuntime } from './core/shared-runtime.ts';
import { LiveState } from './core/state.ts';

export * from './core.ts';

/** A root state, with the standard library and every feature. */
export function createState(options: StateOptions = {}): State {
  return new LiveState(new SharedRuntime(options, ALL_FEATURES));
}
