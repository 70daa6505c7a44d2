// Chooses how to round an equation: from which bound to measure each variable, and by what to divide (Marchand and
// Wolsey 2001). src/algorithms/ilp/cuts/rounding.ts has the formula.
//
// In the distances from those bounds, the equation gives  integer terms + continuous part <= limit.
import { Ints, Reals, ints, reals } from '../arith/portable';
import { NONE } from './buckets';
import { Equation, NEAR, Vertex } from './vertex';

const MOST_DIVISORS: i32 = 6;
const MOST_HALVINGS: i32 = 3;
/** A remainder below this share of the divisor gives a cut that rounding errors would dominate. */
const LEAST_PART: f64 = 0.02;
/** A variable is tried from its far bound only if that is within this. */
const MOST_RANGE: f64 = 1e6;

@unmanaged
export class Rounding {
  /** By variable of the equation. */
  isFromUpper: Ints;
  /** The divisor is the magnitude of this variable's entry, halved so many times. */
  divisorId: i32 = NONE;
  halvings: i32 = 0;

  /** The integer terms. */
  private ids: Ints;
  private entries: Reals;
  private distances: Reals;
  private count: i32 = 0;
  private limit: f64 = 0;
  /** The value of the continuous variables with a negative entry, and the square of their norm. */
  private continuous: f64 = 0;
  private continuousNorm: f64 = 0;
  private tried: Reals = reals(MOST_DIVISORS);

  constructor(private vertex: Vertex) {
    this.isFromUpper = ints(vertex.basis.variables);
    this.ids = ints(vertex.basis.variables);
    this.entries = reals(vertex.basis.variables);
    this.distances = reals(vertex.basis.variables);
  }

  /** Takes `sign` times an equation, with each variable measured from its nearer bound. */
  load(equation: Equation, sign: f64): void {
    const vertex = this.vertex;
    this.count = 0;
    this.limit = 0;
    this.continuous = 0;
    this.continuousNorm = 0;
    for (let place = 0; place < equation.count; place++) {
      const id = equation.support[place];
      const isUpper = vertex.upper[id] - vertex.value[id] < vertex.value[id] - vertex.lower[id];
      this.isFromUpper[id] = i32(isUpper);
      if (equation.entry[id] == 0) continue;
      const bound = isUpper ? vertex.upper[id] : vertex.lower[id];
      this.limit -= sign * equation.entry[id] * bound;
      if (vertex.lower[id] == vertex.upper[id]) continue;
      this.addTerm(id, (isUpper ? -sign : sign) * equation.entry[id], abs(vertex.value[id] - bound));
    }
  }

  /** About the distance by which the rounding cuts the vertex off, or 0. */
  efficacyOf(divisor: f64): f64 {
    const quotient = Math.floor(this.limit / divisor);
    const part = this.limit / divisor - quotient;
    if (!(part > LEAST_PART && part < 1 - LEAST_PART / 10)) return 0;
    let violation = this.continuous / divisor - (1 - part) * quotient;
    let norm = this.continuousNorm / (divisor * divisor);
    for (let term = 0; term < this.count; term++) {
      const times = Math.floor(this.entries[term] / divisor);
      const rounded = (1 - part) * times + max(0.0, this.entries[term] / divisor - times - part);
      const length = rounded * this.vertex.norm[this.ids[term]];
      violation += rounded * this.distances[term];
      norm += length * length;
    }
    return violation > NEAR ? violation / Math.sqrt(norm) : 0;
  }

  /** Finds a good rounding of what was loaded, and returns its efficacy. */
  choose(): f64 {
    const whole = this.chooseDivisor();
    if (whole == 0) return 0;
    let best = this.efficacyOf(whole);
    this.halvings = 0;
    for (let times = 1; times <= MOST_HALVINGS; times++) {
      const efficacy = this.efficacyOf(whole / <f64>(1 << times));
      if (efficacy > best) this.halvings = times;
      best = max(best, efficacy);
    }
    for (let term = 0; term < this.count; term++) {
      if (!(this.distances[term] > NEAR && this.rangeOf(term) < MOST_RANGE)) continue;
      this.complement(term);
      const efficacy = this.efficacyOf(whole / <f64>(1 << this.halvings));
      if (efficacy > best) best = efficacy;
      else this.complement(term);
    }
    return best;
  }

  private addTerm(id: i32, entry: f64, distance: f64): void {
    if (this.vertex.isInteger[id] != 0) {
      this.ids[this.count] = id;
      this.entries[this.count] = entry;
      this.distances[this.count++] = distance;
    } else if (entry < 0) {
      this.continuous += entry * distance;
      this.continuousNorm += entry * this.vertex.norm[id] * entry * this.vertex.norm[id];
    }
  }

  /** The best among the entries of variables that are off their bounds, or 0. */
  private chooseDivisor(): f64 {
    let best: f64 = 0;
    let chosen: f64 = 0;
    for (let term = 0, tries = 0; term < this.count && tries < MOST_DIVISORS; term++) {
      const divisor = abs(this.entries[term]);
      let isNew = this.distances[term] > NEAR;
      for (let earlier = 0; earlier < tries && isNew; earlier++) isNew = this.tried[earlier] != divisor;
      if (!isNew) continue;
      this.tried[tries++] = divisor;
      const efficacy = this.efficacyOf(divisor);
      if (!(efficacy > best)) continue;
      best = efficacy;
      chosen = divisor;
      this.divisorId = this.ids[term];
    }
    return chosen;
  }

  private rangeOf(term: i32): f64 {
    return this.vertex.upper[this.ids[term]] - this.vertex.lower[this.ids[term]];
  }

  /** Measures a variable from its other bound. */
  private complement(term: i32): void {
    this.limit -= this.entries[term] * this.rangeOf(term);
    this.entries[term] = -this.entries[term];
    this.distances[term] = this.rangeOf(term) - this.distances[term];
    this.isFromUpper[this.ids[term]] = 1 - this.isFromUpper[this.ids[term]];
  }
}
