/** Output to a terminal, or to whatever stands in for one. */
import picocolors from 'picocolors';

export type Colors = ReturnType<typeof picocolors.createColors>;

/** Stricter than picocolors' own test, which also colours pipes on Windows and in CI. */
export function colorsFor(stream: NodeJS.WriteStream): Colors {
  return picocolors.createColors(Boolean(stream.isTTY) && !process.env.NO_COLOR && process.env.TERM !== 'dumb');
}

/** Shows control characters as U+FFFD, so that a story cannot move the cursor or send the terminal commands. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '\ufffd');
}

/** Settles once the text is written, so that a long story waits for a slow reader and notices one that has left. */
export function writeOutput(text: string): Promise<void> {
  return new Promise((resolve) => process.stdout.write(text, () => resolve()));
}

/** A line for the user that is no part of the output proper. */
export function writeNote(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

/** A reader that has seen enough, as `head` has, is not a failure. */
export function exitWhenOutputCloses(): void {
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code === 'EPIPE') process.exit();
      if (stream === process.stdout) writeNote(`anselme: cannot write the output: ${error.message}`);
      process.exit(1);
    });
  }
}
