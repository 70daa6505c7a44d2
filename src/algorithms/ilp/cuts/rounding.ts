// Mixed-integer rounding (Nemhauser and Wolsey 1990), in exact arithmetic.
//
// A combination of rows is an equation in the variables. Measure each variable by its distance t >= 0 from one of its
// bounds, which gives  sum a t = b.  For any divisor d > 0, with r = b mod d, every solution then meets
//
//   sum over integers of ((d - r) floor(a / d) + max(0, a mod d - r)) t  +  sum over others of min(0, a) t
//     <=  (d - r) floor(b / d).
//
// That holds whatever the multipliers, the bounds and the divisor are, so doubles may choose them.
import { bitsOf, content } from '../../../linalg/vectors.js';
import { abs, bitLength, ceilDivide, floorDivide, gcd, roundDivide } from '../../../numbers/integers.js';
import type { SparseRow } from '../../../numbers/sparse.js';
import type { IntegerProgram } from '../../lp/program.js';
import { isWhole } from '../incumbent.js';
import type { Cut, Vertex } from './vertex.js';

/** A cut's entries are shortened to so many bits, and one with fewer than `LEAST_BITS` of them is dropped if it can be. */
const MOST_BITS = 30;
const LEAST_BITS = 10;

/**
 * Rounds the vertex's equation, and leaves that at 0. `isFromUpper` tells from which bound a variable is measured.
 * Undefined if one lacks that bound.
 */
export function roundingCut(
  { program, isInteger, equation }: Vertex,
  isFromUpper: (id: number) => boolean,
  divisor: bigint,
): Cut | undefined {
  const { dimension, lower, upper } = program;
  const { indices: ids, values: entries } = equation.take();
  let constant = 0n;
  for (let place = 0; place < ids.length; place++) {
    const id = ids[place];
    const entry = entries[place];
    const bound = (isFromUpper(id) ? upper : lower)[id];
    if (bound === undefined) return undefined;
    if (bound) constant -= entry * bound;
  }
  if (divisor <= 0n) return undefined;
  const quotient = floorDivide(constant, divisor);
  const remainder = constant - quotient * divisor;
  const rounded = (entry: bigint): bigint => {
    const times = floorDivide(entry, divisor);
    const excess = entry - times * divisor - remainder;
    return (divisor - remainder) * times + (excess > 0n ? excess : 0n);
  };

  let limit = (divisor - remainder) * quotient;
  for (let place = 0; place < ids.length; place++) {
    const id = ids[place];
    const entry = entries[place];
    if (lower[id] === upper[id]) continue;
    const isUpper = isFromUpper(id);
    const own = isUpper ? -entry : entry;
    const ofDistance = isInteger[id] ? rounded(own) : own < 0n ? own : 0n;
    if (ofDistance === 0n) continue;
    const coefficient = isUpper ? -ofDistance : ofDistance;
    limit += coefficient * (isUpper ? upper : lower)[id]!;
    if (id < dimension) equation.add(id, coefficient);
    else equation.addRow(coefficient, program.rows[id - dimension]);
  }
  return shortened(program, equation.take(), limit);
}

/** The cut with short entries. What rounding adds to an entry is added to the limit at the worst value of its coordinate. */
function shortened(
  { lower, upper, isInteger }: IntegerProgram,
  { indices: ids, values: entries }: SparseRow,
  limit: bigint,
): Cut | undefined {
  const bits = bitsOf(entries);
  const common = content(entries) || 1n;
  const isShort = bits - bitLength(common) < MOST_BITS - LEAST_BITS;
  const unit = isShort ? common : 1n << BigInt(Math.max(0, bits - MOST_BITS));
  const least = isShort || bits < MOST_BITS ? 0n : unit << BigInt(LEAST_BITS);
  const row = { indices: [] as number[], values: [] as bigint[] };
  for (let place = 0; place < ids.length; place++) {
    const id = ids[place];
    const entry = entries[place];
    const worstFor = (value: bigint): bigint | undefined =>
      value * unit === entry ? 0n : (value * unit > entry ? upper : lower)[id];
    let value = abs(entry) < least ? 0n : roundDivide(entry, unit);
    if (worstFor(value) === undefined) value = (lower[id] === undefined ? ceilDivide : floorDivide)(entry, unit);
    const worst = worstFor(value);
    if (worst === undefined) return undefined;
    limit += (value * unit - entry) * worst;
    if (value !== 0n) row.values[row.indices.push(id) - 1] = value;
  }
  if (isWhole(row, isInteger)) return { row, limit: floorDivide(limit, unit) };
  // Rounding up the limit of a short cut would lose too much, so that keeps its fraction.
  const scale = isShort ? unit / gcd(unit, limit) : 1n;
  const finer = scale < 1n << BigInt(LEAST_BITS) ? scale : 1n << BigInt(2 * LEAST_BITS);
  return { row: { ...row, values: row.values.map((value) => value * finer) }, limit: ceilDivide(limit * finer, unit) };
}
