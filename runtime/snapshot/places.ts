/** Addresses in a form that outlives edits: a statement, and which of its landmarks is meant. */
import { SnapshotError } from '../../vm/base/errors.ts';
import type { Statement } from '../../vm/code/debug-info.ts';
import { Op } from '../../vm/code/instructions.ts';
import type { Program } from '../../vm/code/program.ts';
import { LandmarkKind, landmarksOf, pairTraits, type Traits } from './landmarks.ts';
import type { SavedStatement, Source } from './statements.ts';

/** An address that a snapshot is about to write. */
export class Address {
  constructor(
    readonly program: Program,
    readonly pc: number,
    readonly kind: LandmarkKind,
    readonly statement = program.debugInfo.statementAt(kind >= LandmarkKind.Call ? pc - 1 : pc),
  ) {}
}

/** The address at which a frame waits for a call. */
export function addressAfterCall(program: Program, pc: number): Address {
  const addresses = [LandmarkKind.Call, LandmarkKind.CallInText].map((kind) => new Address(program, pc, kind));
  const found = addresses.find(({ statement, kind }) => landmarksOf(program, statement, kind).addresses.includes(pc));
  return found ?? new Address(program, pc, LandmarkKind.Any);
}

/** What a snapshot says of an address. Code that it embeds needs only the first three, and version 1 ends at `digest`. */
export interface PlaceFields {
  readonly pc: number;
  readonly kind: LandmarkKind;
  readonly scene: string;
  readonly statement?: SavedStatement;
  /** Its place among the landmarks of its statement, or -1. */
  readonly ordinal: number;
  readonly digest: number;
  /** The hash of its statement's own line. */
  readonly own?: number;
  readonly traits: readonly Traits[];
  /** See wrappers.ts. */
  readonly tags?: number;
  readonly guards: readonly unknown[];
}

/** An address that a snapshot has read. */
export class Place {
  /** For a call, the scene that it led to, in which the script paused. */
  inner = '';
  readonly statement: SavedStatement | undefined;

  constructor(
    readonly source: Source,
    readonly saved: PlaceFields,
  ) {
    this.statement = saved.statement;
  }

  /** Where it is now, if that is sure. */
  find(): number | undefined {
    return this.source.isEdited ? this.within(this.statement?.find()) : this.saved.pc;
  }

  within(statement: Statement | undefined): number | undefined {
    const found = this.addressesIn(statement);
    return found.length === 1 ? found[0] : undefined;
  }

  /** Whether its code may still be in the story. */
  mayExist(): boolean {
    const { statement } = this;
    return statement!.isInDoubt() || statement!.candidates().some((at) => this.addressesIn(at).length > 0);
  }

  refuse(reason = 'the place where it paused is gone, or cannot be told for sure'): never {
    const { file } = this.source.program;
    const own = this.saved.scene;
    const scene = this.inner || own;
    const caller = own && own !== scene ? `, called from "${own}"` : '';
    const where = scene ? `the scene "${scene}" of ${file}${caller}` : file;
    throw new SnapshotError(`this snapshot no longer fits ${where}: ${reason}`);
  }

  private addressesIn(statement: Statement | undefined): number[] {
    if (!statement) return [];
    const { program, trustsIds } = this.source;
    const { kind, ordinal, digest, own, traits } = this.saved;
    const now = landmarksOf(program, statement, kind);
    if (traits[ordinal]) return pairTraits(traits, now.traits, ordinal).map((at) => now.addresses[at]);
    // In a statement that has been edited, two calls may have changed places.
    const isEdited = own !== undefined && own !== statement.own && !trustsIds;
    const isAmbiguous = isEdited && kind === LandmarkKind.Call && callsIn(program, statement) > 1;
    return now.digest === digest && !isAmbiguous && ordinal in now.addresses ? [now.addresses[ordinal]] : [];
  }
}

/** Counts the calls whose results one expression combines. Those that only give arguments to a later call do not count. */
function callsIn(program: Program, statement: Statement): number {
  const { addresses } = landmarksOf(program, statement, LandmarkKind.Call);
  const calls = addresses.filter((pc) => program.image.code[pc - 2] === Op.Call);
  return calls.filter((pc, i) => i === 0 || program.heights[pc] >= program.heights[calls[i - 1]]).length;
}
