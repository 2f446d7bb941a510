/**
 * The inspection module: all that a tool may know of the library and of a running script beyond the public API.
 * timers/inspect.ts is its part for the clock.
 *
 * - A tool holds public `State`s and opaque values, and code as the `Program` of vm/code/. It never gets a machine, a
 *   branch or a scope, so it cannot write their fields, and the VM can change without the tools changing.
 * - These are functions and not methods of `State`, and no entry that a game ships imports them, so they add no bytes to
 *   a game.
 */

// The library, and the code of a public `Program`.
export { type Language, type LibraryName, libraryNames } from './inspect/library.ts';
export { BLOCK } from '../stdlib/natives.ts';
export { asProgram } from './core/shared-runtime.ts';
export { linesByAddress } from './inspect/lines.ts';

// Watching a script run, and looking at one that has stopped. None of these changes what it does.
export { addBreakpoints, currentRoutine, type Execution, trace } from '../vm/debug/tracing.ts';
export * from './inspect/frames.ts';
export * from './inspect/values.ts';
export { dryRun } from './inspect/dry-run.ts';

// Steering a script.
export * from './inspect/menus.ts';
export * from './inspect/forks.ts';
export * from './inspect/reload.ts';
