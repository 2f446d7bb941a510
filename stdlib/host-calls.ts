/** Calling the game's code from a script. */
import { messageOf, ScriptError } from '../vm/base/errors.ts';

/** Runs the host's own code. What it throws becomes a script error with that cause. */
export function callHost<T>(what: string, run: () => T): T {
  try {
    return run();
  } catch (cause) {
    throw hostFailure(what, cause);
  }
}

export function hostFailure(what: string, cause: unknown): ScriptError {
  return new ScriptError(`${what} failed: ${messageOf(cause)}`, [], { cause });
}
