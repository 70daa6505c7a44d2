// Sorts the values of each column of a dominance index into bins.
//
// Bins are even steps of the logarithm, over the range in which queries have to tell a column's values apart. A bin never falls as its
// value rises, which is all that the index relies on. So the logarithm may be the exponent and leading bits of a float.
import { Pointer } from '../arith/array';
import { Lanes } from '../arith/lanes';
import { create, unset } from '../arith/memory';
import { Records } from '../arith/records';

export const BINS = 32;
const MOST_BINS_AN_OCTAVE: f64 = 8;
const SAMPLE = 64;
/** A logarithm counts in 2^-8 of an octave, and a slope in 2^-16 of a bin for each of those. */
const OCTAVE = 256;
const DROPPED_BITS = 15;
const SLOPE_BITS = 16;

/** Of `value + 1`, plus a constant. It is linear between powers of two. */
function logarithmOf(value: i64): i32 {
  return reinterpret<i32>(<f32>value + 1) >> DROPPED_BITS;
}

/** The four lanes from a column on, as floats. */
function floatsOf(row: usize, column: i32, bits: i32): v128 {
  const at = row + <usize>((column * bits) >> 3);
  if (bits == 64)
    return f32x4(<f32>load<i64>(at), <f32>load<i64>(at, 8), <f32>load<i64>(at, 16), <f32>load<i64>(at, 24));
  if (bits == 32) return f32x4.convert_i32x4_s(v128.load(at));
  if (bits == 16) return f32x4.convert_i32x4_s(v128.load16x4_u(at));
  return f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(v128.load8x8_u(at)));
}

@unmanaged
export class Binning {
  lanes: Lanes = unset<Lanes>();
  columns: i32 = 0;
  private below: f64 = 0;
  private above: f64 = 0;
  /** For each column, the logarithm at which the bins start, and their slope. */
  private origins: Pointer<i32> = unset<Pointer<i32>>();
  private slopes: Pointer<i32> = unset<Pointer<i32>>();

  /** The bins reach so many standard deviations `below` and `above` the mean of a column's logarithms. */
  static create(lanes: Lanes, columns: i32, below: f64, above: f64): Binning {
    const binning = create<Binning>();
    binning.lanes = lanes;
    binning.columns = columns;
    binning.below = below;
    binning.above = above;
    binning.origins = Pointer.zeroed<i32>(columns + 3);
    binning.slopes = Pointer.zeroed<i32>(columns + 3);
    return binning;
  }

  @inline binOf(column: i32, value: i64): i32 {
    return min(max(((logarithmOf(value) - this.origins[column]) * this.slopes[column]) >> SLOPE_BITS, 0), BINS - 1);
  }

  /** The same for all columns of a row. It may write three more bytes. */
  @inline writeBins(row: usize, bins: Pointer<u8>): void {
    const origins = this.origins;
    const slopes = this.slopes;
    for (let column = 0, columns = this.columns, bits = this.lanes.bits; column < columns; column += 4) {
      const logarithms = i32x4.shr_s(f32x4.add(floatsOf(row, column, bits), f32x4.splat(1)), DROPPED_BITS);
      const above = i32x4.sub(logarithms, v128.load(origins.from(column).address));
      const steps = i32x4.shr_s(i32x4.mul(above, v128.load(slopes.from(column).address)), SLOPE_BITS);
      const halves = i16x8.narrow_i32x4_s(steps, steps);
      const bytes = i8x16.min_u(i8x16.narrow_i16x8_u(halves, halves), i8x16.splat(<i8>(BINS - 1)));
      v128.store32_lane(bins.from(column).address, bytes, 0);
    }
  }

  /** Spreads each column's bins over a sample of the rows. */
  fit(rows: Records): void {
    const size = min(rows.count, SAMPLE);
    for (let column = 0; column < this.columns; column++) {
      let sum: f64 = 0;
      let squares: f64 = 0;
      for (let i = 0; i < size; i++) {
        const logarithm = <f64>logarithmOf(this.lanes.get(rows.at(i * (rows.count / size)), column));
        sum += logarithm;
        squares += logarithm * logarithm;
      }
      const mean = sum / size;
      const deviation = sqrt(abs(squares / size - mean * mean));
      const origin = max(mean - this.below * deviation - OCTAVE / 2, <f64>logarithmOf(0));
      const end = mean + this.above * deviation + OCTAVE / 2;
      const slope = min(<f64>BINS / (end - origin), MOST_BINS_AN_OCTAVE / OCTAVE);
      this.origins[column] = <i32>origin;
      this.slopes[column] = <i32>NativeMath.scalbn(slope, SLOPE_BITS);
    }
  }
}
