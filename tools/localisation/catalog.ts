/** What a translator's file holds, whatever its format. */
import type { StoryLine } from './lines.ts';

export interface Entry {
  /** Empty in a format that goes by wording alone. */
  readonly id: string;
  readonly source: string;
  readonly translation: string;
  /** The translation awaits a review, and is not used until then. */
  readonly changed: boolean;
  /** The source that a changed translation was made for. */
  readonly previous: string;
  /** Its line had left the story when the file was last written. */
  readonly obsolete: boolean;
  /** Its translation is a cell without a leading apostrophe, which a spreadsheet may have retyped. */
  readonly isUnguarded?: boolean;
  /** What the translator has added, such as comments or more columns. Only its format understands it. */
  readonly notes: readonly string[];
  /** The offset in the file of a character of the translation. */
  offsetOf(index: number): number;
}

/** A line of the story, with what has been done for it so far. */
export interface Row {
  readonly line: StoryLine;
  readonly entry?: Entry;
}

export interface Catalog {
  readonly entries: readonly Entry[];
  /** The language that the file says it is in. */
  readonly language?: string;
  /** Its lines in the order of the story, where it has no place for some or spells them its own way. */
  select?(lines: readonly StoryLine[]): StoryLine[];
  /** The file with these entries in place of its own, and all else that it held. */
  write(rows: readonly Row[], obsolete: readonly Entry[], options: WriteOptions): string;
}

export interface WriteOptions {
  readonly language?: string;
  readonly separator?: string;
}

/** Reads a decoded file, which is empty if it is yet to be written. Throws `Malformed`. */
export type Format = (text: string, file: string) => Catalog;

/** A file that is not what its format allows, at an offset. */
export class Malformed extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}
