// Doubles as exact binary numbers, packed without a bigint for each.
import { bitLength } from './integers.js';
import type { RowsBuilder } from './rows.js';

const bytes = new DataView(new ArrayBuffer(8));

/** Many times faster than `**` where the exponent is small. */
export function powerOfTwo(exponent: number): number {
  if (exponent > 30 || exponent < -30) return 2 ** exponent;
  return exponent < 0 ? 1 / (1 << -exponent) : 1 << exponent;
}

/** `value * 2^exponent` within a relative 2^-52, where that is in the range of doubles. */
export function scaledDouble(value: bigint, exponent: number): number {
  const rounded = Number(value);
  if (rounded === 0 || (Math.abs(exponent) < 1000 && Number.isFinite(rounded)))
    return rounded && rounded * powerOfTwo(exponent);
  const shift = bitLength(value) - 64;
  return (Number(value >> BigInt(shift)) / 2 ** 64) * 2 ** (exponent + shift + 64);
}

function trailingZeros(word: number): number {
  return 31 - Math.clz32(word & -word);
}

/** Appends finite doubles as integer rows. */
export class FloatRowWriter {
  /** Each value is `odd * 2^exponent`. */
  private readonly odds: Float64Array;
  private readonly exponents: Int32Array;

  constructor(
    private readonly builder: RowsBuilder,
    /** The row to append. The caller fills it. */
    readonly values = new Float64Array(builder.width),
  ) {
    this.odds = new Float64Array(builder.width);
    this.exponents = new Int32Array(builder.width);
  }

  /** Appends the values times the least power of two that makes them whole, and returns its exponent. */
  write(): number {
    const { values, odds, exponents, builder } = this;
    let shift = 0;
    for (let i = 0; i < values.length; i++) {
      this.split(i);
      shift = Math.max(shift, -exponents[i]);
    }
    for (let i = 0; i < values.length; i++) {
      const exponent = exponents[i] + shift;
      const whole = exponent < 31 ? odds[i] * (1 << exponent) : odds[i] === 0 ? 0 : Infinity;
      if (Math.abs(whole) < 2 ** 31) builder.pushNumber(whole);
      else builder.pushShifted(odds[i], exponent);
    }
    return shift;
  }

  private split(index: number): void {
    bytes.setFloat64(0, this.values[index]);
    const top = bytes.getInt32(0);
    const low = bytes.getUint32(4);
    const biased = (top >>> 20) & 0x7ff;
    const high = (top & 0xfffff) | (biased > 0 ? 0x100000 : 0);
    if (low === 0 && high === 0) {
      this.odds[index] = this.exponents[index] = 0;
      return;
    }
    const zeros = low === 0 ? 32 + trailingZeros(high) : trailingZeros(low);
    const odd = low === 0 ? high >>> (zeros - 32) : (high * 2 ** 32 + low) / ((1 << zeros) >>> 0);
    this.odds[index] = top < 0 ? -odd : odd;
    this.exponents[index] = Math.max(biased, 1) - 1075 + zeros;
  }
}
