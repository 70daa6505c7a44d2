// The bridge between a system and the floating-point estimate of its tree: rows out, and exact cuts back.
import { magnitudeOn, radiusOf, rangeOn, roundForm } from '../../kernels/lattice/bounds.js';
import type { LiftingSystem } from '../../kernels/lattice/index.js';
import { type IntegerMatrix, type Vector, addMultiple, zeros } from '../../linalg/vectors.js';
import { bitLength, roundDivide } from '../../numbers/integers.js';
import type { Combination } from '../lp/section.js';
import { definingRows } from './systems.js';

/** The estimate sees a wider box on a coarser lattice. */
const WIDEST = 2 ** 100;
const MULTIPLIER_BITS = 44;
/** A cut keeps this many bits more than the box has. */
const CUT_BITS = 28;

export class Relaxation {
  /** The defining rows, in coordinates divided by their radii, each scaled to a largest coefficient of about 1. */
  readonly rows: Float64Array[];
  readonly radii: readonly number[];
  private readonly exactRows: IntegerMatrix;
  private readonly exactRadii: Vector;
  /** Row i is its exact row times `scales[i] / 2^shifts[i]`. */
  private readonly shifts: number[] = [];
  private readonly scales: number[] = [];

  constructor(private readonly system: LiftingSystem) {
    this.exactRows = definingRows(system);
    this.exactRadii = system.levels.map(radiusOf);
    this.radii = this.exactRadii.map((radius) => Math.min(Number(radius), WIDEST));
    this.rows = this.exactRows.map((exact) => {
      const shift = Math.max(0, bitLength(magnitudeOn(exact, this.exactRadii)) - 200);
      const row = new Float64Array(exact.length);
      let largest = 0;
      for (let j = 0; j < exact.length; j++) {
        if (exact[j] !== 0n) row[j] = Number((j === 0 ? exact[j] : exact[j] * this.exactRadii[j - 1]) >> BigInt(shift));
        if (j > 0) largest = Math.max(largest, Math.abs(row[j]));
      }
      this.shifts.push(shift);
      this.scales.push(1 / largest);
      return row.map((entry) => entry / largest);
    });
  }

  nearestPrefix(scaled: Float64Array): Vector {
    return Array.from(scaled, (value, j) =>
      roundDivide(BigInt(Math.round(value * 2 ** 52)) * this.exactRadii[j], 1n << 52n),
    );
  }

  /**
   * An inequality in the coordinates up to `level` that holds on all the system's points. Whatever the multipliers have
   * been rounded to, they are not negative, and what they fail to cancel of the later coordinates, the box bounds.
   */
  certify({ rows, multipliers }: Combination, level: number): Vector | undefined {
    const terms = rows.flatMap((row, i) => {
      const factor = multipliers[i] * this.scales[row];
      if (!(factor > 2 ** -900 && factor < Infinity)) return [];
      const exponent = Math.floor(Math.log2(factor)) - MULTIPLIER_BITS;
      return { row, digits: BigInt(Math.round(factor / 2 ** exponent)), exponent: exponent - this.shifts[row] };
    });
    const least = Math.min(...terms.map(({ exponent }) => exponent));
    const sum = zeros(this.exactRadii.length + 1);
    for (const { row, digits, exponent } of terms) {
      addMultiple(sum, digits << BigInt(exponent - least), this.exactRows[row]);
    }
    if (sum[level + 1] === 0n) return undefined;
    const cut = sum.slice(0, level + 2);
    cut[0] += rangeOn(sum.fill(0n, 0, level + 2), this.system.levels).high;
    const boxBits = bitLength(this.exactRadii.slice(0, level + 1).reduce((total, radius) => total + radius));
    return roundForm(cut, this.exactRadii, boxBits + CUT_BITS).form;
  }
}
