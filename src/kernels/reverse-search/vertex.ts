// The twin of assembly/reverse-search/vertex.ts, which has the arguments.
import { type IntegerMatrix, dot } from '../../linalg/vectors.js';
import type { Dictionary } from './dictionary.js';
import type { Filter } from './filter.js';

/** Valid until the filter is given to the next. */
export class Vertex {
  readonly tight: number[];
  private readonly products = new Map<number, bigint>();
  private sortedColumns: number[] | undefined;

  constructor(
    private readonly dictionary: Dictionary,
    private readonly rows: IntegerMatrix,
    private readonly filter: Filter,
  ) {
    const { basis, columns } = dictionary;
    this.tight = filter.boundSlacks(columns[basis.length], basis).filter((row) => this.slack(row) === 0n);
    for (const row of this.tight) filter.exclude(row);
  }

  isGreatestBasis(): boolean {
    const { basis } = this.dictionary;
    return this.tight.every((row) => basis.every((other, k) => other > row || this.product(row, k) === 0n));
  }

  endOfEdge(column: number): number {
    const edge = this.dictionary.columns[column];
    const row = this.firstMet(column, this.tight) ?? this.firstMet(column, this.filter.boundRatios(edge));
    if (row === undefined) throw new RangeError('an edge has no end');
    return row;
  }

  leadsToChild(column: number, row: number): boolean {
    const { basis, columns } = this.dictionary;
    const [pivot, cost] = [this.product(row, column), columns[column][columns.length]];
    const rises = (k: number): boolean => pivot * columns[k][columns.length] <= this.product(row, k) * cost;
    return basis.every((other, k) => k === column || other > row || rises(k));
  }

  private product(row: number, column: number): bigint {
    const { columns } = this.dictionary;
    const key = row * columns.length + column;
    let product = this.products.get(key);
    if (product === undefined) this.products.set(key, (product = dot(this.rows[row], columns[column])));
    return product;
  }

  private slack(row: number): bigint {
    return this.product(row, this.dictionary.basis.length);
  }

  private meetsLaterFirst(column: number, earlier: number, later: number): boolean {
    const { basis } = this.dictionary;
    const [p, q] = [this.product(earlier, column), this.product(later, column)];
    const lead = p * this.slack(later) - q * this.slack(earlier);
    if (lead !== 0n) return lead > 0n;
    for (const k of (this.sortedColumns ??= [...basis.keys()].sort((a, b) => basis[a] - basis[b]))) {
      if (basis[k] > earlier) break;
      const term = p * this.product(later, k) - q * this.product(earlier, k);
      if (term !== 0n) return term < 0n;
    }
    return true;
  }

  private firstMet(column: number, rows: readonly number[]): number | undefined {
    let first: number | undefined;
    for (const row of rows) {
      if (this.product(row, column) >= 0n) continue;
      if (first === undefined || this.meetsLaterFirst(column, first, row)) first = row;
    }
    return first;
  }
}
