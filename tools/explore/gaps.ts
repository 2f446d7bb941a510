/** The reasons why a search may not be complete, and how a report words them. */
import { counted, whole } from '../shared/wording.ts';
import type { ExploreOptions } from './options.ts';
import { MOST_OUTCOMES, MOST_SIDES } from './rolls.ts';

/** A limit, dice with too many outcomes, or paths that were given up as endless. */
export type Gap = 'time' | 'states' | 'memory' | 'dice' | 'abandoned';

/** How far a search came. */
export interface Extent {
  readonly states: number;
  /** Empty if the search was complete. */
  readonly gaps: readonly Gap[];
  /** If a limit stopped the search, it has played every path of up to this many choices. */
  readonly depth: number;
  /** If a limit stopped the search, the variables that took the most values. */
  readonly varied: readonly string[];
}

/** A sentence for each gap, then any advice. */
export function describeGaps(
  { gaps, states, depth, varied }: Extent,
  { maxStates, maxTime }: Pick<ExploreOptions, 'maxTime' | 'maxStates'>,
): string[] {
  const reach = `with ${counted(states, 'state')} found and the first ${counted(depth, 'choice')} of every path played`;
  const reasons: Record<Gap, string> = {
    time: `It used its share of the ${maxTime} s (--max-time), ${reach}.`,
    states: `It passed ${counted(maxStates, 'state')} (--max-states), with the first ${counted(depth, 'choice')} of every path played.`,
    memory: `It ran short of memory, ${reach}.`,
    dice: `Some random numbers were only sampled: a fraction, a range of over ${MOST_SIDES} values, or over ${whole(MOST_OUTCOMES)} combinations between two menus.`,
    abandoned: 'Some paths ran for long without a menu, and were given up.',
  };
  return [
    ...gaps.map((gap) => reasons[gap]),
    ...(varied.length > 0
      ? [`The states differ most in: ${varied.join(', ')}. Use --ignore for a variable that decides nothing.`]
      : []),
  ];
}
