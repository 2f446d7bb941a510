/** Carries a translator's work over to the story as it is now. */
import { withoutClashSuffix } from '../project/id-clashes.ts';
import type { Entry, Row } from './catalog.ts';
import type { StoryLine } from './lines.ts';
import { looksRetyped, mayBeRetyped } from './retyping.ts';

export interface Merged {
  readonly rows: Row[];
  /** Work whose line is gone. It is kept, and comes back with the line. */
  readonly obsolete: Entry[];
}

/** How alike two wordings must be to count as one line edited: where it stood, and anywhere in the story. */
const ALIKE_IN_PLACE = 0.4;
const ALIKE_ANYWHERE = 0.7;
/** Comparing this many pairs takes about a second. */
const MOST_COMPARISONS = 500_000;

export function merge(lines: readonly StoryLine[], entries: readonly Entry[]): Merged {
  const matching = new Matching(lines, entries);
  matching.pairEqual(({ id }) => id);
  // A line that moves to another scene or file gets another id.
  matching.pairEqual(({ source }) => source);
  const unchanged = new Set(matching.found.keys());

  const gaps = matching.gaps();
  for (const gap of gaps) matching.pairAlike(gap, ALIKE_IN_PLACE);
  matching.pairAlike({ lines, entries }, ALIKE_ANYWHERE);
  for (const gap of gaps) matching.pairInOrder(gap);

  const byId = new Map(entries.map((entry) => [entry.id, entry]));
  const rows = lines.map((line): Row => {
    const entry = matching.found.get(line);
    // A line that is new to the file starts from the translation of the line whose id it clashed with.
    if (!entry) return { line, entry: byId.get(withoutClashSuffix(line.id)) };
    return { line, entry: unchanged.has(line) ? restored(entry, line) : reworded(entry, line) };
  });
  const hasWork = ({ translation, notes }: Entry): boolean => translation !== '' || notes.some(Boolean);
  return { rows, obsolete: matching.left({ lines, entries }).entries.filter(hasWork) };
}

/** A spreadsheet that retypes a source does the same to a translation that was a copy of it. */
function restored(entry: Entry, { source }: StoryLine): Entry {
  const wasCopy =
    entry.isUnguarded &&
    entry.translation === entry.source &&
    mayBeRetyped(source) &&
    looksRetyped(entry.source, source);
  return wasCopy ? { ...entry, translation: source } : entry;
}

function reworded(entry: Entry, { source }: StoryLine): Entry {
  // After several edits, the wording that matters is the one that was translated.
  const previous = (entry.changed && entry.previous) || entry.source;
  return previous === source ? { ...entry, changed: false, previous: '' } : { ...entry, changed: true, previous };
}

interface Group {
  readonly lines: readonly StoryLine[];
  readonly entries: readonly Entry[];
}

class Matching {
  readonly found = new Map<StoryLine, Entry>();
  private readonly taken = new Set<Entry>();

  constructor(
    private readonly lines: readonly StoryLine[],
    private readonly entries: readonly Entry[],
  ) {}

  /** Those of a group that have no partner yet. */
  left({ lines, entries }: Group): { lines: StoryLine[]; entries: Entry[] } {
    return {
      lines: lines.filter((line) => !this.found.has(line)),
      entries: entries.filter((entry) => !this.taken.has(entry)),
    };
  }

  pairEqual(keyOf: (item: StoryLine | Entry) => string): void {
    const { lines, entries } = this.left({ lines: this.lines, entries: this.entries });
    const waiting = new Map<string, Entry[]>();
    // The last of each list is taken first: the earliest entry that has a translation.
    for (const entry of entries.sort((a, b) => Number(!a.translation) - Number(!b.translation)).reverse()) {
      const key = keyOf(entry);
      if (!waiting.get(key)?.push(entry)) waiting.set(key, [entry]);
    }
    for (const line of lines) this.pair(line, waiting.get(keyOf(line))?.pop());
  }

  /** What has no partner, grouped by the pair that it follows in the story and in the file. */
  gaps(): Group[] {
    const after = new Map<Entry | undefined, { lines: StoryLine[]; entries: Entry[] }>();
    let gap = { lines: [] as StoryLine[], entries: [] as Entry[] };
    after.set(undefined, gap);
    for (const line of this.lines) {
      if (this.found.has(line)) after.set(this.found.get(line), (gap = { lines: [], entries: [] }));
      else gap.lines.push(line);
    }
    gap = after.get(undefined)!;
    for (const entry of this.entries) {
      if (this.taken.has(entry)) gap = after.get(entry)!;
      else if (!entry.obsolete) gap.entries.push(entry);
    }
    return [...after.values()].filter(({ lines, entries }) => lines.length > 0 && entries.length > 0);
  }

  /** Pairs the most alike first. */
  pairAlike(group: Group, least: number): void {
    const { lines, entries } = this.left(group);
    if (entries.length === 0 || lines.length * entries.length > MOST_COMPARISONS) return;
    const olds = entries.map(({ source }) => letterPairs(source));
    const candidates = lines.flatMap((line) => {
      const pairs = letterPairs(line.source);
      return entries
        .map((entry, i) => ({ line, entry, score: likeness(pairs, olds[i]) }))
        .filter(({ score }) => score >= least);
    });
    for (const { line, entry } of candidates.sort((a, b) => b.score - a.score)) this.pair(line, entry);
  }

  /** As many new lines as old ones, in the same place, are those lines rewritten. */
  pairInOrder(gap: Group): void {
    const { lines, entries } = this.left(gap);
    if (lines.length === entries.length) lines.forEach((line, i) => this.pair(line, entries[i]));
  }

  private pair(line: StoryLine, entry: Entry | undefined): void {
    if (!entry || this.found.has(line) || this.taken.has(entry)) return;
    this.found.set(line, entry);
    this.taken.add(entry);
  }
}

function letterPairs(text: string): Set<string> {
  const padded = ` ${text.toLowerCase()} `;
  return new Set(Array.from({ length: padded.length - 1 }, (_, i) => padded.slice(i, i + 2)));
}

/** Dice's coefficient: 0 with nothing in common, 1 with everything. */
function likeness(a: Set<string>, b: Set<string>): number {
  let shared = 0;
  for (const pair of a) if (b.has(pair)) shared++;
  return (2 * shared) / (a.size + b.size);
}
