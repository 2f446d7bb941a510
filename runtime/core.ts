/** `anselme-vm/core`: the runtime in which a game pays only for the features that it passes to `createState`. */
import { FORMAT_VERSIONS } from '../vm/base/envelope.ts';
import type { Program, ProgramOptions, State, StateOptions } from './core/api.ts';
import { runtimeWithChosenFeatures } from './core/chosen-features.ts';
import { LiveState } from './core/state.ts';
import * as programs from '../vm/code/program.ts';

export type * from './core/api.ts';
export { BytecodeError, ScriptError, SnapshotError, type TraceEntry } from '../vm/base/errors.ts';
export { DEFAULT_LIMITS } from '../vm/base/limits.ts';
export { emit, type Signal } from './core/host-functions.ts';
export { conflicts } from './features/conflicts.ts';
export { rewind } from './features/history.ts';
export { languagePacks } from './features/language.ts';
export { saves } from './features/saves.ts';
export { watching } from './features/watchers.ts';
export { writersLibrary } from './features/writers-library.ts';
export { snapshots } from './snapshot/index.ts';

export const versions = Object.freeze({
  package: '0.1.0',
  language: 2,
  bytecode: FORMAT_VERSIONS.bytecode,
  save: FORMAT_VERSIONS.save,
  api: 1,
});

/** Reads bytecode, and verifies it unless it is trusted. Throws a `BytecodeError` if it is damaged or too new. */
export const loadProgram: (bytes: Uint8Array, options?: ProgramOptions) => Program = programs.loadProgram;

/** A root state, with the standard library and the features in `options`. */
export function createState(options: StateOptions = {}): State {
  return new LiveState(runtimeWithChosenFeatures(options));
}
