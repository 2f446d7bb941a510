/** Shows on standard error what a long job is busy with. */
import { printable, writeNote } from './terminal.ts';

/** A log gets a line this often, and none from a quick job. */
const LOG_MILLISECONDS = 1000;

export class StatusLine {
  private readonly rewrites = process.stderr.isTTY && process.env.TERM !== 'dumb';
  private lastLogged = performance.now();

  show(step: string): void {
    if (this.rewrites) {
      // A line that wrapped could not be rewritten. A character takes two cells at most.
      const room = Math.floor(((process.stderr.columns || 80) - 1) / (/^[ -~]*$/.test(step) ? 1 : 2));
      process.stderr.write(`\r${printable(step).slice(0, room)}\x1b[K`);
    } else if (performance.now() - this.lastLogged >= LOG_MILLISECONDS) {
      writeNote(`${step}…`);
      this.lastLogged = performance.now();
    }
  }

  clear(): void {
    if (this.rewrites) process.stderr.write('\r\x1b[K');
  }
}
