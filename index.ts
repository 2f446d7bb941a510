/** `anselme-vm`: the runtime together with the compiler. */
import * as compiler from './compiler/compile.ts';
import { ALL_FEATURES } from './runtime/all-features.ts';
import type { Program, State, StateOptions } from './runtime/core/api.ts';
import { rememberingCompiler } from './runtime/core/code-strings.ts';
import { asProgram, SharedRuntime } from './runtime/core/shared-runtime.ts';
import { LiveState } from './runtime/core/state.ts';
import { compileEither, type CompileOptions } from './v1/compiler/dialects.ts';
import * as listing from './vm/code/disassemble.ts';

export * from './runtime/index.ts';
export type { CompileOptions };
export { CompileError, type Diagnostic, formatDiagnostic } from './compiler/diagnostics.ts';

/** Throws a `CompileError` with all the mistakes in the file. */
export const compile: (source: string | Uint8Array, options?: CompileOptions) => Program = compileEither;

/** A root state, with the standard library. It also takes code as strings. */
export function createState(options: StateOptions = {}): State {
  return new LiveState(new SharedRuntime(options, ALL_FEATURES, { compile: rememberingCompiler(compiler.compile) }));
}

/** A program's instructions as text, for people. */
export function disassemble(program: Program): string {
  return listing.disassemble(asProgram(program));
}
