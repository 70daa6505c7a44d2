// The optimum of a relaxation as the separators see it, in the program's own units, and sums of its rows. The sums only
// choose cuts, which the host then forms exactly. The bounds are copied from the domain, and the host trusts them.
import { Ints, Reals, ints, reals } from '../arith/portable';
import { Basis } from './basis';
import { Domain } from './domain';
import { Lines } from './lines';

/** Values that differ by less count as equal. */
export const NEAR: f64 = 1e-6;
/** A sum below this share of its last term is what rounding has left of a 0. */
const CANCELLED: f64 = 1e-9;

@unmanaged
export class Vertex {
  dimension: i32;
  rows: Lines;
  /** By variable. Only the integer coordinates have the bounds that propagation has found. */
  value: Reals;
  lower: Reals;
  upper: Reals;
  isInteger: Ints;
  /** By variable: the Euclidean length of its form. */
  norm: Reals;

  constructor(
    public basis: Basis,
    domain: Domain,
    public units: Reals,
  ) {
    this.dimension = domain.dimension;
    this.rows = domain.rows;
    this.value = reals(basis.variables);
    this.lower = reals(basis.variables);
    this.upper = reals(basis.variables);
    this.isInteger = ints(basis.variables);
    this.norm = reals(basis.variables);
    for (let id = 0; id < basis.variables; id++) {
      const isInteger = id < domain.dimension && domain.isInteger[id] != 0;
      this.value[id] = basis.value[id] * units[id];
      this.lower[id] = isInteger ? domain.lower[id] : domain.givenLower[id];
      this.upper[id] = isInteger ? domain.upper[id] : domain.givenUpper[id];
      this.isInteger[id] = i32(isInteger);
      this.norm[id] = 1;
    }
    for (let row = 0; row < basis.height; row++) this.describe(row);
  }

  /** How far a variable is from its nearer bound. */
  roomOf(id: i32): f64 {
    return min(this.value[id] - this.lower[id], this.upper[id] - this.value[id]);
  }

  isFractional(id: i32): bool {
    return this.isInteger[id] != 0 && abs(this.value[id] - Math.round(this.value[id])) > NEAR;
  }

  private describe(row: i32): void {
    const rows = this.rows;
    let square: f64 = 0;
    let isInteger = 1;
    for (let at = rows.start[row]; at < rows.end[row]; at++) {
      square += rows.value[at] * rows.value[at];
      isInteger &= this.isInteger[rows.index[at]];
    }
    this.norm[this.dimension + row] = Math.sqrt(square);
    this.isInteger[this.dimension + row] = isInteger;
  }
}

/** A form in the variables that is 0 at every point. */
@unmanaged
export class Equation {
  entry: Reals;
  /** The variables that have had an entry. */
  support: Ints;
  count: i32 = 0;
  private isListed: Ints;

  constructor(private vertex: Vertex) {
    this.entry = reals(vertex.basis.variables);
    this.support = ints(vertex.basis.variables);
    this.isListed = ints(vertex.basis.variables);
  }

  clear(): void {
    while (this.count > 0) {
      const id = this.support[--this.count];
      this.entry[id] = 0;
      this.isListed[id] = 0;
    }
  }

  /** Adds a multiple of the row less its variable. */
  addRow(row: i32, factor: f64): void {
    const rows = this.vertex.rows;
    for (let at = rows.start[row]; at < rows.end[row]; at++) this.add(rows.index[at], factor * rows.value[at]);
    this.add(this.vertex.dimension + row, -factor);
  }

  /** Adds the multiple of a row that cancels one of its coordinates. */
  eliminate(row: i32, id: i32): void {
    const rows = this.vertex.rows;
    let at = rows.start[row];
    while (rows.index[at] != id) at++;
    this.addRow(row, -this.entry[id] / rows.value[at]);
  }

  add(id: i32, value: f64): void {
    if (this.isListed[id] == 0) this.support[this.count++] = id;
    this.isListed[id] = 1;
    const sum = this.entry[id] + value;
    this.entry[id] = abs(sum) > CANCELLED * abs(value) ? sum : 0;
  }
}
