// The generators of the cone that the primal algorithm works on. Each is a row of i64: its degree, then its
// coordinates. After the cone's own comes room for those of one more simplex.
import { Pointer } from '../arith/array';
import { allocateArray, unset } from '../arith/memory';
import { Rows } from '../arith/rows';
import { bitLength } from '../arith/word';

export let dimension: i32;
export let generatorCount: i32;
/** No value may have more bits. */
export let limit: i32;

let entries = unset<Pointer<i64>>();
let coordinateBits = unset<Pointer<i32>>();

export function startGenerators(rows: Rows, overflowBits: i32): void {
  dimension = rows.width - 1;
  generatorCount = rows.count + dimension;
  limit = overflowBits;
  entries = Pointer.at<i64>(allocateArray(generatorCount, 8 * rows.width));
  coordinateBits = Pointer.allocate<i32>(generatorCount);
  loadGenerators(rows, 0);
}

/** The entries have at most 62 bits. */
export function loadGenerators(rows: Rows, first: i32): void {
  for (let row = 0; row < rows.count; row++) {
    rows.readWords(row, withDegree(first + row));
    coordinateBits[first + row] = bitsOfRow(coordinatesOf(first + row));
  }
}

export function withDegree(generator: i32): Pointer<i64> {
  return entries.from(generator * (dimension + 1));
}

export function coordinatesOf(generator: i32): Pointer<i64> {
  return withDegree(generator).from(1);
}

/** The bits of the largest of `dimension` entries. */
export function bitsOfRow(row: Pointer<i64>): i32 {
  let magnitudes: i64 = 0;
  for (let i = 0; i < dimension; i++) magnitudes |= abs(row[i]);
  return bitLength(magnitudes);
}

/** Whether a sum of the generator's coordinates, each times a factor of the given bits, is within the limit. */
export function fitsProduct(generator: i32, factorBits: i32): bool {
  return coordinateBits[generator] + factorBits + bitLength(dimension - 1) <= limit;
}

export function valueAt(form: Pointer<i64>, generator: i32): i64 {
  const coordinates = coordinatesOf(generator);
  let sum: i64 = 0;
  for (let i = 0; i < dimension; i++) sum += form[i] * coordinates[i];
  return sum;
}
