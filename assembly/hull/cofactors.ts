// The ray on d - 1 independent constraints in low dimension d, as their cofactors: r . x = det(b0, b1, ..., x).
//
// Laplace's expansion finds the minors of the first k rows from those of the first k - 1, without a division, in
// d 2^(d-1) steps. A minor is named by the bit set of its columns. The rows are taken as b1, b2, ..., b0.
// Subtracting b0 from the others changes no minor. If the rows lead with the same entry, as points do, that leaves zeros
// in the first column, and half the minors vanish.
import { List, Pointer } from '../arith/array';
import { LongSum } from '../arith/long-sum';
import { LongVector } from '../arith/long-vector';
import { unset } from '../arith/memory';
import { limitBits } from '../arith/overflow';
import { Constraint, EPSILON, constraints, dimension, isScaledByLead, wordConstraint } from './constraints';

/** Past this, combining two exact rays is cheaper than expanding. */
export const MAX_COFACTOR_DIMENSION = 7;

/** The column sets, by size. Those of size k end at `setEnds[k]`, and those of them without column 0 at `evenEnds[k]`. */
let columnSets = unset<List<i32>>();
let setEnds = unset<Pointer<i32>>();
let evenEnds = unset<Pointer<i32>>();
/** Whether the constraints fit words, and all have the same first entry. */
let leadAlike = false;
let floatMinors = unset<Pointer<f64>>();
let floatRow = unset<Pointer<f64>>();
let longMinors = unset<LongVector>();
let longRow = unset<LongVector>();
let longSum = unset<LongSum>();

export function startCofactors(): void {
  if (dimension > MAX_COFACTOR_DIMENSION) return;
  columnSets = List.create<i32>();
  setEnds = Pointer.zeroed<i32>(dimension);
  evenEnds = Pointer.zeroed<i32>(dimension);
  for (let size = 1; size < dimension; size++) {
    for (let set = 2; set < 1 << dimension; set += 2) if (popcnt(set) == size) columnSets.push(set);
    evenEnds[size] = columnSets.length;
    for (let set = 1; set < 1 << dimension; set += 2) if (popcnt(set) == size) columnSets.push(set);
    setEnds[size] = columnSets.length;
  }
  leadAlike = constraints.bits <= limitBits;
  for (let i = 1; leadAlike && i < constraints.count; i++) leadAlike = wordConstraint(i)[0] == wordConstraint(0)[0];
  floatMinors = Pointer.zeroed<f64>(1 << dimension);
  floatRow = Pointer.allocate<f64>(dimension);
  longMinors = LongVector.create(1 << dimension, 0);
  longRow = LongVector.create(dimension, constraints.bits + 1);
  longSum = LongSum.create();
}

/** The minor without `column`, times this, is the cofactor. Each expansion below starts with a plus at the last column. */
function cofactorSign(column: i32, orientation: i32): i32 {
  return column & 1 ? orientation : -orientation;
}

function allBut(column: i32): i32 {
  return (1 << dimension) - 1 - (1 << column);
}

/**
 * Writes the cofactors in doubles, and returns a bound on the error of each. Subtracting b0 keeps the error
 * in proportion to a small simplex.
 *
 * If entries of size at most X and error D meet minors of size at most M and error E, a sum of k products is off by at
 * most k ((X + D) E + D M), and by k EPSILON X M more for each of its k roundings. The rounding of a difference is part
 * of D. Underflow is left to the caller's bound: no factor exceeds 4, so it cannot grow into anything.
 */
export function approximateKernel(basis: Pointer<i32>, orientation: i32, out: Pointer<f64>): f64 {
  const first = Constraint.at(basis[0]);
  const minors = floatMinors;
  const row = floatRow;
  let size: f64 = 1;
  let error: f64 = 0;
  minors[0] = 1;
  for (let k = 1; k < dimension; k++) {
    const isFirst = k == dimension - 1;
    const constraint = isFirst ? first : Constraint.at(basis[k]);
    const subtracted = isFirst ? Constraint.at(constraints.count) : first;
    let entrySize: f64 = 0;
    for (let j = 0; j < dimension; j++) {
      row[j] = constraint.floats[j] - subtracted.floats[j];
      entrySize = larger(entrySize, abs(row[j]));
    }
    const entryError = <f64>constraint.error + <f64>subtracted.error + EPSILON * entrySize;
    error = k * ((entrySize + entryError) * error + (entryError + k * EPSILON * entrySize) * size);
    size = 0;
    for (let at = setEnds[k - 1], end = isScaledByLead && !isFirst ? evenEnds[k] : setEnds[k]; at < end; at++) {
      const set = columnSets[at];
      let minor: f64 = 0;
      for (let rest = set; rest != 0; rest &= rest - 1) minor = row[ctz(rest)] * minors[set ^ (rest & -rest)] - minor;
      minors[set] = minor;
      size = larger(size, abs(minor));
    }
  }
  for (let j = 0; j < dimension; j++) out[j] = cofactorSign(j, orientation) * minors[allBut(j)];
  return error;
}

/** Of two magnitudes. Their bit patterns are in the same order, and comparing those needs no branch. */
function larger(a: f64, b: f64): f64 {
  return reinterpret<f64>(max(reinterpret<i64>(a), reinterpret<i64>(b)));
}

/** Writes the primitive row. No minor of the constraints has more than `bits` bits. */
export function exactKernel(basis: Pointer<i32>, orientation: i32, bits: i32, out: LongVector): void {
  const minors = longMinors;
  const row = longRow;
  const sum = longSum;
  minors.reserve(bits + dimension);
  for (let k = 1; k < dimension; k++) {
    const isFirst = k == dimension - 1;
    if (isFirst || !leadAlike) constraints.readLongs(basis[isFirst ? 0 : k], row);
    else for (let j = 0; j < dimension; j++) row[j].setWord(wordConstraint(basis[k])[j] - wordConstraint(basis[0])[j]);
    for (let at = setEnds[k - 1], end = leadAlike && !isFirst ? evenEnds[k] : setEnds[k]; at < end; at++) {
      const set = columnSets[at];
      if (k == 1) {
        minors[set].copy(row[ctz(set)]);
        continue;
      }
      const terms = leadAlike && set & 1 ? 1 : set;
      for (let rest = terms, sign: i64 = k & 1 ? 1 : -1; rest != 0; rest &= rest - 1, sign = -sign) {
        sum.add(sign, row[ctz(rest)], minors[set ^ (rest & -rest)]);
      }
      sum.moveTo(minors[set]);
    }
  }
  for (let j = 0; j < dimension; j++) {
    out[j].copy(minors[allBut(j)]);
    if (cofactorSign(j, orientation) < 0) out[j].negate();
  }
  out.makePrimitive();
}
