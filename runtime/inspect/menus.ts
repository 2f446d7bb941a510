/** The menu that a script waits at. Unlike a choice event, this also works for the state of a fork, which has had none. */
import { type Choice, pick } from '../../vm/exec/events.ts';
import type { State } from '../core/api.ts';
import type { LiveState } from '../core/state.ts';
import type { TextValue } from './values.ts';

function choicesOf(state: State): readonly Choice[] {
  const stop = (state as LiveState).machine?.stop;
  return stop?.type === 'choice' ? stop.choices : [];
}

/** The text of each choice. It is empty if the state waits at no menu. */
export function pendingMenu(state: State): TextValue[] {
  return choicesOf(state).map(([text]) => text);
}

/** Picks a choice of the pending menu, counted from 0, and gives its text. The next step plays it. */
export function pickChoice(state: State, index: number): TextValue {
  const choice = choicesOf(state)[index];
  if (!choice) throw new RangeError(`the state waits at no menu that has a choice ${index}`);
  pick((state as LiveState).machine!, choice);
  return choice[0];
}

/**
 * The index of the choice that has been picked and not yet played. A machine remembers only the body that was picked,
 * so if that choice has no body, this gives all the choices that have none.
 */
export function pickedChoices(state: State): number[] {
  const incoming = (state as LiveState).machine?.incoming;
  return choicesOf(state).flatMap(([, body], index) => ((body ?? true) === incoming ? index : []));
}
