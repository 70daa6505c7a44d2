// Rows of values, by rising degree, with a bitmap index: the twin of assembly/hilbert/dominance.ts.
// A grade never falls as its value rises, which is all that the index asks of it, so doubles may compute it.
import type { Vector } from '../../../linalg/vectors.js';
import { allocateWords } from '../../../numbers/rows.js';
import { partitionPoint } from '../../../numbers/search.js';

const GRADES = 64;
const MEAN = 128;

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
  private readonly scales: Float64Array;
  private readonly topGrades: Int32Array;
  private readonly chosen: Int32Array;

  /** Only the first `columns` of a row are indexed. */
  constructor(private readonly columns: number) {
    this.scales = new Float64Array(columns);
    this.topGrades = new Int32Array(columns);
    this.chosen = new Int32Array(columns);
  }

  /** Appends a row of no lower degree than the last. Queries see it after `commit`. */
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
        this.topGrades[column] = Math.max(this.topGrades[column], grade);
      }
    }
  }

  /** How many rows have at most the given degree. */
  countUpTo(degree: bigint): number {
    return partitionPoint(this.indexed, (index) => this.degrees[index] <= degree);
  }

  /** A row below `row`. May be undefined only if there is none of at most the given degree. */
  findBelow(row: Vector, degree: bigint): Vector | undefined {
    const count = this.countUpTo(degree);
    if (count === 0) return undefined;
    const { bitSets, chosen } = this;
    let size = 0;
    for (let column = 0; column < this.columns; column++) {
      const grade = this.grade(column, row[column]);
      if (grade < this.topGrades[column]) chosen[size++] = this.higherThan(column, grade);
    }
    for (let word = 0; 32 * word < count; word++) {
      let open = -1;
      for (let next = 0; next < size && open !== 0; next++) open &= ~bitSets[chosen[next] + word];
      for (; open !== 0; open &= open - 1) {
        const index = 32 * word + 31 - Math.clz32(open & -open);
        if (index < count && isBelow(this.rows[index], row)) return this.rows[index];
      }
    }
    return undefined;
  }

  /** The empty bit set. */
  get nobody(): number {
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
    const scaled = Math.min(Number(value) * this.scales[column], 1023) | 0;
    const octave = 28 - Math.clz32(scaled | 8);
    return 8 * octave + (scaled >> octave);
  }

  private higherThan(column: number, grade: number): number {
    return (column * GRADES + grade) * this.words;
  }

  private startAfresh(): void {
    const { rows } = this;
    this.words = 1 + (rows.length >> 4);
    this.bitSets = allocateWords(this.columns * GRADES * this.words);
    this.topGrades.fill(0);
    this.indexed = 0;
    for (let column = 0; column < this.columns; column++) {
      const mean = rows.reduce((sum, row) => sum + Number(row[column]), 0) / rows.length;
      this.scales[column] = mean <= MEAN ? 1 : Math.max(MEAN / mean, Number.MIN_VALUE);
    }
  }
}
