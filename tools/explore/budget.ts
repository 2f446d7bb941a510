/** The time, states and memory that one command may spend on a story. */
import { getHeapStatistics } from 'node:v8';
import type { Gap } from './gaps.ts';
import type { ExploreOptions } from './options.ts';

const SECONDS_BETWEEN_CHECKS = 0.1;
/** The share of JavaScript's heap that the states may fill. */
const MOST_MEMORY = 0.7;

export class Budget {
  private readonly started = performance.now();
  private lastCheck = 0;
  private isMemoryShort = false;

  constructor(
    private readonly limits: Pick<ExploreOptions, 'maxTime' | 'maxStates'>,
    /** Called a few times a second, as long as the budget is consulted. */
    private readonly onTick: () => void,
  ) {}

  get elapsed(): number {
    return (performance.now() - this.started) / 1000;
  }

  get isSpent(): boolean {
    return this.elapsed > this.limits.maxTime;
  }

  /** Whether less than this share of the time has passed. */
  hasTime(share: number): boolean {
    const now = this.elapsed;
    if (now - this.lastCheck > SECONDS_BETWEEN_CHECKS) {
      this.lastCheck = now;
      const heap = getHeapStatistics();
      this.isMemoryShort = heap.used_heap_size > MOST_MEMORY * heap.heap_size_limit;
      this.onTick();
    }
    return now < share * this.limits.maxTime;
  }

  /** The limit, if any, that ends a search which may take this share of the time and has found this many states. */
  limitOn(share: number, states: number): Gap | undefined {
    if (!this.hasTime(share)) return 'time';
    return states > this.limits.maxStates ? 'states' : this.isMemoryShort ? 'memory' : undefined;
  }
}
