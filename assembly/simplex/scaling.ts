// Brings a matrix's entries near 1, where the guide's tolerances mean something.
//
// Each variable is measured in a unit that is a power of two, so scaling adds no rounding. Rows and columns take turns to
// centre their greatest and least logarithm on 0.
import { Ints, Reals, ints, reals } from '../arith/portable';
import { Lines } from './lines';

const STRIDE: i32 = 30;
const STRIDE_POWER: f64 = 1073741824;

/** Within 0.09 of the binary logarithm of a finite number from 1 up, and the same on every engine. */
export function logarithmOf(magnitude: f64): f64 {
  let strides: f64 = 0;
  for (; magnitude >= STRIDE_POWER; magnitude /= STRIDE_POWER) strides++;
  const whole = 31 - i32(Math.clz32(magnitude));
  return strides * STRIDE + whole + magnitude / <f64>(1 << whole) - 1;
}

function timesPowerOfTwo(value: f64, exponent: i32): f64 {
  for (; exponent > STRIDE && abs(value) < Infinity; exponent -= STRIDE) value *= STRIDE_POWER;
  for (; exponent < -STRIDE && value != 0; exponent += STRIDE) value /= STRIDE_POWER;
  if (abs(exponent) > STRIDE) return value;
  const power = <f64>i32(1 << abs(exponent));
  return exponent < 0 ? value / power : value * power;
}

@unmanaged
export class Scaling {
  /** From the host: the rows of A. An entry is a whole `value` times 2 to its `shift`, so it may have any length. */
  rows: Lines = new Lines();
  shifts: Ints;
  /** By variable: its unit is 2 to this power. The host may set those of the coordinates. */
  exponents: Ints;
  /** The rows of [A -I] in those units, without gaps. */
  scaled: Lines = new Lines();

  private logarithms: Reals;
  /** By coordinate: the extremes of its logarithms. */
  private least: Reals;
  private most: Reals;

  constructor(
    private dimension: i32,
    height: i32,
    entries: i32,
  ) {
    this.shifts = ints(entries);
    this.logarithms = reals(entries);
    this.exponents = ints(dimension + height);
    this.least = reals(dimension);
    this.most = reals(dimension);
  }

  /** After so many rounds, a last half round makes the greatest entry of each row about 1. */
  run(rounds: i32): void {
    const rows = this.rows;
    for (let at = 0; at < rows.used; at++) this.logarithms[at] = logarithmOf(abs(rows.value[at])) + this.shifts[at];
    for (let round = 0; round < rounds; round++) this.centre();
    this.scaled.allot(0, rows.used + rows.count);
    this.scaled.reset(0);
    for (let row = 0; row < rows.count; row++) this.addScaled(row);
  }

  private centre(): void {
    const rows = this.rows;
    for (let id = 0; id < this.dimension; id++) {
      this.least[id] = Infinity;
      this.most[id] = -Infinity;
    }
    for (let row = 0; row < rows.count; row++) {
      const middle = (this.extremeOf(row, 1) - this.extremeOf(row, -1)) / 2;
      for (let at = rows.start[row]; at < rows.end[row]; at++) {
        const id = rows.index[at];
        this.least[id] = min(this.least[id], this.logarithms[at] - middle);
        this.most[id] = max(this.most[id], this.logarithms[at] - middle);
      }
    }
    for (let id = 0; id < this.dimension; id++) {
      if (this.least[id] < Infinity) this.exponents[id] = i32(Math.round(-(this.least[id] + this.most[id]) / 2));
    }
  }

  /** The greatest of `sign` times the logarithms of a row, in the coordinates' units. */
  private extremeOf(row: i32, sign: f64): f64 {
    const rows = this.rows;
    let extreme: f64 = rows.length(row) == 0 ? 0 : -Infinity;
    for (let at = rows.start[row]; at < rows.end[row]; at++) {
      extreme = max(extreme, sign * (this.logarithms[at] + this.exponents[rows.index[at]]));
    }
    return extreme;
  }

  private addScaled(row: i32): void {
    const rows = this.rows;
    const own = i32(Math.round(this.extremeOf(row, 1)));
    this.exponents[this.dimension + row] = own;
    this.scaled.addLine(rows.length(row) + 1);
    for (let at = rows.start[row]; at < rows.end[row]; at++) {
      const id = rows.index[at];
      this.scaled.append(row, id, timesPowerOfTwo(rows.value[at], this.shifts[at] + this.exponents[id] - own));
    }
    this.scaled.append(row, this.dimension + row, -1);
  }
}
