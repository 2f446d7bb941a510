/** The errors, endings and traps that plays have met, each with the best known route to it. */
import { originOf, type TextValue, wordingOf } from '../../runtime/inspect.ts';
import type { ScriptError } from '../../vm/base/errors.ts';
import type { Program } from '../../vm/code/program.ts';
import type { Halt } from './headless-runner.ts';
import type { Roll } from './rolls.ts';

export interface Place {
  readonly file: string;
  readonly line: number;
}

export interface Route {
  /** Counted from 1, as `anselme run --choices` takes them. */
  readonly choices: readonly number[];
  /** The outcomes that the search gave to the dice. */
  readonly rolls?: readonly Roll[];
  /** Present if the route rolls any dice. */
  readonly seed?: number;
  /** Whether a replay from the start, with seeded dice, has led to the finding. */
  readonly isReplayed: boolean;
  readonly isShortest: boolean;
}

export type Discovery =
  | { readonly kind: 'error'; readonly error: ScriptError }
  /** An ending is identified by the last line shown, if there is one. */
  | { readonly kind: 'ending'; readonly place: Place | undefined; readonly text: string }
  /**
   * A trap is a set of menus that lead only to each other, each named by its first choice. The route leads to the
   * first.
   */
  | { readonly kind: 'trap'; readonly menus: readonly (Place & { readonly text: string })[] }
  | { readonly kind: 'endless'; readonly place: Place };

export type Finding = Discovery & { readonly key: string; route: Route };

export function placeOf({ program, pc }: { program: Program; pc: number }): Place {
  return { file: program.file, line: program.positionAt(pc).line };
}

/** Identifies a text by the place of its literal, or by its wording if it was computed from other texts. */
export function keyOfText(text: TextValue): string {
  const origin = originOf(text);
  return origin ? `${origin.program.file}:${origin.pc}` : wordingOf(text).replace(/\d+/g, '0');
}

/** Two halts have the same key if a writer would count them as one finding. A halt that is no finding has none. */
export function keyOfHalt(halt: Halt): string | undefined {
  if (halt.type === 'ending') return `ending ${halt.last && keyOfText(halt.last)}`;
  if (halt.type === 'endless') return 'endless';
  if (halt.type !== 'error') return undefined;
  const { trace, message } = halt.error;
  // An endless loop passes a limit at an arbitrary instruction, so the place is left out of the key.
  const place =
    trace.length === 0 || message.includes('(limits.') ? '' : `${trace[0].file}:${trace[0].line}:${trace[0].column}`;
  return `error ${place}\n${message.replace(/-?\d+(\.\d+)?/g, '0')}`;
}

/** A message can hold any value, so one line could fail in countless ways. */
const MOST_ERRORS_AT_A_PLACE = 10;

export class Findings {
  private readonly byKey = new Map<string, Finding>();
  private readonly errorCounts = new Map<string, number>();

  get all(): Finding[] {
    return [...this.byKey.values()];
  }

  /**
   * Records where a play has stopped. `route` is called only if it beats the known one: replayed first, then shorter.
   */
  note(halt: Halt, length: number, isReplayed: boolean, route: () => Route): void {
    const key = keyOfHalt(halt);
    if (key === undefined) return;
    const known = this.byKey.get(key)?.route;
    if (known && (known.isReplayed === isReplayed ? known.choices.length <= length : known.isReplayed)) return;
    if (!known && halt.type === 'error') {
      const [place] = key.split('\n');
      this.errorCounts.set(place, (this.errorCounts.get(place) ?? 0) + 1);
      if (this.errorCounts.get(place)! > MOST_ERRORS_AT_A_PLACE) return;
    }
    this.add({ ...discoveryOf(halt), key, route: route() });
  }

  has(key: string): boolean {
    return this.byKey.has(key);
  }

  add(finding: Finding): void {
    this.byKey.set(finding.key, finding);
  }
}

export function discoveryOf(halt: Halt): Discovery {
  if (halt.type === 'error') return { kind: 'error', error: halt.error };
  if (halt.type === 'endless') return { kind: 'endless', place: placeOf(halt) };
  const last = halt.type === 'ending' ? halt.last : undefined;
  if (!last) return { kind: 'ending', place: undefined, text: '' };
  const origin = originOf(last);
  return { kind: 'ending', place: origin && placeOf(origin), text: wordingOf(last) };
}
