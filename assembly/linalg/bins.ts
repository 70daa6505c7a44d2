// Sorts the values of one column of a dominance index into bins.
//
// Bins are even steps of the logarithm, over the range where most of the column's values lie. A bin never falls as
// its value rises, which is all that the index relies on, so floating point may compute it.
import { Pointer } from '../arith/array';
import { Lanes } from '../arith/lanes';
import { Records } from '../arith/records';

export const BINS = 32;
/** The bins of the values below this are looked up. */
const LISTED = 128;
const MOST_BINS_AN_OCTAVE: f64 = 8;
const SAMPLE = 64;
const FLOAT_BIAS = 127;

/** The binary logarithm of `value + 1`, linear between powers of two: a float's exponent and mantissa. */
function octavesOf(value: i64): f64 {
  return <f64>reinterpret<i32>(<f32>(value + 1)) / <f64>(1 << 23) - FLOAT_BIAS;
}

/** The header is followed by the listed bins. */
@unmanaged
export class Binning {
  /** The highest that a row has. */
  topBin: i32 = 0;
  private lowest: f64 = 0;
  private binsAnOctave: f64 = 0;

  @inline binOf(value: i64): i32 {
    return value < LISTED ? this.listed[<i32>value] : this.computedBin(value);
  }

  /** Spreads the bins over a sample of the column. */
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
    this.topBin = 0;
    this.lowest = max(mean - reach, 0);
    this.binsAnOctave = min(<f64>BINS / (mean + reach - this.lowest), MOST_BINS_AN_OCTAVE);
    for (let value = 0; value < LISTED; value++) this.listed[value] = <u8>this.computedBin(value);
  }

  @inline private get listed(): Pointer<u8> {
    return Pointer.at<u8>(changetype<usize>(this) + offsetof<Binning>());
  }

  @inline private computedBin(value: i64): i32 {
    return min(max(<i32>((octavesOf(value) - this.lowest) * this.binsAnOctave), 0), BINS - 1);
  }
}

export const BINNING_SIZE = offsetof<Binning>() + LISTED;
