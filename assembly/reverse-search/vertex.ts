// What the search asks of one basis, as a vertex of the perturbed polytope.
//
// Constraint i is relaxed by e^(i+1), for an infinitely small e. With q(i, k) for its product with column k, its slack
// at a basis is then, times the determinant D,
//
//     q(i, d) + D e^(i+1) - sum over k < d of q(i, k) e^(basis[k]+1).
//
// That is never 0, so the perturbed polytope is simple, and a ratio test has no ties.
import { List, Pointer } from '../arith/array';
import { unset } from '../arith/memory';
import { overflow } from '../arith/overflow';
import { Dictionary, count, dimension, width } from './dictionary';
import { boundRatios, boundSlacks, exclude, isExcluded, suspects } from './filter';
import { Wide } from './wide';

let dictionary = unset<Dictionary>();
/** The q(i, k) that have been asked for, each with the number of the visit at which it was computed. */
let products = unset<Wide>();
let stamps = unset<Pointer<i64>>();
let visit: i64 = 0;
/** The columns in the order of their constraints, and the visit at which they were sorted. */
let sortedColumns = unset<Pointer<i32>>();
let sortedAt: i64 = 0;
let minor = unset<Wide>();

/** The constraints outside the basis that are 0 on its ray, before the perturbation. */
export let tight = unset<List<i32>>();

export function startVertices(): void {
  products = Wide.allocate(count, width);
  stamps = Pointer.zeroed<i64>(count, width);
  visit = sortedAt = 0;
  sortedColumns = Pointer.allocate<i32>(dimension);
  minor = Wide.allocate(1);
  tight = List.create<i32>();
}

function product(row: i32, column: i32): Wide {
  const at = row * width + column;
  if (stamps[at] != visit) dictionary.multiply(row, column, products[at]);
  stamps[at] = visit;
  return products[at];
}

/** The functions below refer to this basis. */
export function moveTo(next: Dictionary): void {
  dictionary = next;
  visit++;
  boundSlacks(next.column(dimension));
  for (let k = 0; k < dimension; k++) exclude(next.basis[k]);
  tight.length = 0;
  for (let at = 0; at < suspects.length; at++) {
    const row = suspects[at];
    if (isExcluded(row) || product(row, dimension).rounded != 0) continue;
    tight.push(row);
    exclude(row);
  }
}

/**
 * Whether no exchange with a tight constraint raises an index. Of a ray's bases just one passes, the greedy one. It is a
 * vertex, since the leading term of each tight constraint's slack is its own.
 */
export function isGreatestBasis(): bool {
  for (let at = 0; at < tight.length; at++) {
    for (let k = 0; k < dimension; k++) {
      if (dictionary.basis[k] < tight[at] && product(tight[at], k).rounded != 0) return false;
    }
  }
  return true;
}

/** Has the sign of `p a - q b`, for a 2 x 2 minor of the dictionary. The determinant divides those (Sylvester). */
function minorOf(p: Wide, a: Wide, q: Wide, b: Wide): f64 {
  dictionary.determinant.eliminate(minor, 1, p, a, q, b, 1);
  return minor.rounded;
}

function sortColumns(): void {
  const basis = dictionary.basis;
  for (let column = 0; column < dimension; column++) {
    let at = column;
    for (; at > 0 && basis[sortedColumns[at - 1]] > basis[column]; at--) sortedColumns[at] = sortedColumns[at - 1];
    sortedColumns[at] = column;
  }
  sortedAt = visit;
}

/** Of two constraints that fall along an edge, whether it meets the later one first. */
function meetsLaterFirst(column: i32, earlier: i32, later: i32): bool {
  const p = product(earlier, column);
  const q = product(later, column);
  const lead = minorOf(p, product(later, dimension), q, product(earlier, dimension));
  if (lead != 0) return lead > 0;
  if (sortedAt != visit) sortColumns();
  for (let at = 0; at < dimension && dictionary.basis[sortedColumns[at]] < earlier; at++) {
    const term = minorOf(p, product(later, sortedColumns[at]), q, product(earlier, sortedColumns[at]));
    if (term != 0) return term < 0;
  }
  return true;
}

/** -1 if none of the constraints falls. */
function firstMet(column: i32, rows: List<i32>): i32 {
  let first = -1;
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at];
    if (product(row, column).rounded >= 0) continue;
    if (first < 0 || meetsLaterFirst(column, min(first, row), max(first, row)) == row > first) first = row;
  }
  return first;
}

/** The lexicographic ratio test: the constraint at which an edge ends. An endless one is left for the twin to refuse. */
export function endOfEdge(column: i32): i32 {
  let row = firstMet(column, tight);
  if (row >= 0) return row;
  boundRatios(dictionary.column(column));
  row = firstMet(column, suspects);
  if (row < 0) overflow();
  return row;
}

/**
 * For a rising edge that ends at `row`: whether the simplex method comes back along it. It does unless an earlier
 * constraint has a falling edge there, and the costs after the pivot show that without the pivot.
 */
export function leadsToChild(column: i32, row: i32): bool {
  const pivot = product(row, column);
  for (let k = 0; k < dimension; k++) {
    if (k == column || dictionary.basis[k] > row) continue;
    if (minorOf(pivot, dictionary.cost(k), product(row, k), dictionary.cost(column)) > 0) return false;
  }
  return true;
}
