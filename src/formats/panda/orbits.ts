// Expands PANDA's "Reduced" sections, which hold one row of each orbit under the file's affine maps.

import { InputError } from '../../errors.js';
import { Span, reduceModuloSpan } from '../../linalg/echelon.js';
import { type IntegerMatrix, type Vector, zeros } from '../../linalg/vectors.js';
import { bitLength } from '../../numbers/integers.js';
import { checkShape } from '../../numbers/limits.js';

/** The entries of a homogeneous matrix that are not 0: `value` times coordinate `from` goes to coordinate `to`. */
export type AffineMap = readonly { readonly from: number; readonly to: number; readonly value: bigint }[];

/** Maps that generate an infinite group show in the size of an orbit, or sooner in that of its numbers. */
const MOST_ROWS = 1_000_000;
const MOST_GROWTH = 64;

const longest = (row: Vector): number => row.reduce((most, entry) => Math.max(most, bitLength(entry)), 0);

/** What composing a form with the map does to its coefficients. */
export function transposedMap(map: AffineMap): AffineMap {
  return map.map(({ from, to, value }) => ({ from: to, to: from, value }));
}

/** The rows and all their images. Those that differ by a positive factor and by some of the `equations` count as one. */
export function orbitsOf(rows: IntegerMatrix, maps: readonly AffineMap[], equations: IntegerMatrix = []): Vector[] {
  const span = new Span();
  for (const equation of equations) span.add(equation);
  const found = new Map<string, Vector>();
  const add = (row: Vector): void => {
    const reduced = reduceModuloSpan(row, span.basis);
    found.set(reduced.join(), reduced);
  };
  rows.forEach(add);
  const mostBits = MOST_GROWTH + [...found.values()].reduce((most, row) => Math.max(most, longest(row)), 0);
  for (const row of found.values()) {
    if (found.size > MOST_ROWS || longest(row) > mostBits)
      throw new InputError(`the orbits are infinite, or past the limit of ${MOST_ROWS} rows; is each map a symmetry?`);
    checkShape(found.size, row.length);
    for (const map of maps) {
      const image = zeros(row.length);
      for (const { from, to, value } of map) image[to] += value * row[from];
      add(image);
    }
  }
  return [...found.values()];
}
