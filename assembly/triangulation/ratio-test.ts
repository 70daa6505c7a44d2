// The lexicographic ratio test of src/kernels/triangulation/steps.ts.
//
// The least slack / -entry is the least entry / slack. Those quotients are first taken in doubles, as products with the
// slacks' reciprocals, which all rows share. Only the columns that come within the rounding error are compared exactly.
import { Pointer } from '../arith/array';
import { Dictionary, compareProducts } from './dictionary';

/** Stands for 1 / 0. An entry times any other reciprocal is far smaller. */
const HUGE = 1e100;
const NEARLY_ONE = 1 - 1e-14;

export const NONE = -1;

/** Writes the reciprocal of each column's slack, and 0 for the columns without a generator. */
export function invertSlacks(dictionary: Dictionary, reciprocals: Pointer<f64>): void {
  const slacks = dictionary.row(0);
  for (let at = 0; at < dictionary.stride; at += 2) {
    const pair = f64x2.div(f64x2.splat(1), f64x2.abs(v128.load(slacks.from(at).address)));
    v128.store(reciprocals.from(at).address, f64x2.pmin(pair, f64x2.splat(HUGE)));
  }
  for (let at = dictionary.columns; at < dictionary.stride; at++) reciprocals[at] = 0;
}

/** Whether column a has a smaller ratio than column b. Both are negative in the leaving row. */
function isNearer(dictionary: Dictionary, leaving: Pointer<f64>, a: i32, b: i32): bool {
  const slacks = dictionary.row(0);
  let order = compareProducts(slacks[a], leaving[b], slacks[b], leaving[a]);
  const higher = max(dictionary.nonbasic[a], dictionary.nonbasic[b]);
  for (let row = dictionary.rank - 1; order == 0 && dictionary.basic[row] > higher; row--) {
    order = compareProducts(dictionary.row(row)[b], leaving[a], dictionary.row(row)[a], leaving[b]);
  }
  return order == 0 ? dictionary.nonbasic[a] < higher : order > 0;
}

function quotientsAt(entries: Pointer<f64>, reciprocals: Pointer<f64>, at: usize): v128 {
  return f64x2.mul(v128.load(entries.address + at), v128.load(reciprocals.address + at));
}

/** The column of the generator beyond the facet that is opposite a row's, or NONE at the cone's boundary. */
export function ratioTest(dictionary: Dictionary, row: i32, reciprocals: Pointer<f64>): i32 {
  const entries = dictionary.row(row);
  const end = (<usize>dictionary.stride) << 3;
  let lanes = f64x2.splat(0);
  for (let at: usize = 0; at < end; at += 16) lanes = f64x2.pmin(lanes, quotientsAt(entries, reciprocals, at));
  const least = min(f64x2.extract_lane(lanes, 0), f64x2.extract_lane(lanes, 1));
  if (least == 0) return NONE;

  const threshold = f64x2.splat(max(least * NEARLY_ONE, -HUGE));
  let best = NONE;
  for (let first: usize = 0; first < end; first += 512) {
    // A bit for each of 64 columns, so that the loop over them has no branch to mispredict.
    let near: u64 = 0;
    for (let at = min(end, first + 512); at > first;) {
      at -= 16;
      near = (near << 2) | (<u64>i64x2.bitmask(f64x2.le(quotientsAt(entries, reciprocals, at), threshold)));
    }
    for (; near != 0; near &= near - 1) {
      const column = <i32>(first >> 3) + <i32>ctz(near);
      if (best == NONE || isNearer(dictionary, entries, column, best)) best = column;
    }
  }
  return best;
}
