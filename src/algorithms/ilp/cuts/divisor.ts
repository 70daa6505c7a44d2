// Chooses how to round an equation: from which bound to measure each variable, and by what to divide (Marchand and
// Wolsey 2001). It tries the choices in doubles.
import type { Vertex } from './vertex.js';

const MOST_DIVISORS = 6;
/** A remainder below this share of the divisor gives a cut that rounding errors would dominate. */
const LEAST_PART = 0.02;
const TINY = 1e-9;

/** The `Equation` of rounding.ts in doubles. */
export class RoughEquation {
  readonly entries: Float64Array;
  readonly support: number[] = [];
  private readonly isListed: Uint8Array;

  constructor(private readonly vertex: Vertex) {
    this.entries = new Float64Array(vertex.values.length);
    this.isListed = new Uint8Array(vertex.values.length);
  }

  clear(): void {
    for (const id of this.support) this.entries[id] = this.isListed[id] = 0;
    this.support.length = 0;
  }

  copy(other: RoughEquation): void {
    this.clear();
    for (const id of other.support) if (other.entries[id] !== 0) this.add(id, other.entries[id]);
  }

  addRow(row: number, factor: number): void {
    const { indices, values } = this.vertex.rows[row];
    for (let entry = 0; entry < indices.length; entry++) this.add(indices[entry], factor * values[entry]);
    this.add(this.vertex.dimension + row, -factor);
  }

  eliminate(row: number, id: number): void {
    const { indices, values } = this.vertex.rows[row];
    this.addRow(row, -this.entries[id] / values[indices.indexOf(id)]);
  }

  private add(id: number, value: number): void {
    if (!this.isListed[id]) this.support.push(id);
    this.isListed[id] = 1;
    const sum = this.entries[id] + value;
    this.entries[id] = Math.abs(sum) > TINY * Math.abs(value) ? sum : 0;
  }
}

export interface Rounding {
  /** About the distance by which the vertex is cut off. */
  readonly efficacy: number;
  /** The variables that are measured from their upper bounds. */
  readonly fromUpper: ReadonlySet<number>;
  /** The divisor is the magnitude of this variable's entry, halved so many times. */
  readonly divisorId: number;
  readonly halvings: number;
}

/** The entry and the value of an integer variable's distance from a bound. */
interface Term {
  readonly id: number;
  entry: number;
  distance: number;
}

/** `sign` times an equation, as `sum of terms + continuous part <= limit`. */
class Knapsack {
  readonly terms: Term[] = [];
  readonly fromUpper: number[] = [];
  private limit = 0;
  /** The value of the continuous variables with a negative entry, and the square of their norm. */
  private continuous = 0;
  private continuousNorm = 0;

  constructor(
    private readonly vertex: Vertex,
    { entries, support }: RoughEquation,
    sign: number,
  ) {
    const { values, lower, upper, isInteger, norms } = vertex;
    for (const id of support) {
      if (entries[id] === 0) continue;
      const isUpper = upper[id] - values[id] < values[id] - lower[id];
      const bound = isUpper ? upper[id] : lower[id];
      this.limit -= sign * entries[id] * bound;
      if (isUpper) this.fromUpper.push(id);
      if (lower[id] === upper[id]) continue;
      const entry = isUpper ? -sign * entries[id] : sign * entries[id];
      const distance = Math.abs(values[id] - bound);
      if (isInteger[id]) this.terms.push({ id, entry, distance });
      if (isInteger[id] || entry > 0) continue;
      this.continuous += entry * distance;
      this.continuousNorm += entry * norms[id] * entry * norms[id];
    }
  }

  efficacyOf(divisor: number): number {
    const quotient = Math.floor(this.limit / divisor);
    const part = this.limit / divisor - quotient;
    if (!(part > LEAST_PART && part < 1 - LEAST_PART / 10)) return 0;
    let violation = this.continuous / divisor - (1 - part) * quotient;
    let norm = this.continuousNorm / (divisor * divisor);
    for (const { id, entry, distance } of this.terms) {
      const times = Math.floor(entry / divisor);
      const rounded = (1 - part) * times + Math.max(0, entry / divisor - times - part);
      const length = rounded * this.vertex.norms[id];
      violation += rounded * distance;
      norm += length * length;
    }
    return violation > 1e-6 ? violation / Math.sqrt(norm) : 0;
  }

  /** Measures a variable from its other bound. */
  complement(term: Term): void {
    const range = this.vertex.upper[term.id] - this.vertex.lower[term.id];
    this.limit -= term.entry * range;
    term.entry = -term.entry;
    term.distance = range - term.distance;
  }
}

/** That of the rounding with the divisor 1, and each variable measured from its nearer bound. */
export function plainEfficacy(vertex: Vertex, equation: RoughEquation): number {
  return new Knapsack(vertex, equation, 1).efficacyOf(1);
}

/** The best rounding of `sign` times the equation, if any cuts the vertex off. */
export function chooseRounding(vertex: Vertex, equation: RoughEquation, sign: number): Rounding | undefined {
  const knapsack = new Knapsack(vertex, equation, sign);
  const inner = knapsack.terms.filter(({ distance }) => distance > 1e-6);
  let [efficacy, divisor, divisorId, halvings] = [0, 0, -1, 0];
  const tried: number[] = [];
  for (const { id, entry } of inner) {
    if (tried.length === MOST_DIVISORS || tried.includes(Math.abs(entry))) continue;
    tried.push(Math.abs(entry));
    const next = knapsack.efficacyOf(Math.abs(entry));
    if (next > efficacy) [efficacy, divisor, divisorId] = [next, Math.abs(entry), id];
  }
  if (divisorId < 0) return undefined;
  for (let times = 1; times <= 3; times++) {
    const next = knapsack.efficacyOf(divisor / (1 << times));
    if (next > efficacy) [efficacy, halvings] = [next, times];
  }
  const fromUpper = new Set(knapsack.fromUpper);
  for (const term of inner) {
    if (!(vertex.upper[term.id] - vertex.lower[term.id] < 1e6)) continue;
    knapsack.complement(term);
    const next = knapsack.efficacyOf(divisor / (1 << halvings));
    if (next <= efficacy) knapsack.complement(term);
    else if (!fromUpper.delete(term.id)) fromUpper.add(term.id);
    efficacy = Math.max(efficacy, next);
  }
  return { efficacy, fromUpper, divisorId, halvings };
}
