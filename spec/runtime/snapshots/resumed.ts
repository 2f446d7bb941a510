import { createState } from '../../../index.ts';
import { play, story } from '../../support/play.ts';

export const NO_LONGER_FITS = 'this snapshot no longer fits';

/** Plays `before` up to an event, and restores a snapshot of that against `after`. */
export function resumed(before: string[], until: string, after: string[], picks: string[] = [], options = {}) {
  const state = createState().branch();
  state.run(story(before, options));
  play(state, { until, picks });
  return createState().restore(state.snapshot(), [story(after, options)]);
}
