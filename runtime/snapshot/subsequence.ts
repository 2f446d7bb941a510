/** A weighted longest common subsequence that reports every best solution, so that a tie is never broken by chance. */

/** The columns that a row has in some best solution, and whether it has none in another. */
export interface Matches {
  readonly indexes: number[];
  readonly mayBeGone: boolean;
}

/** A weight of 0 forbids the match. `offset` is added to the columns. */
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
