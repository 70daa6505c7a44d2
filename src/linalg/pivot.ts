// The fraction-free pivot in bigint: the twin of assembly/linalg/pivot.ts, which has the argument.
import type { Vector } from './vectors.js';

/** Makes the row's entries from `first` on into `(scale * row + factor * pivot) / denominator`, which must be whole. */
export function eliminate(
  row: bigint[],
  scale: bigint,
  factor: bigint,
  pivot: Vector,
  denominator: bigint,
  first = 0,
): void {
  const isRescaled = scale !== denominator;
  for (let i = first; i < row.length; i++) {
    if (pivot[i] !== 0n) row[i] = (scale * row[i] + factor * pivot[i]) / denominator;
    else if (isRescaled && row[i] !== 0n) row[i] = (scale * row[i]) / denominator;
  }
}
