/** What `rewind` needs: a mark at each event, and a journal of what changed after it. */
import type { World } from '../../vm/exec/world.ts';
import { type Branch, type Undo, undo } from '../../vm/values/store.ts';
import type { History, Moment } from '../core/capabilities.ts';
import { Feature } from '../core/shared-runtime.ts';

export const rewind = new Feature('rewind', {
  createHistory: (length, store, world) => new JournalHistory(length, store, world),
});

interface Mark extends Moment {
  readonly prngState: number;
  /** The language that its texts are in. */
  readonly pack: World['pack'];
  readonly journal: Undo[];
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

  mark({ machine, current }: Moment, { pack }: Pick<World, 'pack'> = this.world): void {
    const prngState = this.world.prng.state;
    this.marks.push({ machine: machine?.copy(), current, prngState, pack, journal: this.store.startJournal() });
    if (this.marks.length > this.length + 1) this.marks.shift();
  }

  rewind(events: number): Mark {
    const { marks, store } = this;
    store.journal = undefined;
    const undone = marks.splice(marks.length - 1 - events);
    for (const { journal } of undone.toReversed()) undo(journal);
    this.world.prng.state = undone[0].prngState;
    this.mark(undone[0], undone[0]);
    return undone[0];
  }

  clear(): void {
    this.marks.length = 0;
    this.store.journal = undefined;
  }
}
