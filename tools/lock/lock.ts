/** What a lock holds. format.ts reads and writes it as text. */

export interface Lock {
  /** In the order of their names. */
  readonly files: readonly LockedFile[];
}

export interface LockedFile {
  readonly name: string;
  /** See vm/code/statement-ids.ts. */
  readonly lineage: number;
  /** The file is no longer in the story. All its entries are then retired too. */
  readonly retired: boolean;
  /** In the order of the script. A retired entry stays where its statement was. */
  readonly entries: readonly Entry[];
}

/** A `line` is any statement with a text, but a choice. A `text` is a further text of a statement or a definition. */
export const KINDS = ['line', 'choice', 'text', 'define', 'code'] as const;

/** How a statement or a text reads, without its block. Comments and spacing do not show in it. */
export interface Description {
  readonly kind: (typeof KINDS)[number];
  /** The words of its text, or '' if it has none. */
  readonly wording: string;
  /** Its code, with every text left blank. It is '' for a bare text or choice. */
  readonly code: string;
}

export interface Entry extends Description {
  readonly id: string;
  /** How many entries are around it. */
  readonly depth: number;
  /** The statement is gone. Its entry stays, so that its id is never given to another. */
  readonly retired: boolean;
  readonly names: readonly StoredName[];
  /** The key under which a save remembers that the block of a `once` has run. */
  readonly mark?: string;
}

export const NAME_KINDS = ['script', 'checkpoint', 'storylet', 'once', 'persist'] as const;

/** A name that a statement uses, and that ends up in saves. */
export interface Name {
  readonly kind: (typeof NAME_KINDS)[number];
  readonly name: string;
}

export interface StoredName extends Name {
  /** What saves call it: the name that it had when it was first locked. */
  readonly stored: string;
}

export const liveEntries = (file: LockedFile): Entry[] => file.entries.filter(({ retired }) => !retired);
