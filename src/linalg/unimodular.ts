// Whether vectors form a unimodular system: whether every basis among them has the determinant 1 or -1.
//
// In the coordinates of one such basis, that says that the matrix is totally unimodular: each minor is 0, 1 or -1. A minor
// either misses the first row, or holds it and a column with a nonzero entry there. A pivot on that entry turns it into
// a minor of a smaller matrix. So the time may be exponential, but lines that cannot matter are dropped at each step.
import { independentRows, inverse } from './echelon.js';
import { type IntegerMatrix, combination, matrixTimes, negated, transpose } from './vectors.js';

/** A row that repeats another up to its sign, or that has at most one nonzero entry, brings no new minor. */
function withoutPlainRows(matrix: IntegerMatrix): IntegerMatrix {
  const seen = new Set<string>();
  return matrix.filter((row) => {
    if (row.filter(Boolean).length <= 1 || seen.has(row.join())) return false;
    seen.add(row.join()).add(negated(row).join());
    return true;
  });
}

function* isTotallyUnimodular(matrix: IntegerMatrix): Generator<undefined, boolean> {
  if (matrix.some((row) => row.some((entry) => entry > 1n || entry < -1n))) return false;
  yield;
  const rows = withoutPlainRows(matrix);
  if (rows.length <= 1) return true;
  const columns = withoutPlainRows(transpose(rows, rows[0].length));
  if (columns.length < rows[0].length) return yield* isTotallyUnimodular(columns);
  const [first, ...others] = rows;
  for (const [column, pivot] of first.entries()) {
    if (pivot === 0n) continue;
    // The minors with an earlier nonzero entry of the first row have been seen.
    const pivoted = others.map((row) =>
      combination(1n, row, -pivot * row[column], first).filter((_, j) => j > column || first[j] === 0n),
    );
    if (!(yield* isTotallyUnimodular(pivoted))) return false;
  }
  return yield* isTotallyUnimodular(others);
}

/** For vectors that span the space. */
export function* isUnimodular(vectors: IntegerMatrix): Generator<undefined, boolean> {
  const { numerators, denominator } = inverse(independentRows(vectors).map((index) => vectors[index]))!;
  return denominator === 1n && (yield* isTotallyUnimodular(matrixTimes(vectors, numerators, numerators.length)));
}
