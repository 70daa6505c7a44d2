// Sorts the values of one column of a dominance index into grades.
//
// Grades are even steps of the logarithm, over the range where most of the column's values lie. A grade never falls as
// its value rises, which is all that the index relies on, so floating point may compute it.
import { Pointer } from '../arith/array';
import { Lanes } from '../arith/lanes';
import { Records } from '../arith/records';

export const GRADES = 32;
/** The grades of the values below this are looked up. */
const LISTED = 128;
const MOST_GRADES_AN_OCTAVE: f64 = 8;
const SAMPLE = 64;
const FLOAT_BIAS = 127;

/** The binary logarithm of `value + 1`, linear between powers of two: a float's exponent and mantissa. */
function octavesOf(value: i64): f64 {
  return <f64>reinterpret<i32>(<f32>(value + 1)) / <f64>(1 << 23) - FLOAT_BIAS;
}

/** The header is followed by the listed grades. */
@unmanaged
export class Scale {
  /** The highest that a row has. */
  topGrade: i32 = 0;
  private lowest: f64 = 0;
  private gradesAnOctave: f64 = 0;

  @inline gradeOf(value: i64): i32 {
    return value < LISTED ? this.listed[<i32>value] : this.computedGrade(value);
  }

  /** Spreads the grades over a sample of the column. */
  fit(rows: Records, lanes: Lanes, column: i32): void {
    const size = min(rows.count, SAMPLE);
    let sum: f64 = 0;
    let squares: f64 = 0;
    for (let i = 0; i < size; i++) {
      const octaves = octavesOf(lanes.get(rows.at(i * (rows.count / size)), column));
      sum += octaves;
      squares += octaves * octaves;
    }
    const mean = sum / size;
    const reach = 2.0 * sqrt(abs(squares / size - mean * mean)) + 0.5;
    this.topGrade = 0;
    this.lowest = max(mean - reach, 0);
    this.gradesAnOctave = min(<f64>GRADES / (mean + reach - this.lowest), MOST_GRADES_AN_OCTAVE);
    for (let value = 0; value < LISTED; value++) this.listed[value] = <u8>this.computedGrade(value);
  }

  @inline private get listed(): Pointer<u8> {
    return Pointer.at<u8>(changetype<usize>(this) + offsetof<Scale>());
  }

  @inline private computedGrade(value: i64): i32 {
    return min(max(<i32>((octavesOf(value) - this.lowest) * this.gradesAnOctave), 0), GRADES - 1);
  }
}

export const SCALE_SIZE = offsetof<Scale>() + LISTED;
