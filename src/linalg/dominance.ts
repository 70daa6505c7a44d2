// Rows of values, roughly sorted by degree, with a bitmap index: the twin of assembly/linalg/dominance.ts.
import { allocateWords } from '../numbers/rows.js';
import type { Vector } from './vectors.js';

const BINS = 32;
const LISTED = 128;
const MOST_BINS_AN_OCTAVE = 8;
const SAMPLE = 64;

const double = new DataView(new ArrayBuffer(8));

/** The binary logarithm of `value + 1`, linear between powers of two: a double's exponent and mantissa. */
function octavesOf(value: number): number {
  double.setFloat64(0, value + 1);
  return double.getInt32(0) / 2 ** 20 - 1023;
}

/** The twin of assembly/linalg/bins.ts. */
class Binning {
  /** The highest that a row has. */
  topBin = 0;
  private readonly lowest: number;
  private readonly binsAnOctave: number;
  private readonly listed = new Uint8Array(LISTED);

  constructor(rows: readonly Vector[], column: number) {
    const size = Math.min(rows.length, SAMPLE);
    let [sum, squares] = [0, 0];
    for (let i = 0; i < size; i++) {
      const octaves = octavesOf(Number(rows[i * Math.floor(rows.length / size)][column]));
      sum += octaves;
      squares += octaves ** 2;
    }
    const mean = sum / size;
    const reach = 2 * Math.sqrt(Math.abs(squares / size - mean ** 2)) + 0.5;
    this.lowest = Math.max(mean - reach, 0);
    this.binsAnOctave = Math.min(BINS / (mean + reach - this.lowest), MOST_BINS_AN_OCTAVE);
    for (let value = 0; value < LISTED; value++) this.listed[value] = this.computedBin(value);
  }

  binOf(value: bigint): number {
    const rounded = Number(value);
    return rounded < LISTED ? this.listed[rounded] : this.computedBin(rounded);
  }

  private computedBin(value: number): number {
    return Math.min(Math.max(((octavesOf(value) - this.lowest) * this.binsAnOctave) | 0, 0), BINS - 1);
  }
}

function isBelow(low: Vector, high: Vector): boolean {
  for (let i = 0; i < low.length; i++) if (low[i] > high[i]) return false;
  return true;
}

export class DominanceIndex {
  readonly rows: Vector[] = [];
  readonly degrees: bigint[] = [];
  /** All bit sets, one after the other. A bit set is named by its first word. */
  bitSets = new Int32Array(0);
  private indexed = 0;
  private words = 0;
  private binnings: Binning[] = [];
  private readonly chosen: Int32Array;

  /** Only the first `columns` of a row are indexed. */
  constructor(private readonly columns: number) {
    this.chosen = new Int32Array(columns);
  }

  /** Queries see the row after `commit`. */
  add(row: Vector, degree: bigint): void {
    this.rows.push(row);
    this.degrees.push(degree);
  }

  commit(): void {
    if (this.rows.length > 32 * this.words) this.startAfresh();
    for (; this.indexed < this.rows.length; this.indexed++) {
      const index = this.indexed;
      for (let column = 0; column < this.columns; column++) {
        const bin = this.bin(column, this.rows[index][column]);
        for (let lower = 0; lower < bin; lower++)
          this.bitSets[this.higherThan(column, lower) + (index >> 5)] |= 1 << index;
        this.binnings[column].topBin = Math.max(this.binnings[column].topBin, bin);
      }
    }
  }

  /** A row below `row` of at most the degree. It looks at least up to the first row of higher degree. */
  findBelow(row: Vector, degree: bigint): Vector | undefined {
    const { bitSets, chosen, degrees, indexed: count } = this;
    if (count === 0 || degrees[0] > degree) return undefined;
    let size = 0;
    for (let column = 0; column < this.columns; column++) {
      const bin = this.bin(column, row[column]);
      if (bin < this.binnings[column].topBin) chosen[size++] = this.higherThan(column, bin);
    }
    for (let word = 0; 32 * word < count && degrees[32 * word] <= degree; word++) {
      let open = -1;
      for (let next = 0; next < size && open !== 0; next++) open &= ~bitSets[chosen[next] + word];
      for (; open !== 0; open &= open - 1) {
        const index = 32 * word + 31 - Math.clz32(open & -open);
        if (index < count && degrees[index] <= degree && isBelow(this.rows[index], row)) return this.rows[index];
      }
    }
    return undefined;
  }

  /** The empty bit set. */
  get emptySet(): number {
    return this.higherThan(0, BINS - 1);
  }

  /** A bit set of rows that all have more than `value` in a column. Some others may have, too. */
  surelyAbove(column: number, value: bigint): number {
    return this.higherThan(column, this.bin(column, value));
  }

  /** A bit set with all rows that have more than `value` in a column, unless that takes every row. */
  possiblyAbove(column: number, value: bigint): number | undefined {
    const bin = this.bin(column, value + 1n);
    return bin === 0 ? undefined : this.higherThan(column, bin - 1);
  }

  private bin(column: number, value: bigint): number {
    return this.binnings[column].binOf(value);
  }

  private higherThan(column: number, bin: number): number {
    return (column * BINS + bin) * this.words;
  }

  private startAfresh(): void {
    const { rows } = this;
    this.words = 1 + (rows.length >> 4);
    this.bitSets = allocateWords(this.columns * BINS * this.words);
    this.indexed = 0;
    this.binnings = Array.from({ length: this.columns }, (_, column) => new Binning(rows, column));
  }
}
