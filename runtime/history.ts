/** What `rewind` needs: a mark at each event, and a journal of what changed after it. */
import type { Dice } from '../vm/dice.ts';
import type { Machine } from '../vm/machine.ts';
import { type Branch, type Undo, undo } from '../vm/store.ts';
import type { Event } from './api.ts';

/** Where a state stood, apart from its variables. */
export interface Moment {
  readonly machine: Machine | undefined;
  readonly current: Event | undefined;
}

interface Mark extends Moment {
  readonly dice: number;
  readonly journal: Undo[];
}

export class History {
  private readonly marks: Mark[] = [];

  constructor(
    private readonly length: number,
    private readonly store: Branch,
    private readonly dice: Dice,
  ) {}

  get rewindable(): number {
    return Math.max(0, this.marks.length - 1);
  }

  get isEmpty(): boolean {
    return this.marks.length === 0;
  }

  mark({ machine, current }: Moment): void {
    this.marks.push({ machine: machine?.copy(), current, dice: this.dice.state, journal: this.store.startJournal() });
    if (this.marks.length > this.length + 1) this.marks.shift();
  }

  /** Puts the variables and the dice back, and gives the rest. */
  rewind(events: number): Moment {
    const { marks, store } = this;
    store.journal = undefined;
    const undone = marks.splice(marks.length - 1 - events);
    for (const { journal } of undone.toReversed()) undo(journal);
    this.dice.state = undone[0].dice;
    this.mark(undone[0]);
    return undone[0];
  }

  clear(): void {
    this.marks.length = 0;
    this.store.journal = undefined;
  }
}
