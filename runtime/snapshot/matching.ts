/** Two ways to match an old list with a new one. Both report a doubt, so that a tie is never broken by chance. */

/** Where an old element may be now, and whether it may just as well be gone. */
export interface Matches {
  readonly indexes: number[];
  readonly mayBeGone: boolean;
}

/**
 * For a list in any order. An element is paired by the first test that it passes with one new element only, which passes
 * it with no other. Those that are left are paired by position, if they are as many.
 */
export function pairUp<Old>(
  own: Old,
  olds: readonly Old[],
  indexes: number[],
  tests: readonly ((old: Old, index: number) => unknown)[],
): Matches {
  const [test, ...others] = tests;
  if (!test) {
    const isPaired = olds.length === indexes.length;
    return { indexes: isPaired ? [indexes[olds.indexOf(own)]] : indexes, mayBeGone: !isPaired };
  }
  const pairs = olds.map((old) => {
    const [index, second] = indexes.filter((each) => test(old, each));
    const isOnly = index >= 0 && second === undefined && olds.every((other) => other === old || !test(other, index));
    return isOnly ? index : -1;
  });
  const index = pairs[olds.indexOf(own)];
  if (index >= 0) return { indexes: [index], mayBeGone: false };
  const unpaired = olds.filter((_, i) => pairs[i] < 0);
  return pairUp(
    own,
    unpaired,
    indexes.filter((each) => !pairs.includes(each)),
    others,
  );
}

/**
 * For a list that keeps its order: every best solution of a weighted longest common subsequence. A weight of 0 forbids
 * the match. `offset` is added to the columns.
 */
export function bestMatches(weights: readonly (readonly number[])[], offset: number): Matches[] {
  const [rows, columns] = [weights.length, weights[0]?.length ?? 0];
  const before = prefixScores(rows, columns, (i, j) => weights[i][j]);
  const after = prefixScores(rows, columns, (i, j) => weights[rows - 1 - i][columns - 1 - j]);
  const best = before[rows][columns];
  return weights.map((row, i) => {
    const rest = after[rows - 1 - i];
    return {
      indexes: row.flatMap((weight, j) =>
        weight && before[i][j] + weight + rest[columns - 1 - j] === best ? offset + j : [],
      ),
      mayBeGone: before[i].some((score, j) => score + rest[columns - j] === best),
    };
  });
}

function prefixScores(rows: number, columns: number, weight: (i: number, j: number) => number): Int32Array[] {
  const scores = Array.from({ length: rows + 1 }, () => new Int32Array(columns + 1));
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) {
      scores[i + 1][j + 1] = Math.max(scores[i][j + 1], scores[i + 1][j], scores[i][j] + weight(i, j));
    }
  }
  return scores;
}
