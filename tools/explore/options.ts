/** The explorer's options, and the progress that it reports. */
export interface ExploreOptions {
  /** The time for all the phases together, in seconds. */
  readonly maxTime: number;
  readonly maxStates: number;
  /** How many random plays follow a search that was not complete. */
  readonly plays: number;
  readonly seed: number;
  /** Variables and persistent keys whose values are taken not to matter. */
  readonly ignore?: readonly string[];
  /** Called a few times a second. */
  readonly onProgress?: (progress: Progress) => void;
}

export interface Progress {
  readonly seconds: number;
  readonly states: number;
  /** The states whose choices have not all been played. */
  readonly waiting: number;
  /** Menus answered, in the search and in random plays. */
  readonly picks: number;
  readonly plays: number;
}

export const DEFAULTS = { maxTime: 60, maxStates: 200_000, plays: 1000, seed: 1 } satisfies ExploreOptions;
