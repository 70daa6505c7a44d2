// Sums of a program's rows, in exact arithmetic.
import { gcd } from '../../../numbers/integers.js';
import { SparseSum } from '../../../numbers/sparse.js';
import type { IntegerProgram } from '../../lp/program.js';

/** A form in the variables that is 0 at every point. */
export class Equation extends SparseSum {
  constructor(private readonly program: IntegerProgram) {
    super(program.lower.length);
  }

  /** Adds a multiple of the row less its variable. */
  addDefinition(row: number, factor: bigint): void {
    this.addRow(factor, this.program.rows[row]);
    this.add(this.program.dimension + row, -factor);
  }

  /** Adds the multiple of a row that cancels one of its coordinates, after scaling up to keep all whole. */
  eliminate(row: number, id: number): void {
    const { indices, values } = this.program.rows[row];
    const [own, pivot] = [this.at(id), values[indices.indexOf(id)]];
    const divisor = pivot > 0n ? gcd(own, pivot) : -gcd(own, pivot);
    this.scale(pivot / divisor);
    this.addDefinition(row, -own / divisor);
  }
}
