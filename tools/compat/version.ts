/** One version of a story, as a game that has just started would restore a snapshot on it. */
import type { Program, SnapshotError, State } from '../../runtime/index.ts';
import { Prng } from '../../vm/base/prng.ts';
import { HeadlessRunner, type Playable } from '../explore/headless-runner.ts';
import { orRefusal } from '../shared/refusal.ts';

export class Version {
  private readonly runner: HeadlessRunner;

  constructor(
    readonly story: Playable,
    /** The programs that the game gives to `restore` besides the story. */
    private readonly others: readonly Program[] = [],
  ) {
    this.runner = new HeadlessRunner(story);
  }

  /** Gives the restored state, in a root of its own, or the refusal. */
  restore(snapshot: Uint8Array): State | SnapshotError {
    return orRefusal(() => this.newRoot().restore(snapshot, [this.story.program, ...this.others]));
  }

  /** Gives the refusal, if there is one. */
  load(save: Uint8Array): SnapshotError | void {
    return orRefusal(() => this.newRoot().load(save));
  }

  private newRoot(): State {
    return this.runner.open(new Prng(0));
  }
}
