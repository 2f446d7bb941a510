/**
 * Pairs the story's current lines with the entries of a file: by id, then by equal wording, then by similar wording,
 * and last by position. A pair whose wording differs is marked as changed.
 */
import { withoutClashSuffix } from '../shared/id-clashes.ts';
import type { Entry, Row } from './catalog.ts';
import type { StoryLine } from './lines.ts';
import { looksRetyped, mayBeRetyped } from './retyping.ts';
import { isReworded } from './rewording.ts';

export interface Merged {
  readonly rows: Row[];
  /** The translated or annotated entries whose line is gone. They are kept in case it comes back. */
  readonly obsolete: Entry[];
}

/** The similarity at which two wordings count as one edited line: between the same neighbours, and anywhere. */
const MIN_SIMILARITY_IN_PLACE = 0.4;
const MIN_SIMILARITY_ANYWHERE = 0.7;
/** Comparing this many pairs takes about a second. */
const MAX_COMPARISONS = 500_000;

export function merge(lines: readonly StoryLine[], entries: readonly Entry[]): Merged {
  const matching = new Matching(lines, entries);
  matching.pairEqual(({ id }) => id);
  // A line that moves to another scene or file gets another id.
  matching.pairEqual(({ source }) => source);
  const unchanged = new Set([...matching.pairs].flatMap(([line, entry]) => (isReworded(line, entry) ? [] : line)));

  const gaps = matching.gaps();
  for (const gap of gaps) matching.pairSimilar(gap, MIN_SIMILARITY_IN_PLACE);
  matching.pairSimilar({ lines, entries }, MIN_SIMILARITY_ANYWHERE);
  for (const gap of gaps) matching.pairInOrder(gap);

  const byId = new Map(entries.map((entry) => [entry.id, entry]));
  const rows = lines.map((line): Row => {
    const entry = matching.pairs.get(line);
    // A line whose id was renamed after a clash between files starts from the translation of the original id.
    if (!entry) return { line, entry: byId.get(withoutClashSuffix(line.id)) };
    return { line, entry: unchanged.has(line) ? restored(entry, line) : reworded(entry, line) };
  });
  const hasWork = ({ translation, notes }: Entry): boolean => translation !== '' || notes.some(Boolean);
  return { rows, obsolete: matching.unpaired({ lines, entries }).entries.filter(hasWork) };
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
  readonly pairs = new Map<StoryLine, Entry>();
  private readonly taken = new Set<Entry>();

  constructor(
    private readonly lines: readonly StoryLine[],
    private readonly entries: readonly Entry[],
  ) {}

  /** The lines and entries of a group that are not paired yet. */
  unpaired({ lines, entries }: Group): { lines: StoryLine[]; entries: Entry[] } {
    return {
      lines: lines.filter((line) => !this.pairs.has(line)),
      entries: entries.filter((entry) => !this.taken.has(entry)),
    };
  }

  pairEqual(keyOf: (item: StoryLine | Entry) => string): void {
    const { lines, entries } = this.unpaired({ lines: this.lines, entries: this.entries });
    const entriesByKey = new Map<string, Entry[]>();
    // Each list is popped from its end, so this order gives the earliest translated entry first.
    for (const entry of entries.sort((a, b) => Number(!a.translation) - Number(!b.translation)).reverse()) {
      const key = keyOf(entry);
      if (!entriesByKey.get(key)?.push(entry)) entriesByKey.set(key, [entry]);
    }
    for (const line of lines) this.pair(line, entriesByKey.get(keyOf(line))?.pop());
  }

  /** The unpaired lines and entries, grouped by the pair that precedes them. Each group is one edited stretch. */
  gaps(): Group[] {
    const after = new Map<Entry | undefined, { lines: StoryLine[]; entries: Entry[] }>();
    let gap = { lines: [] as StoryLine[], entries: [] as Entry[] };
    after.set(undefined, gap);
    for (const line of this.lines) {
      if (this.pairs.has(line)) after.set(this.pairs.get(line), (gap = { lines: [], entries: [] }));
      else gap.lines.push(line);
    }
    gap = after.get(undefined)!;
    for (const entry of this.entries) {
      if (this.taken.has(entry)) gap = after.get(entry)!;
      else if (!entry.obsolete) gap.entries.push(entry);
    }
    return [...after.values()].filter(({ lines, entries }) => lines.length > 0 && entries.length > 0);
  }

  /** Pairs lines and entries of similar wording, the most similar first. */
  pairSimilar(group: Group, minSimilarity: number): void {
    const { lines, entries } = this.unpaired(group);
    if (entries.length === 0 || lines.length * entries.length > MAX_COMPARISONS) return;
    const entryBigrams = entries.map(({ source }) => bigramsOf(source));
    const candidates = lines.flatMap((line) => {
      const lineBigrams = bigramsOf(line.source);
      return entries
        .map((entry, i) => ({ line, entry, score: similarity(lineBigrams, entryBigrams[i]) }))
        .filter(({ score }) => score >= minSimilarity);
    });
    for (const { line, entry } of candidates.sort((a, b) => b.score - a.score)) this.pair(line, entry);
  }

  /** If a gap has as many lines as entries left, takes each line for a rewrite of the entry at its position. */
  pairInOrder(gap: Group): void {
    const { lines, entries } = this.unpaired(gap);
    if (lines.length === entries.length) lines.forEach((line, i) => this.pair(line, entries[i]));
  }

  private pair(line: StoryLine, entry: Entry | undefined): void {
    if (!entry || this.pairs.has(line) || this.taken.has(entry)) return;
    this.pairs.set(line, entry);
    this.taken.add(entry);
  }
}

function bigramsOf(text: string): Set<string> {
  const padded = ` ${text.toLowerCase()} `;
  return new Set(Array.from({ length: padded.length - 1 }, (_, i) => padded.slice(i, i + 2)));
}

/** Dice's coefficient: 0 with nothing in common, 1 with everything. */
function similarity(a: Set<string>, b: Set<string>): number {
  let shared = 0;
  for (const pair of a) if (b.has(pair)) shared++;
  return (2 * shared) / (a.size + b.size);
}
