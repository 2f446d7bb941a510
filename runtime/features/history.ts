/** What `rewind` needs: a mark at each event, and a journal of what changed after it. */
import type { World } from '../../vm/exec/world.ts';
import type { Journal } from '../../vm/values/journal.ts';
import type { Branch } from '../../vm/values/store.ts';
import type { Event } from '../core/api.ts';
import type { History, Moment } from '../core/capabilities.ts';
import { Feature } from '../core/shared-runtime.ts';
import { MachineImage } from './machine-image.ts';

export const rewind = new Feature('rewind', {
  createHistory: (length, store, world) => new JournalHistory(length, store, world),
});

interface Mark {
  readonly image: MachineImage | undefined;
  readonly current: Event | undefined;
  readonly prngState: number;
  readonly journal: Journal;
}

class JournalHistory implements History {
  private readonly marks: Mark[] = [];

  constructor(
    private readonly length: number,
    private readonly store: Branch,
    private readonly world: World,
  ) {}

  get rewindable(): number {
    return Math.max(0, this.marks.length - 1);
  }

  get isEmpty(): boolean {
    return this.marks.length === 0;
  }

  mark({ machine, current }: Moment): void {
    const prngState = this.world.prng.state;
    const image = machine && new MachineImage(machine, this.marks.at(-1)?.image);
    this.marks.push({ image, current, prngState, journal: this.store.startJournal() });
    if (this.marks.length > this.length + 1) this.marks.shift();
  }

  rewind(events: number): Moment {
    const { marks, store } = this;
    store.journal = undefined;
    const undone = marks.splice(marks.length - 1 - events);
    for (const { journal } of undone.toReversed()) journal.undo();
    const [{ image, current, prngState }] = undone;
    this.world.prng.state = prngState;
    marks.push({ ...undone[0], journal: store.startJournal() });
    return { machine: image?.revive(), current };
  }

  clear(): void {
    this.marks.length = 0;
    this.store.journal = undefined;
  }
}
