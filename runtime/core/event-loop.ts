/** Lets an asynchronous loop share the thread. Promises alone never let a timer, a frame or input be handled. */

/** How long a loop may hold the thread, in milliseconds: half a frame at 60 Hz. */
const LONGEST_BURST = 8;

/**
 * Gives a function for a loop to call each time round. That returns a promise to await if the event loop has been kept
 * waiting too long. A loop that waits by itself never gets one.
 */
export function eventLoopTurns(): () => Promise<void> | undefined {
  /** Resolves when the event loop next has a turn. Undefined once it has had one. */
  let nextTurn: Promise<void> | undefined;
  let burstStart = 0;
  return () => {
    if (nextTurn) return Date.now() - burstStart > LONGEST_BURST ? nextTurn : undefined;
    burstStart = Date.now();
    // An embedded engine may have no timers, and then has no event loop to share with either.
    if (typeof setTimeout === 'function') {
      nextTurn = new Promise((resolve) => setTimeout(() => resolve((nextTurn = undefined))));
    }
    return undefined;
  };
}
