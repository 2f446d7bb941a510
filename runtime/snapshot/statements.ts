/** The programs and statements that a snapshot refers to, and where they are in the story that it is restored with. */
import { Role, type Statement } from '../../vm/code/debug-info.ts';
import type { Program } from '../../vm/code/program.ts';
import { statementIdsOf } from '../../vm/code/statement-ids.ts';
import { Alignment, type Window } from './alignment.ts';
import type { Matches } from './matching.ts';
import { FileIndex, fileIndexOf, type Item } from './outline.ts';

/** A program of a snapshot, as the host has it now. */
export class Source {
  readonly isEdited: boolean;
  /** Whether the statements have the ids that they had, as a lock file ensures. */
  readonly trustsIds: boolean;
  readonly file: FileIndex;

  /** Version 1 of the format has no lineage. */
  constructor(
    readonly program: Program,
    fingerprint: unknown,
    lineage: unknown,
  ) {
    this.isEdited = program.fingerprint !== fingerprint;
    this.trustsIds = this.isEdited && lineage === statementIdsOf(program).lineage;
    this.file = lineage === undefined ? new FileIndex(program, true) : fileIndexOf(program);
  }
}

export abstract class SavedStatement {
  constructor(readonly source: Source) {}

  /** Where it is now, if that is sure. */
  abstract find(): Statement | undefined;

  /** Everywhere that it may be in its block. */
  candidates(): Statement[] {
    const found = this.find();
    return found ? [found] : [];
  }

  /** Whether it may be somewhere else than among the candidates, and so is not known to be gone. */
  isInDoubt(): boolean {
    return false;
  }

  /** Whether it is not found, but may still be in the story. */
  isLost(): boolean {
    return !this.find() && (this.candidates().length > 0 || this.isInDoubt());
  }
}

export class SavedFile extends SavedStatement {
  find(): Statement {
    return this.source.program.debugInfo.root;
  }
}

/** What identifies a definition. Version 1 of the format has only the name and the shape. */
export interface DefinitionNote {
  /** One on each line, if it defines several variables. */
  readonly name: string;
  readonly shape: number;
  readonly id?: number;
  /** Its block, if nothing else in the file has the same. */
  readonly body?: number;
  readonly role?: Role;
}

/** A definition goes by its id, or else by its name and parameters, or else by its block. */
export function findDefinition(
  { file, trustsIds }: Source,
  { id, body }: DefinitionNote,
  namesake: Statement | undefined,
): Statement | undefined {
  const found = trustsIds ? (file.only(id) ?? namesake) : (namesake ?? file.only(body));
  return found && found.role >= Role.Definition ? found : undefined;
}

export class SavedDefinition extends SavedStatement {
  constructor(
    private readonly parent: SavedStatement,
    readonly note: DefinitionNote,
    /** Its place among those of its outline that have the same shape. */
    private readonly ordinal: number,
  ) {
    super(parent.source);
  }

  find(): Statement | undefined {
    const block = this.parent.find();
    const definitions = block ? this.source.file.outlineOf(block).definitions : [];
    const { source, note, ordinal } = this;
    return findDefinition(source, note, definitions.filter(({ shape }) => shape === note.shape)[ordinal]);
  }

  override isInDoubt(): boolean {
    return this.parent.isLost();
  }
}

/** The part of an outline around some saved statements. */
export class SavedWindow {
  private aligned: Alignment | undefined;

  constructor(
    readonly parent: SavedStatement,
    readonly window: Window,
  ) {}

  /** Undefined if the block is not found. */
  get alignment(): Alignment | undefined {
    const { file, trustsIds } = this.parent.source;
    const block = this.aligned ? undefined : this.parent.find();
    return (this.aligned ??= block && new Alignment(this.window, file.outlineOf(block), trustsIds));
  }
}

/** Any statement but a declaration goes by its content and its neighbours. */
export class SavedItem extends SavedStatement {
  private located: Matches | undefined;

  constructor(
    readonly window: SavedWindow,
    /** Its index in the window. */
    readonly at: number,
  ) {
    super(window.parent.source);
  }

  get items(): readonly Item[] {
    return this.window.window.items;
  }

  get item(): Item {
    return this.items[this.at];
  }

  get alignment(): Alignment | undefined {
    return this.window.alignment;
  }

  find(): Statement | undefined {
    const found = this.candidates();
    return found.length === 1 && !this.located!.mayBeGone ? found[0] : undefined;
  }

  override candidates(): Statement[] {
    const { alignment, at } = this;
    const { indexes } = (this.located ??= alignment?.locate(at) ?? { indexes: [], mayBeGone: true });
    return [...indexes].sort((a, b) => a - b).map((index) => alignment!.outline.entries[index].statement);
  }

  override isInDoubt(): boolean {
    const { file, trustsIds } = this.source;
    const { key, body, isUnique, id } = this.item;
    const moved = file.withHash(trustsIds ? id : isUnique ? body || key : 0);
    const isElsewhere = moved.some((statement) => !this.alignment?.outline.indexes.has(statement));
    return isElsewhere || this.alignment?.disputed.has(this.item) || this.window.parent.isLost();
  }
}
