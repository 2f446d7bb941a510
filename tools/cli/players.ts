/** Who answers menus: a list given in advance, or a person on standard input. */
import { createInterface, type Interface } from 'node:readline';
import { UsageError } from './failure.ts';
import type { Player } from './play.ts';
import { writeNote } from './terminal.ts';

const rangeOf = (count: number): string => (count === 1 ? '1' : `a number from 1 to ${count}`);

export class ListedPlayer implements Player {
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

  close(): void {}
}

export class AskingPlayer implements Player {
  /** Opened at the first menu, since a story without one should leave standard input alone. */
  private input?: { reader: Interface; lines: AsyncIterator<string> };
  private ended = false;

  async pick(count: number): Promise<number | undefined> {
    for (;;) {
      const answer = await this.ask();
      if (answer === undefined || /^q(uit)?$/i.test(answer)) return undefined;
      const choice = /^\d+\.?$/.test(answer) ? Number(answer) : 0;
      if (choice >= 1 && choice <= count) return choice - 1;
      writeNote(`Type ${rangeOf(count)}, or q to quit.`);
    }
  }

  close(): void {
    this.input?.reader.close();
  }

  private async ask(): Promise<string | undefined> {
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
    if (isTTY && !this.ended) this.input.reader.prompt();
    const line = await this.input.lines.next();
    if (line.done && isTTY) writeNote('');
    return line.done ? undefined : line.value.trim();
  }
}
