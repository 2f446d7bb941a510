/** What `rewind` needs: a mark at each event, and a journal of what changed after it. */
import type { World } from '../../vm/exec/world.ts';
import type { Journal } from '../../vm/values/journal.ts';
import type { Branch } from '../../vm/values/store.ts';
import type { Event } from '../core/api.ts';
import type { History, Moment } from '../core/capabilities.ts';
import { Feature } from '../core/shared-runtime.ts';
import { MachineImage } from './machine-image.ts';

export const rewind = new Feature('rewind', { createHistory });

interface Mark {
  readonly image: MachineImage | undefined;
  readonly current: Event | undefined;
  readonly prngState: number;
  readonly journal: Journal;
}

function createHistory(length: number, store: Branch, { prng }: World): History {
  const marks: Mark[] = [];
  return {
    marks,
    mark({ machine, current }): void {
      const image = machine && new MachineImage(machine, marks.at(-1)?.image);
      marks.push({ image, current, prngState: prng.state, journal: store.startJournal() });
      if (marks.length > length + 1) marks.shift();
    },
    rewind(events): Moment {
      store.journal = undefined;
      const undone = marks.splice(-1 - events);
      for (const { journal } of [...undone].reverse()) journal.undo();
      const [mark] = undone;
      prng.state = mark.prngState;
      marks.push({ ...mark, journal: store.startJournal() });
      return { machine: mark.image?.revive(), current: mark.current };
    },
    clear(): void {
      marks.length = 0;
      store.journal = undefined;
    },
  };
}
