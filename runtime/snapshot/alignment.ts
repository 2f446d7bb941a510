/**
 * Lines up the statements that a snapshot noted with those of a block that may have been edited since.
 *
 * A statement that is recognised by a key of its own is found wherever it has moved. The others are placed by the
 * order of their siblings: every best alignment is considered, so that a doubt shows as several outcomes.
 */
import type { Statement } from '../../vm/code/debug-info.ts';
import { indexOfBlock, keysOf, skeletonOf, sortOf, sortsOf, type Fingerprint } from './fingerprint.ts';

/** How far from the recognised statements the others are looked for. */
const REACH = 200;

const enum Weight {
  None,
  Reworded,
  SameLine,
  Twin,
  Recognised,
}

/** Where a statement may be now, as indexes in the new block, and whether it may just as well be gone. */
export interface Outcomes {
  readonly indexes: number[];
  readonly mayBeGone: boolean;
}

/** Some neighbouring statements of a block as it was. */
export interface Stretch {
  readonly fingerprints: readonly Fingerprint[];
  /** The index of the first, how many the whole block had, and its `sortsOf`. */
  readonly first: number;
  readonly total: number;
  readonly sorts: number;
}

export class Alignment {
  /** For each old statement, the index where it is recognised. With keys that disagree, both. */
  readonly recognised: number[][];
  readonly claimed: Set<number>;
  private ordered: Outcomes[] | undefined;

  constructor(
    private readonly old: Stretch,
    readonly block: Statement,
  ) {
    const index = indexOfBlock(block);
    const oldLines = new Set(old.fingerprints.map(([, own]) => own));
    this.recognised = old.fingerprints.map(([sort, own, body, , unique]) => {
      const [whole, byLine, byBody] = keysOf(sort, own, body).map((key, i) =>
        unique & (1 << i) ? (index.get(key) ?? -1) : -1,
      );
      if (whole >= 0) return [whole];
      // A block under a line that was there before has changed hands: its old owner has not been reworded.
      const isTaken = byBody >= 0 && byLine < 0 && oldLines.has(block.children[byBody].own);
      return [...new Set([byLine, isTaken ? -1 : byBody])].filter((at) => at >= 0);
    });
    this.claimed = new Set(this.recognised.flat());
  }

  /** Where the order of the siblings puts each old statement. A recognised one that has moved is gone by this count. */
  byOrder(): Outcomes[] {
    if (this.ordered) return this.ordered;
    const candidates = this.candidates();
    const skeletons = candidates.map(skeletonOf);
    const weights = this.old.fingerprints.map((_, i) => candidates.map((now, j) => this.weigh(i, now, skeletons[j])));
    const [rows, columns] = [weights.length, candidates.length];
    const before = bestScores(rows, columns, (i, j) => weights[i][j]);
    const after = bestScores(rows, columns, (i, j) => weights[rows - 1 - i][columns - 1 - j]);
    const best = before[rows][columns];
    return (this.ordered = weights.map((row, i) => {
      const rest = after[rows - 1 - i];
      const fits = candidates.filter((_, j) => row[j] && before[i][j] + row[j] + rest[columns - 1 - j] === best);
      const mayBeGone = before[i].some((score, j) => score + rest[columns - j] === best);
      return { indexes: fits.map(({ index }) => index), mayBeGone };
    }));
  }

  private candidates(): Statement[] {
    const { children } = this.block;
    const { fingerprints, first, total, sorts } = this.old;
    const known = [...this.claimed].sort((a, b) => a - b);
    const middle = known[known.length >> 1] as number | undefined;
    if (middle !== undefined) return children.slice(Math.max(0, middle - REACH), middle + REACH);
    if (sorts === sortsOf(this.block)) return children.slice(first, first + fingerprints.length);
    return fingerprints.length === total && children.length <= 2 * REACH ? children : [];
  }

  private weigh(i: number, now: Statement, skeletonNow: number): Weight {
    const [sort, own, body, skeleton] = this.old.fingerprints[i];
    if (this.recognised[i].includes(now.index)) return Weight.Recognised;
    if (this.recognised[i].length > 0 || this.claimed.has(now.index)) return Weight.None;
    if (own === now.own) return body === now.body ? Weight.Twin : Weight.SameLine;
    return sort === sortOf(now) && (body === 0 || skeleton === skeletonNow) ? Weight.Reworded : Weight.None;
  }
}

/** The table of a weighted longest common subsequence, for every two prefixes. */
function bestScores(rows: number, columns: number, weight: (i: number, j: number) => number): Int32Array[] {
  const scores = Array.from({ length: rows + 1 }, () => new Int32Array(columns + 1));
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) {
      scores[i + 1][j + 1] = Math.max(scores[i][j + 1], scores[i + 1][j], scores[i][j] + weight(i, j));
    }
  }
  return scores;
}
