// Rows of values, about by rising degree, with a bitmap index: the twin of assembly/linalg/dominance.ts.
import { allocateWords } from '../numbers/rows.js';
import type { Vector } from './vectors.js';

const GRADES = 32;
const LISTED = 128;
const MOST_GRADES_AN_OCTAVE = 8;
const SAMPLE = 64;

const double = new DataView(new ArrayBuffer(8));

/** The binary logarithm of `value + 1`, linear between powers of two: a double's exponent and mantissa. */
function octavesOf(value: number): number {
  double.setFloat64(0, value + 1);
  return double.getInt32(0) / 2 ** 20 - 1023;
}

/** The twin of assembly/linalg/grades.ts. */
class Scale {
  /** The highest that a row has. */
  topGrade = 0;
  private readonly lowest: number;
  private readonly gradesAnOctave: number;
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
    this.gradesAnOctave = Math.min(GRADES / (mean + reach - this.lowest), MOST_GRADES_AN_OCTAVE);
    for (let value = 0; value < LISTED; value++) this.listed[value] = this.computedGrade(value);
  }

  gradeOf(value: bigint): number {
    const rounded = Number(value);
    return rounded < LISTED ? this.listed[rounded] : this.computedGrade(rounded);
  }

  private computedGrade(value: number): number {
    return Math.min(Math.max(((octavesOf(value) - this.lowest) * this.gradesAnOctave) | 0, 0), GRADES - 1);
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
  private scales: Scale[] = [];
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
        const grade = this.grade(column, this.rows[index][column]);
        for (let lower = 0; lower < grade; lower++)
          this.bitSets[this.higherThan(column, lower) + (index >> 5)] |= 1 << index;
        this.scales[column].topGrade = Math.max(this.scales[column].topGrade, grade);
      }
    }
  }

  /** A row below `row` of at most the degree. The search may end at any row of a higher one. */
  findBelow(row: Vector, degree: bigint): Vector | undefined {
    const { bitSets, chosen, degrees, indexed: count } = this;
    if (count === 0 || degrees[0] > degree) return undefined;
    let size = 0;
    for (let column = 0; column < this.columns; column++) {
      const grade = this.grade(column, row[column]);
      if (grade < this.scales[column].topGrade) chosen[size++] = this.higherThan(column, grade);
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
    return this.higherThan(0, GRADES - 1);
  }

  /** A bit set of rows that all have more than `value` in a column. Some others may have, too. */
  surelyAbove(column: number, value: bigint): number {
    return this.higherThan(column, this.grade(column, value));
  }

  /** A bit set with all rows that have more than `value` in a column, unless that takes every row. */
  possiblyAbove(column: number, value: bigint): number | undefined {
    const grade = this.grade(column, value + 1n);
    return grade === 0 ? undefined : this.higherThan(column, grade - 1);
  }

  private grade(column: number, value: bigint): number {
    return this.scales[column].gradeOf(value);
  }

  private higherThan(column: number, grade: number): number {
    return (column * GRADES + grade) * this.words;
  }

  private startAfresh(): void {
    const { rows } = this;
    this.words = 1 + (rows.length >> 4);
    this.bitSets = allocateWords(this.columns * GRADES * this.words);
    this.indexed = 0;
    this.scales = Array.from({ length: this.columns }, (_, column) => new Scale(rows, column));
  }
}
