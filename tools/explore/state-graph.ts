/** Finds the states from which no choice ever leads out. */

export interface Trap {
  /** They lead to each other and nowhere else. */
  readonly states: readonly number[];
  /** Those, and others that lead there and never to an exit. */
  readonly doomed: readonly number[];
}

/** States are numbered from 0, nearest to the start first. */
export class StateGraph {
  private readonly sources: number[] = [];
  private readonly targets: number[] = [];
  private readonly exits = new Set<number>();

  connect(source: number, target: number): void {
    if (this.sources.at(-1) === source && this.targets.at(-1) === target) return;
    this.sources.push(source);
    this.targets.push(target);
  }

  /** Says that the story can stop after this state, or that not all that follows it is known. */
  addExit(state: number): void {
    this.exits.add(state);
  }

  /** The states from `explored` on may lead anywhere. */
  traps(count: number, explored: number): Trap[] {
    const backward = new Edges(count, this.targets, this.sources);
    const canLeave = new Uint8Array(count);
    for (const exit of this.exits) backward.flood(exit, canLeave);
    for (let state = explored; state < count; state++) backward.flood(state, canLeave);

    // Flooding backwards, the last state to start a flood leads only to states that lead back to it.
    const flooded = canLeave.slice();
    const starts = Array.from(canLeave.keys()).filter((state) => backward.flood(state, flooded).length > 0);
    if (starts.length === 0) return [];
    const forward = new Edges(count, this.sources, this.targets);
    const trapped = new Uint8Array(count);
    return starts.reverse().flatMap((state) => {
      const doomed = backward.flood(state, canLeave);
      return doomed.length > 0 ? { states: forward.flood(state, trapped), doomed } : [];
    });
  }
}

/** Linked lists in two arrays, since there can be millions of edges. */
class Edges {
  private readonly first: Int32Array;
  private readonly next: Int32Array;

  constructor(
    count: number,
    sources: readonly number[],
    private readonly targets: readonly number[],
  ) {
    this.first = new Int32Array(count).fill(-1);
    this.next = new Int32Array(sources.length);
    sources.forEach((source, edge) => {
      this.next[edge] = this.first[source];
      this.first[source] = edge;
    });
  }

  /** Marks the unmarked states that `start` leads to, itself included, and gives them. */
  flood(start: number, marks: Uint8Array): number[] {
    if (marks[start]) return [];
    marks[start] = 1;
    const found = [start];
    for (const state of found) {
      for (let edge = this.first[state]; edge >= 0; edge = this.next[edge]) {
        const target = this.targets[edge];
        if (!marks[target]) found.push(target);
        marks[target] = 1;
      }
    }
    return found;
  }
}
