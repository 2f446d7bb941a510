/** What a translator's file holds, whatever its format. */
import type { StoryLine } from './lines.ts';

export interface Entry {
  /** The id of its line. It is empty in a template, which matches lines by their wording alone. */
  readonly id: string;
  readonly source: string;
  readonly translation: string;
  /** The translation awaits a review, and is not used until then. */
  readonly changed: boolean;
  /** The source that a changed translation was made for. */
  readonly previous: string;
  /** Its line was no longer in the story when the file was last extracted. */
  readonly obsolete: boolean;
  /** Its translation is a cell without a leading apostrophe, which a spreadsheet may have retyped. */
  readonly isUnguarded?: boolean;
  /** What the translator has added, such as comments or more columns. Only its format understands it. */
  readonly notes: readonly string[];
  /** The offset in the file of a character of the translation. */
  offsetOf(index: number): number;
}

/** A line of the story, with its entry if the file has one. */
export interface Row {
  readonly line: StoryLine;
  readonly entry?: Entry;
}

export interface Catalog {
  readonly entries: readonly Entry[];
  /** The language that the file says it is in. */
  readonly language?: string;
  /** The lines that this format has an entry for, with their sources as it spells them. By default, all of them. */
  select?(lines: readonly StoryLine[]): StoryLine[];
  /** The file's new text: these entries in place of its own, with its header and the translator's additions kept. */
  write(rows: readonly Row[], obsolete: readonly Entry[], options: WriteOptions): string;
}

export interface WriteOptions {
  readonly language?: string;
  readonly separator?: string;
}

/** Reads a decoded file, which is empty if it is yet to be written. Throws `Malformed`. */
export type Format = (text: string, file: string) => Catalog;

/** Thrown when a file breaks the rules of its format. `offset` is where in its text. */
export class Malformed extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}
