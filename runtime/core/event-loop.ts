/** Lets an asynchronous loop share the thread. Promises alone never let a timer, a frame or input be handled. */

/** How long a loop may hold the thread, in milliseconds: half a frame at 60 Hz. */
const LONGEST_BURST = 8;

export class EventLoopTurns {
  /** Resolves when the event loop next has a turn. Undefined once it has had one. */
  private nextTurn: Promise<void> | undefined = undefined;
  private burstStart = 0;

  /**
   * A promise to await if the event loop has been kept waiting too long. A loop that waits by itself never gets one.
   */
  overdue(): Promise<void> | undefined {
    if (this.nextTurn) return Date.now() - this.burstStart > LONGEST_BURST ? this.nextTurn : undefined;
    this.burstStart = Date.now();
    // An embedded engine may have no timers, and then has no event loop to share with either.
    if (typeof setTimeout === 'function') {
      this.nextTurn = new Promise((resolve) => setTimeout(() => resolve((this.nextTurn = undefined))));
    }
    return undefined;
  }
}
