/**
 * Bounds that turn a runaway script into an error.
 *
 * Work is measured in instructions, of which a machine's `fuel` holds those that it may still run. The interpreter
 * counts its own. All other code charges for work whose amount a script controls, at about the time that it takes.
 */
import { fail } from './errors.ts';

export interface Limits {
  /** Instructions in one `step` or `eval`. Costly ones, such as those that allocate, count as several. */
  readonly instructions: number;
  /** Calls in progress at once. */
  readonly callDepth: number;
  /** The length of a string, in UTF-16 units. */
  readonly stringLength: number;
  /** The items of a list, the entries of a table, the parts of a text, or the lines waiting for a flush. */
  readonly collectionSize: number;
}

/** Each is far above what a game needs, and is reached within seconds and well under 1 GB. */
export const DEFAULT_LIMITS: Limits = {
  instructions: 500_000_000,
  callDepth: 10_000,
  stringLength: 2 ** 24,
  collectionSize: 5_000_000,
};

/** What leaving the interpreter's loop counts as, in instructions. */
export const SLOW_PATH_COST = 12;
/** What a new object counts as. It bounds the memory that one step can fill. */
export const ALLOCATION_COST = 100;

/** What work is charged to. It has used `granted - fuel` instructions. */
export interface Payer {
  fuel: number;
  readonly granted: number;
  readonly limits: Pick<Limits, 'instructions'>;
}

/** The machine that is running, or else the allowance that `metered` has set, if any. */
export const meter: { payer: Payer | undefined } = { payer: undefined };

/**
 * Counts work done outside the interpreter's loop against the running script. A single library call may do any amount,
 * so this stops the script as soon as it is over its limit. It does nothing when no script is running.
 */
export function charge(instructions: number): void {
  const { payer } = meter;
  if (payer && payer.granted - (payer.fuel -= instructions) > payer.limits.instructions) failTooLong(payer.limits);
}

/** Runs work outside any script with a limit of its own. A script that has called the host is charged for it too. */
export function metered<T>(instructions: number, work: (own: Payer) => T): T {
  const { payer } = meter;
  const own = (meter.payer = { fuel: 0, granted: 0, limits: { instructions } });
  try {
    return work(own);
  } finally {
    meter.payer = payer;
    chargeUnchecked(-own.fuel);
  }
}

/** Counts work that must not be left half done, such as a merge. The next check of the limit sees it. */
export function chargeUnchecked(instructions: number): void {
  if (meter.payer) meter.payer.fuel -= instructions;
}

/**
 * Charges for reading a whole string. Concatenation is lazy in JavaScript, so the first read also pays for the copy.
 */
export function chargeReading(text: string): string {
  if (text.length > ALLOCATION_COST) charge(4 * text.length);
  return text;
}

export function failTooLong({ instructions }: Payer['limits']): never {
  return fail(`the script ran ${instructions} instructions without a pause (limits.instructions): is a loop endless?`);
}
