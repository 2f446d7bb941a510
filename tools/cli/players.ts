/** Who answers menus: a list given in advance, or a person on standard input. */
import { once } from 'node:events';
import { clearLine, createInterface, cursorTo, type Interface } from 'node:readline';
import { UsageError } from './failure.ts';
import type { Player } from './play.ts';
import { writeNote, writeOutput } from './terminal.ts';

const rangeOf = (count: number): string => (count === 1 ? '1' : `a number from 1 to ${count}`);

export class ListedPlayer implements Player {
  readonly takesTime = false;
  private used = 0;

  /** `choices` count from 1. */
  constructor(private readonly choices: readonly number[]) {}

  get unused(): number[] {
    return this.choices.slice(this.used);
  }

  async pick(count: number): Promise<number> {
    const choice = this.choices[this.used++];
    const need = `menu ${this.used}, which takes ${rangeOf(count)}`;
    if (choice === undefined) throw new UsageError(`--choices ran out at ${need}`);
    if (choice > count) throw new UsageError(`--choices gives ${choice} for ${need}`);
    return choice - 1;
  }

  async write(text: string): Promise<void> {
    await writeOutput(text);
  }

  close(): void {}
}

export class AskingPlayer implements Player {
  readonly takesTime = true;
  /** Opened at the first menu, since a story without one should leave standard input alone. */
  private input?: { reader: Interface; lines: AsyncIterator<string> };
  /** A menu that runs out of time leaves its request for a line to the next one. */
  private nextLine?: Promise<IteratorResult<string>>;
  private isPrompting = false;
  private ended = false;

  async pick(count: number, signal = new AbortController().signal): Promise<number | undefined> {
    const over = once(signal, 'abort').then(() => undefined);
    for (;;) {
      const answer = await this.ask(over);
      if (answer === undefined || /^q(uit)?$/i.test(answer)) return undefined;
      const choice = /^\d+\.?$/.test(answer) ? Number(answer) : 0;
      if (choice >= 1 && choice <= count) return choice - 1;
      writeNote(`Type ${rangeOf(count)}, or q to quit.`);
    }
  }

  async write(text: string): Promise<void> {
    this.hidePrompt();
    await writeOutput(text);
    if (this.isPrompting) this.input!.reader.prompt(true);
  }

  close(): void {
    this.input?.reader.close();
  }

  private hidePrompt(): void {
    if (!this.isPrompting) return;
    clearLine(process.stderr, 0);
    cursorTo(process.stderr, 0);
  }

  private async ask(over: Promise<undefined>): Promise<string | undefined> {
    const { isTTY } = process.stdin;
    if (!this.input) {
      // The prompt goes to standard error, so that a redirected transcript holds the story alone.
      const reader = createInterface({
        input: process.stdin,
        output: isTTY ? process.stderr : undefined,
        prompt: '? ',
      });
      reader.once('close', () => (this.ended = true));
      this.input = { reader, lines: reader[Symbol.asyncIterator]() };
    }
    const { reader, lines } = this.input;
    this.isPrompting = isTTY && !this.ended;
    if (this.isPrompting) reader.prompt();
    const line = await Promise.race([(this.nextLine ??= lines.next()), over]);
    if (!line && this.isPrompting) {
      // Half an answer must not count for the next menu.
      reader.write(null, { ctrl: true, name: 'u' });
      this.hidePrompt();
    }
    this.isPrompting = false;
    if (!line) return undefined;
    this.nextLine = undefined;
    if (line.done && isTTY) writeNote('');
    return line.done ? undefined : line.value.trim();
  }
}
