/** What `rewind` needs: a mark at each event, and a journal of what changed after it. */
import type { World } from '../../vm/exec/world.ts';
import { type Journal, startJournal } from '../../vm/values/journal.ts';
import type { Branch } from '../../vm/values/store.ts';
import type { Event } from '../core/api.ts';
import type { History, Moment } from '../core/capabilities.ts';
import { Feature, isCount } from '../core/shared-runtime.ts';
import type { LiveState } from '../core/state.ts';
import { MachineImage } from './machine-image.ts';

export const rewind = new Feature('rewind', { createHistory, rewind: rewindState });

interface Mark {
  readonly image: MachineImage | undefined;
  readonly current: Event | undefined;
  readonly prngState: number;
  readonly journal: Journal;
}

function rewindState(state: LiveState, events = 1): void {
  const { history } = state;
  if (state.executing) throw new Error('a state cannot be rewound while it is running');
  if (!history) throw new Error('rewind needs a history: pass { history: n } to createState');
  if (!isCount(events) || events >= history.marks.length) {
    throw new RangeError(`cannot rewind ${events} events: the history holds ${state.rewindable}`);
  }
  ({ machine: state.machine, current: state.event } = history.rewind(events));
  // The event may be from before any switch of language.
  if (state.world.hasSwitched) state.wording = undefined;
  state.announce('rewind');
}

function createHistory(length: number, store: Branch, { prng }: World): History {
  const marks: Mark[] = [];
  return {
    marks,
    mark({ machine, current }): void {
      const image = machine && new MachineImage(machine, marks.at(-1)?.image);
      marks.push({ image, current, prngState: prng.state, journal: startJournal(store) });
      if (marks.length > length + 1) marks.shift();
    },
    rewind(events): Moment {
      store.journal = undefined;
      const undone = marks.splice(-1 - events);
      for (const { journal } of [...undone].reverse()) journal.undo();
      const [mark] = undone;
      prng.state = mark.prngState;
      marks.push({ ...mark, journal: startJournal(store) });
      return { machine: mark.image?.revive(), current: mark.current };
    },
    clear(): void {
      marks.length = 0;
      store.journal = undefined;
    },
  };
}
