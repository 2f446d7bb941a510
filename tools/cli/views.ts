/** The two output formats of a story being played: a transcript for people, and JSON lines for programs. */
import type { Line, State, Value } from '../../index.ts';
import { isEnvironment } from '../../runtime/inspect.ts';
import { isTimerHandle } from '../../timers/inspect.ts';
import { describeCustom } from '../shared/custom-events.ts';
import type { Shown, View } from './play.ts';
import { colorsFor, printable } from './terminal.ts';

const SPEAKER_COLORS = ['cyan', 'yellow', 'magenta', 'green', 'blue', 'red'] as const;

export class TranscriptView implements View {
  private readonly colors = colorsFor(process.stdout);
  /** The speakers met so far; each keeps the colour of their place in this list. */
  private readonly speakers: string[] = [];
  /** Whether a menu may start here without a blank line before it. */
  private atGap = true;
  /** The last line of the story, while it still lacks its line break. The next line may be glued to it. */
  private open: string | undefined = undefined;
  private lastSpeaker: unknown = undefined;

  constructor(private readonly state: State) {}

  event(event: Shown): string {
    const { bold, dim } = this.colors;
    switch (event.type) {
      case 'text':
        return event.lines.map((line) => this.line(line)).join('');
      case 'choice':
        return this.rows([
          ...(this.atGap ? [] : ['']),
          ...event.choices.map((line, i) => `  ${bold(`${i + 1}.`)} ${this.withSpeaker(line)}`),
        ]);
      case 'custom':
        return this.rows([dim(printable(describeCustom(event, this.state)))]);
      case 'timeout':
        return this.rows([dim('Time is up.')]);
      case 'return':
        return isResult(event.value)
          ? this.rows([dim(`= ${printable(this.state.format(event.value))}`)])
          : this.endLine();
      case 'error':
        return this.endLine();
      default:
        return '';
    }
  }

  held(): string {
    return '';
  }

  limited(seconds: number): string {
    return this.rows([this.colors.dim(`  (${this.state.format(seconds)} s to answer)`)]);
  }

  picked(choice: Line): string {
    return this.rows([this.colors.dim(`> ${printable(choice.text)}`), '']);
  }

  endLine(): string {
    const wasOpen = this.open !== undefined;
    this.open = undefined;
    return wasOpen ? '\n' : '';
  }

  private line(line: Line): string {
    const { open, lastSpeaker } = this;
    this.lastSpeaker = line.parts[0]?.tags.speaker;
    if (open === undefined || line.glue === undefined) {
      const ending = this.endLine();
      this.open = this.withSpeaker(line);
      this.atGap = this.open === '';
      return ending + wrapped(this.open);
    }
    const added =
      printable(line.glue) + (this.lastSpeaker === lastSpeaker ? printable(line.text) : this.withSpeaker(line));
    const [before, after] = [wrapped(open), wrapped((this.open = open + added))];
    this.atGap = this.open === '';
    // A word that has grown past the end of its row cannot be taken back.
    return after.startsWith(before) ? after.slice(before.length) : added;
  }

  private rows(lines: string[]): string {
    this.atGap = lines.at(-1) === '';
    return this.endLine() + lines.map((line) => `${wrapped(line)}\n`).join('');
  }

  private withSpeaker({ text, parts }: Line): string {
    const speaker = parts[0]?.tags.speaker;
    if (speaker === undefined || speaker === false) return printable(text);
    const plain = toJsonData(speaker, this.state);
    const name = printable(typeof plain === 'string' ? plain : JSON.stringify(plain));
    if (!this.speakers.includes(name)) this.speakers.push(name);
    const color = this.colors[SPEAKER_COLORS[this.speakers.indexOf(name) % SPEAKER_COLORS.length]];
    return `${this.colors.bold(color(`${name}:`))} ${printable(text)}`;
  }
}

/** Only a terminal needs wrapping, and the library is slow to load. */
const wrapper = process.stdout.isTTY ? await import('./wrap.ts') : undefined;

function wrapped(line: string): string {
  const { columns } = process.stdout;
  return wrapper && columns > 0 ? wrapper.wrap(line, columns) : line;
}

/** A story whose last line loads a file or sets a timer does not mean to give that back. */
function isResult(value: Value): boolean {
  return value !== null && !isEnvironment(value) && !isTimerHandle(value);
}

export class JsonView implements View {
  constructor(private readonly state: State) {}

  event(event: Shown): string {
    const json = JSON.stringify({ type: event.type, ...this.fields(event) });
    // JSON escapes the first 32 control characters only, and a terminal obeys the others too.
    return `${json.replace(/\p{Cc}/gu, (control) => `\\u00${control.charCodeAt(0).toString(16)}`)}\n`;
  }

  held(wait: Shown): string {
    return this.event(wait);
  }

  limited(): string {
    return '';
  }

  picked(): string {
    return '';
  }

  endLine(): string {
    return '';
  }

  private fields(event: Shown): object {
    const data = (value: unknown): unknown => toJsonData(value, this.state);
    const line = ({ text, parts, glue }: Line): object => ({
      text,
      glue,
      parts: parts.map(({ text, tags }) => ({ text, tags: data(tags) })),
    });
    switch (event.type) {
      case 'text':
        return { lines: event.lines.map(line) };
      case 'choice':
        return { choices: event.choices.map(line) };
      case 'custom':
        return { name: event.name, data: data(event.data) };
      case 'timeout':
        return { index: event.index };
      case 'return':
        return { value: data(this.state.toJS(event.value)) };
      case 'error':
        return { error: { message: event.error.message, trace: event.error.trace } };
      default:
        return {};
    }
  }
}

/** What JSON cannot hold (handles, infinities, a container inside itself) becomes its print form. */
function toJsonData(value: unknown, state: State, enclosing: readonly unknown[] = []): unknown {
  if (typeof value === 'number' && !Number.isFinite(value)) return state.format(value);
  if (typeof value !== 'object' || value === null) return value ?? null;
  if (enclosing.includes(value)) return Array.isArray(value) ? '*[...]' : '*{...}';
  const convert = (item: unknown): unknown => toJsonData(item, state, [...enclosing, value]);
  if (Array.isArray(value)) return value.map(convert);
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype !== null && prototype !== Object.prototype) return state.format(value as Value);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, convert(item)]));
}
