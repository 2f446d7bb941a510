/** How the tools show a custom event. */
import type { Event, State, Value } from '../../runtime/index.ts';

/** Its name, and the arguments of a `cue`. */
export function describeCustom({ name, data }: Extract<Event, { type: 'custom' }>, state: State): string {
  const describe = (item: unknown): string => {
    try {
      return state.format(item as Value);
    } catch {
      // Data that contains itself has no print form once it is plain.
      return '…';
    }
  };
  return Array.isArray(data) && data.length > 0 ? `[${name}] ${data.map(describe).join(', ')}` : `[${name}]`;
}
