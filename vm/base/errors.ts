/**
 * The errors that a game can catch.
 *
 * This folder holds what every layer needs and what knows nothing of the language: errors, limits, hashes, number
 * formatting and the file container. It imports nothing from outside itself, and no Node module. Hashes, the random
 * generator and the encodings all end up in stored files, so their results must never change.
 */

export interface TraceEntry {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** The function that was running, if it has a name. */
  readonly name?: string;
}

/** A script's fault, with the calls that led to it, innermost first. */
export class ScriptError extends Error {
  override readonly name = 'ScriptError';

  constructor(
    message: string,
    public trace: TraceEntry[] = [],
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** Bytes that are not a program that this release can run. */
export class BytecodeError extends Error {
  override readonly name = 'BytecodeError';
}

/** A save or snapshot that is damaged, or that no longer fits the story. */
export class SnapshotError extends Error {
  override readonly name = 'SnapshotError';
}

/** The game has not passed a feature that it uses. It is no `SnapshotError`, which a game would take for a bad save. */
export class MissingFeatureError extends Error {}

/** Ends the running script. The machine adds the trace. */
export function fail(message: string): never {
  throw new ScriptError(message);
}

/**
 * Printing, comparing and converting values recurse in JavaScript, whose stack a deep enough value exhausts. Each engine
 * has its own class and words for that error.
 */
export function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && /^(Maximum call stack|too much recursion|stack overflow)/.test(error.message);
}

/** The message of anything that was thrown. */
export function messageOf(error: unknown): string {
  if (isStackOverflow(error)) return 'a value is nested too deeply';
  try {
    return String(error instanceof Error ? error.message : error);
  } catch {
    return 'an object without a message';
  }
}

/** Runs work on values outside any script, so that one that is nested too deeply gives a `ScriptError` there too. */
export function onValue<T>(work: () => T): T {
  try {
    return work();
  } catch (cause) {
    throw isStackOverflow(cause) ? new ScriptError(messageOf(cause), [], { cause }) : cause;
  }
}
