/** `anselme-vm/runtime`: what a game ships. It plays bytecode, and has no compiler. */
import { BYTECODE } from '../vm/code/bytecode.ts';
import * as programs from '../vm/code/program.ts';
import type { Program, State, StateOptions } from './core/api.ts';
import { SharedRuntime } from './core/shared-runtime.ts';
import { LiveState } from './core/state.ts';
import { SAVE } from './storage/formats.ts';

export type * from './core/api.ts';
export { BytecodeError, ScriptError, SnapshotError, type TraceEntry } from '../vm/base/errors.ts';
export { DEFAULT_LIMITS } from '../vm/base/limits.ts';
export { emit, type Signal } from './core/host-functions.ts';

export const versions = Object.freeze({
  package: '0.1.0',
  language: 2,
  bytecode: BYTECODE.version,
  save: SAVE.version,
  api: 1,
});

/** Verifies bytecode. Throws a `BytecodeError` if it is damaged or too new. */
export const loadProgram: (bytes: Uint8Array) => Program = programs.loadProgram;

/** A root state, with the standard library. */
export function createState(options: StateOptions = {}): State {
  return new LiveState(new SharedRuntime(options));
}
