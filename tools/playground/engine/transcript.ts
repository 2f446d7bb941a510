/** Lines as the page shows them, kept to a size that a page can show. */
import type { Line, State } from '../../../runtime/index.ts';
import { originOf, printedParts } from '../../../runtime/inspect.ts';
import type { Entry, Place, Prompt, ShownLine } from '../protocol.ts';

const MOST_ENTRIES = 500;
const MOST_PARTS = 200;
const LONGEST_TEXT = 4000;
const LONGEST_TAG = 80;

export function clip(text: string, length = LONGEST_TEXT): string {
  return text.length > length ? `${text.slice(0, length).replace(/\p{Cs}$/u, '')}…` : text;
}

function placeOf({ value }: Line): Place | undefined {
  const origin = originOf(value);
  return origin && { file: origin.program.file, line: origin.program.positionAt(origin.pc).line };
}

function showLine(line: Line, state: State): ShownLine {
  const written = printedParts(state, line.value, MOST_PARTS + 1);
  const parts = written.slice(0, MOST_PARTS).map(({ text, tags }) => ({
    text: clip(text),
    tags: tags.map(([name, value]) => clip(`${name}: ${value}`, LONGEST_TAG)),
  }));
  if (written.length > MOST_PARTS) parts[MOST_PARTS - 1].text += '…';

  const shared = parts[0]?.tags.filter((tag) => parts.every(({ tags }) => tags.includes(tag))) ?? [];
  const speaker = parts[0]?.tags.find((tag) => tag.startsWith('speaker: '));
  return {
    speaker: speaker === 'speaker: false' ? undefined : speaker?.slice('speaker: '.length),
    tags: shared.filter((tag) => tag !== speaker),
    parts: parts.map(({ text, tags }) => ({
      text,
      tags: tags.filter((tag) => tag !== speaker && !shared.includes(tag)),
    })),
    place: placeOf(line),
  };
}

export function menuPrompt(choices: readonly Line[], state: State): Prompt {
  const shown = choices.slice(0, MOST_ENTRIES).map((choice) => showLine(choice, state));
  return { kind: 'menu', choices: shown, unshown: choices.length - shown.length };
}

export class Transcript {
  private readonly entries: Entry[] = [];

  get length(): number {
    return this.entries.length;
  }

  get lastPlace(): Place | undefined {
    return this.entries.findLast((entry) => entry.kind !== 'note')?.line.place;
  }

  get latest(): Entry[] {
    const cut: Entry[] = this.length > MOST_ENTRIES ? [{ kind: 'note', text: 'Earlier lines are not shown.' }] : [];
    return [...cut, ...this.entries.slice(-MOST_ENTRIES)];
  }

  add(kind: 'line' | 'picked', lines: readonly Line[], state: State): void {
    // One line more than the limit is kept, so that `latest` can tell that some were cut.
    for (const line of lines.slice(-MOST_ENTRIES - 1)) {
      const shown = showLine(line, state);
      const last = this.entries.at(-1);
      if (line.glue !== undefined && last?.kind === 'line' && last.line.parts.length < MOST_PARTS) {
        const name = shown.speaker === undefined || shown.speaker === last.line.speaker ? '' : `${shown.speaker}: `;
        const parts = [...last.line.parts, { text: clip(line.glue) + name, tags: [] }, ...shown.parts];
        this.entries[this.length - 1] = { kind, line: { ...last.line, parts } };
      } else this.entries.push({ kind, line: shown });
    }
  }

  note(text: string): void {
    this.entries.push({ kind: 'note', text: clip(text) });
  }

  cutTo(length: number): void {
    this.entries.length = length;
  }
}
