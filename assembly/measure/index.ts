// The measure kernel: the determinant of each simplex of a triangulation, coordinates in it, and the degrees of the
// points of its parallelepiped. src/kernels/moving-simplex.ts describes the steps.
import { Pointer } from '../arith/array';
import { Rows } from '../arith/rows';
import { determinant, exchangeAll, findCoordinates, startBasis } from './basis';
import { readGenerators } from './generators';
import { startTally, tallySimplex } from './tally';

export { allocate, release, resetHeap } from '../arith/memory';

/** No value will reach `limit`, which is at most 2^62. */
export function start(rows: usize, limit: f64): void {
  const generators = changetype<Rows>(rows);
  readGenerators(generators);
  startBasis(generators.width, generators.count, limit);
  startTally();
}

export function moveTo(rays: usize): bool {
  return exchangeAll(Pointer.at<i32>(rays));
}

export function currentDeterminant(): i64 {
  return determinant;
}

export function determinantAsDouble(): f64 {
  return <f64>determinant;
}

export function writeCoordinates(generator: i32, out: usize): bool {
  return findCoordinates(generator, Pointer.at<i64>(out));
}

export function tally(inner: i32, from: i32, to: i32, counts: usize): bool {
  return tallySimplex(inner, from, to, Pointer.at<u32>(counts));
}
