/** Finds the states from which no choice ever leads out. */

export interface Trap {
  /** The states that lead to each other and nowhere else. */
  readonly states: readonly number[];
  /** `states`, and the other states that lead to them and never to an exit. */
  readonly deadEnds: readonly number[];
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

  /** Marks a state as an exit: the story can stop after it, or not all of its successors are known. */
  addExit(state: number): void {
    this.exits.add(state);
  }

  /** Finds the traps among `count` states. Those from `explored` on have unknown successors, so they count as exits. */
  traps(count: number, explored: number): Trap[] {
    const backward = new Edges(count, this.targets, this.sources);
    const canLeave = new Uint8Array(count);
    for (const exit of this.exits) backward.markReachable(exit, canLeave);
    for (let state = explored; state < count; state++) backward.markReachable(state, canLeave);

    // As in Kosaraju's algorithm, the last state to start a backward traversal leads only to states that lead back to
    // it.
    const visited = canLeave.slice();
    const starts = Array.from(canLeave.keys()).filter((state) => backward.markReachable(state, visited).length > 0);
    if (starts.length === 0) return [];
    const forward = new Edges(count, this.sources, this.targets);
    const trapped = new Uint8Array(count);
    return starts.reverse().flatMap((state) => {
      const deadEnds = backward.markReachable(state, canLeave);
      return deadEnds.length > 0 ? { states: forward.markReachable(state, trapped), deadEnds } : [];
    });
  }
}

/** Adjacency lists, linked through two typed arrays, since there can be millions of edges. */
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
  markReachable(start: number, marks: Uint8Array): number[] {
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
