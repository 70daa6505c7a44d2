// Mixed-integer rounding (Nemhauser and Wolsey 1990), in exact arithmetic.
//
// A combination of rows is an equation in the variables. Measure each variable by its distance t >= 0 from one of its
// bounds, which gives  sum a t = b.  For any divisor d > 0, with r = b mod d, every solution then meets
//
//   sum over integers of ((d - r) floor(a / d) + max(0, a mod d - r)) t  +  sum over others of min(0, a) t
//     <=  (d - r) floor(b / d).
//
// That holds whatever the multipliers, the bounds and the divisor are, so doubles may choose them.
import { content, scaled } from '../../../linalg/vectors.js';
import { abs, bitLength, ceilDivide, floorDivide, gcd, roundDivide } from '../../../numbers/integers.js';
import type { IntegerProgram } from '../../lp/program.js';
import { isWhole } from '../incumbent.js';
import type { Cut, Vertex } from './vertex.js';

/** A cut's entries are shortened to so many bits, and one with fewer than `LEAST_BITS` of them is dropped if it can be. */
const MOST_BITS = 30;
const LEAST_BITS = 10;

/** A form in the variables that is 0 at every point. */
export class Equation {
  /** The variables that have had an entry, and their entries. */
  readonly ids: number[] = [];
  entries: bigint[] = [];
  private readonly places = new Map<number, number>();

  constructor(private readonly program: IntegerProgram) {}

  entryOf(id: number): bigint {
    return this.entries[this.places.get(id) ?? -1] ?? 0n;
  }

  add(id: number, value: bigint): void {
    const place = this.places.get(id);
    if (place !== undefined) {
      this.entries[place] += value;
    } else {
      this.places.set(id, this.ids.push(id) - 1);
      this.entries.push(value);
    }
  }

  /** Adds a multiple of the row less its variable. */
  addRow(row: number, factor: bigint): void {
    const { indices, values } = this.program.rows[row];
    for (let entry = 0; entry < indices.length; entry++) this.add(indices[entry], factor * values[entry]);
    this.add(this.program.dimension + row, -factor);
  }

  /** Adds the multiple of a row that cancels one of its coordinates, after scaling up to keep all whole. */
  eliminate(row: number, id: number): void {
    const { indices, values } = this.program.rows[row];
    const [own, pivot] = [this.entryOf(id), values[indices.indexOf(id)]];
    const divisor = pivot > 0n ? gcd(own, pivot) : -gcd(own, pivot);
    this.scale(pivot / divisor);
    this.addRow(row, -own / divisor);
  }

  scale(factor: bigint): void {
    if (factor !== 1n) this.entries = scaled(this.entries, factor);
  }
}

/** `isFromUpper` tells from which bound a variable is measured. Undefined if one lacks that bound. */
export function roundingCut(
  { program, isInteger }: Vertex,
  { ids, entries }: Equation,
  isFromUpper: (id: number) => boolean,
  divisor: bigint,
): Cut | undefined {
  const { dimension, lower, upper } = program;
  let constant = 0n;
  for (let place = 0; place < ids.length; place++) {
    const id = ids[place];
    const entry = entries[place];
    const bound = (isFromUpper(id) ? upper : lower)[id];
    if (bound === undefined && entry !== 0n) return undefined;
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

  const cut = new Equation(program);
  let limit = (divisor - remainder) * quotient;
  for (let place = 0; place < ids.length; place++) {
    const id = ids[place];
    const entry = entries[place];
    if (entry === 0n || lower[id] === upper[id]) continue;
    const isUpper = isFromUpper(id);
    const own = isUpper ? -entry : entry;
    const ofDistance = isInteger[id] ? rounded(own) : own < 0n ? own : 0n;
    if (ofDistance === 0n) continue;
    const coefficient = isUpper ? -ofDistance : ofDistance;
    limit += coefficient * (isUpper ? upper : lower)[id]!;
    cut.add(id, coefficient);
    if (id >= dimension) cut.addRow(id - dimension, coefficient);
  }
  return shortened(program, cut, limit);
}

/** The cut with short entries. What rounding adds to an entry is added to the limit at the worst value of its coordinate. */
function shortened(
  { lower, upper, isInteger }: IntegerProgram,
  { ids, entries }: Equation,
  limit: bigint,
): Cut | undefined {
  const bits = bitLength(entries.reduce((most, entry) => (abs(entry) > most ? abs(entry) : most), 0n));
  const common = content(entries) || 1n;
  const isShort = bits - bitLength(common) < MOST_BITS - LEAST_BITS;
  const unit = isShort ? common : 1n << BigInt(Math.max(0, bits - MOST_BITS));
  const least = isShort || bits < MOST_BITS ? 0n : unit << BigInt(LEAST_BITS);
  const row = { indices: [] as number[], values: [] as bigint[] };
  for (let place = 0; place < ids.length; place++) {
    const id = ids[place];
    const entry = entries[place];
    if (entry === 0n) continue;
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
