/** Addresses in a form that outlives edits: a statement, and which of its landmarks is meant. */
import { SnapshotError } from '../../vm/base/errors.ts';
import type { Statement } from '../../vm/code/debug-info.ts';
import { LandmarkKind, landmarksOf, type Traits } from './landmarks.ts';
import { type Matches, pairUp } from './matching.ts';
import type { SavedStatement, Source } from './statements.ts';

/** What a snapshot says of an address. Code that it embeds needs only the first three, and version 1 ends at `digest`. */
export interface PlaceFields {
  readonly pc: number;
  readonly kind: LandmarkKind;
  readonly scene: string;
  readonly statement?: SavedStatement;
  /** Its place among the landmarks of its statement, or -1. */
  readonly ordinal: number;
  readonly digest: number;
  readonly order?: number;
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
    const { indexes, mayBeGone } = this.addressesIn(statement);
    return mayBeGone ? undefined : indexes[0];
  }

  /** Whether its code may still be in the story. */
  mayExist(): boolean {
    const { statement } = this;
    return statement!.isInDoubt() || statement!.candidates().some((at) => this.addressesIn(at).indexes.length > 0);
  }

  refuse(reason = 'the place where it paused is gone, or cannot be told for sure'): never {
    const { file } = this.source.program;
    const own = this.saved.scene;
    const scene = this.inner || own;
    const caller = own && own !== scene ? `, called from "${own}"` : '';
    const where = scene ? `the scene "${scene}" of ${file}${caller}` : file;
    throw new SnapshotError(`this snapshot no longer fits ${where}: ${reason}`);
  }

  private addressesIn(statement: Statement | undefined): Matches {
    if (!statement) return { indexes: [], mayBeGone: true };
    const { program } = this.source;
    const { kind, ordinal, digest, order, traits } = this.saved;
    const { addresses, ...now } = landmarksOf(program, statement, kind);
    if (ordinal in traits) {
      const traitsAt = (pc: number): Traits => now.traits[addresses.indexOf(pc)];
      const fits = ([parameters]: Traits): boolean => parameters === traits[ordinal][0];
      const tests = [1, 2].map(
        (field) => (old: Traits, pc: number) => old[field] && old[field] === traitsAt(pc)[field],
      );
      return pairUp(
        traits[ordinal],
        traits.filter(fits),
        addresses.filter((pc) => fits(traitsAt(pc))),
        tests,
      );
    }
    const indexes = now.digest === digest && ordinal in addresses ? [addresses[ordinal]] : [];
    return { indexes, mayBeGone: (order ?? now.order) !== now.order };
  }
}
