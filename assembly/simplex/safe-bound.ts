// A bound on the objective that holds whatever multipliers suggest it (Neumaier and Shcherbina 2004).
//
// For any y, the objective c.x is y.(A x) + (c - y A).x. Each term is bounded by the domain, with the rounding error of
// its coefficient allowed for as domain.ts describes. With c = 0, a negative bound shows that there is no point at all.
// The guide's multipliers make the bound nearly tight, but are not trusted.
import { Ints, Reals, clear, ints, reals } from '../arith/portable';
import { Basis } from './basis';
import { Domain, EPSILON } from './domain';

/** A multiplier below this is taken as 0, so that no product underflows. */
const SMALLEST: f64 = 1e-120;

@unmanaged
export class SafeBound {
  /** By variable, from the host: its unit in the guide. The objective's comes last. */
  units: Reals;
  /** The integer coordinates on which one can branch. */
  fractionals: Ints;
  /** By coordinate: the computed c - y A, and a bound on its error. */
  private reduced: Reals;
  private error: Reals;
  /** The sum of the terms so far, and of their magnitudes. */
  private sum: f64 = 0;
  private magnitude: f64 = 0;

  constructor(
    private basis: Basis,
    private domain: Domain,
  ) {
    this.units = reals(basis.variables + 1);
    this.fractionals = ints(domain.dimension);
    this.reduced = reals(domain.dimension);
    this.error = reals(domain.dimension);
  }

  /** Gives the guide the bounds of the integer coordinates. */
  informGuide(): void {
    const domain = this.domain;
    for (let id = 0; id < domain.dimension; id++) {
      if (domain.isInteger[id] == 0) continue;
      this.basis.lower[id] = domain.lower[id] / this.units[id];
      this.basis.upper[id] = domain.upper[id] / this.units[id];
    }
  }

  /** Returns how many there are at the guide's point, where a value counts as whole within `tolerance`. */
  findFractionals(tolerance: f64): i32 {
    const domain = this.domain;
    let count = 0;
    for (let id = 0; id < domain.dimension; id++) {
      if (domain.isInteger[id] == 0) continue;
      const value = this.basis.value[id] * this.units[id];
      const below = Math.floor(value);
      const isWithin = below >= domain.lower[id] && below < domain.upper[id];
      if (isWithin && value - below > tolerance && value - below < 1 - tolerance) this.fractionals[count++] = id;
    }
    return count;
  }

  /** From the guide's dual values. Infinity if they give none. */
  ofObjective(): f64 {
    const basis = this.basis;
    const dimension = this.domain.dimension;
    this.begin();
    this.subtractRow(basis.height, -1);
    for (let id = dimension; id < basis.variables; id++) {
      this.addMultiplier(id - dimension, (-basis.reducedCost[id] * this.units[basis.variables]) / this.units[id]);
    }
    return this.finish();
  }

  /** Whether the row at which the guide has stopped shows that the node is infeasible. */
  isInfeasible(): bool {
    const basis = this.basis;
    const inverse = basis.inverseRow;
    const sign: f64 = basis.value[basis.witness] < basis.workingLower[basis.witness] ? 1 : -1;
    this.begin();
    for (let entry = 0; entry < inverse.count; entry++) {
      const row = inverse.index[entry];
      this.addMultiplier(row, (sign * inverse.value[row]) / this.units[this.domain.dimension + row]);
    }
    return this.finish() < 0;
  }

  /**
   * After `ofObjective` has returned `bound`: no integer coordinate may move so far from its better end that this alone
   * takes the bound below what the objective must reach.
   */
  fixByReducedCosts(bound: f64): void {
    const domain = this.domain;
    const floor = domain.lower[this.basis.variables];
    const margin = bound - floor + 2 * EPSILON * (abs(bound) + abs(floor));
    for (let id = 0; id < domain.dimension && margin < Infinity; id++) {
      const loss = abs(this.reduced[id]) - this.error[id];
      if (domain.isInteger[id] == 0 || !(loss * (domain.upper[id] - domain.lower[id]) > margin)) continue;
      if (this.reduced[id] < 0) domain.confine(id, 1, domain.lower[id], margin / loss);
      else domain.confine(id, -1, domain.upper[id], margin / loss);
    }
  }

  private begin(): void {
    this.sum = 0;
    this.magnitude = 0;
    clear(this.reduced, 0, this.domain.dimension);
    clear(this.error, 0, this.domain.dimension);
  }

  private addMultiplier(row: i32, multiplier: f64): void {
    const variable = this.domain.dimension + row;
    const term = multiplier * (multiplier > 0 ? this.domain.upper[variable] : this.domain.lower[variable]);
    if (!(abs(multiplier) > SMALLEST && abs(term) < Infinity)) return;
    this.sum += term;
    this.magnitude += abs(term);
    this.subtractRow(row, multiplier);
  }

  private subtractRow(row: i32, multiplier: f64): void {
    const rows = this.domain.rows;
    for (let at = rows.start[row], end = rows.end[row]; at < end; at++) {
      const product = multiplier * rows.value[at];
      this.reduced[rows.index[at]] -= product;
      this.error[rows.index[at]] += abs(product);
    }
    this.domain.work += rows.length(row);
  }

  private finish(): f64 {
    const domain = this.domain;
    for (let id = 0; id < domain.dimension; id++) {
      if (this.error[id] == 0) continue;
      const error = this.error[id] * (domain.lengthOf(id) + 3) * EPSILON;
      const lower = domain.lower[id];
      const upper = domain.upper[id];
      const most = this.reduced[id] + error;
      const least = this.reduced[id] - error;
      // The greatest product of the two intervals is at a corner.
      const atUpper = upper * (upper > 0 ? most : least);
      const atLower = lower * (lower > 0 ? most : least);
      const term = least > 0 ? atUpper : most < 0 ? atLower : max(atUpper, atLower);
      this.error[id] = error;
      this.sum += term;
      this.magnitude += abs(term);
    }
    domain.work += domain.dimension;
    const bound = this.sum + (this.basis.variables + 3) * EPSILON * this.magnitude;
    return abs(bound) < Infinity ? bound : Infinity;
  }
}
