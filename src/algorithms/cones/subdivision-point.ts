// Finds the lattice point at which stellar.ts subdivides a simplicial cone.
//
// A point's barycentric coordinates are those in the rays, times the determinant. They are the determinants of the
// parts, so the least sum is the best. The coordinates of all lattice points form a lattice. Its points near the centre
// of the simplex of sums up to a bound are enumerated (Schnorr and Euchner 1994), and the bound grows until one has no
// negative coordinate. Doubles only guide this search: the point is built from whole coefficients, and any point of the
// parallelepiped would be correct.
import type { ScaledMatrix } from '../../linalg/echelon.js';
import { RoundedGramSchmidt } from '../../linalg/gram-schmidt.js';
import { lll } from '../../linalg/lll.js';
import { type IntegerMatrix, type Vector, combination, isZero, negated, vectorTimes } from '../../linalg/vectors.js';
import { bitLength, ceilDivide, floorDivide } from '../../numbers/integers.js';
import { maxOf, minOf, sumOf } from '../../numbers/lists.js';

/** Nodes of the search tree for one bound. */
const NODES = 4000;
/** The ball searched has this times the radius within which a typical point of the simplex lies. */
const REACH = 1.2;
const TOLERANCE = 1e-9;
/** A point costs its sum times this, plus its largest coordinate: among equal sums, an even split ends soonest. */
const SUM_FACTOR = 4;

class Search {
  private readonly orthogonal: RoundedGramSchmidt;
  /** The coordinates of (1, ..., 1) along the Gram-Schmidt vectors. */
  private readonly diagonal: number[];
  /** For each level, the sum of the multiples of the basis vectors from that level on, minus the centre. */
  private readonly offsets: number[][];
  private readonly coefficients: number[];
  private centre = 0;
  private nodes = 0;
  private leastCost = Infinity;
  /** The coefficients of the best point, but for that of the first basis vector. */
  best: number[] | undefined;

  /** The basis is scaled so that the determinant is 1. */
  constructor(private readonly basis: number[][]) {
    const rows = [...basis, basis[0].map(() => 1)];
    const gram = rows.map((a, k) =>
      rows.slice(0, k + 1).map((b) => a.reduce((sum, entry, i) => sum + entry * b[i], 0)),
    );
    this.orthogonal = new RoundedGramSchmidt(gram);
    this.diagonal = this.orthogonal.mu[basis.length];
    this.coefficients = basis.map(() => 0);
    this.offsets = [...basis, basis[0]].map((vector) => vector.slice());
  }

  run(largestSum: number): void {
    const dimension = this.basis.length;
    let bound = Math.sqrt(this.orthogonal.norms[0]);
    for (; !this.best && bound > 0 && bound < largestSum; bound *= 1 + 2 / dimension) {
      this.centre = bound / (dimension + 1);
      this.offsets[dimension].fill(-this.centre);
      this.nodes = NODES;
      this.visit(dimension - 1, (REACH * bound) ** 2 / dimension);
    }
  }

  /** Tries the coefficients of one basis vector, from the nearest outwards, within the squared distance left. */
  private visit(level: number, room: number): void {
    if (level === 0) return this.visitLine();
    const [above, offset, vector] = [this.offsets[level + 1], this.offsets[level], this.basis[level]];
    const { mu, norms } = this.orthogonal;
    let ideal = this.centre * this.diagonal[level];
    for (let k = level + 1; k < vector.length; k++) ideal -= this.coefficients[k] * mu[k][level];
    let coefficient = Math.round(ideal);
    for (
      let jump = ideal > coefficient ? 1 : -1;
      this.nodes-- > 0;
      coefficient += jump, jump = -jump - Math.sign(jump)
    ) {
      const left = room - (coefficient - ideal) ** 2 * norms[level];
      if (!(left >= 0)) return;
      for (let i = 0; i < vector.length; i++) offset[i] = above[i] + coefficient * vector[i];
      this.coefficients[level] = coefficient;
      this.visit(level - 1, left);
    }
  }

  /** The non-negative points along the first basis vector, whose sum is not negative, form an interval. */
  private visitLine(): void {
    const { centre } = this;
    const [offset, vector] = [this.offsets[1], this.basis[0]];
    let [low, high] = [-Infinity, Infinity];
    for (let i = 0; i < vector.length && low <= high; i++) {
      const coordinate = offset[i] + centre * (1 + TOLERANCE);
      if (vector[i] > 0) low = Math.max(low, Math.ceil(-coordinate / vector[i]));
      else if (vector[i] < 0) high = Math.min(high, Math.floor(-coordinate / vector[i]));
      else if (coordinate < 0) return;
    }
    if (low > high) return;
    for (const coefficient of high === Infinity ? [low] : [low, Math.floor((low + high) / 2)]) {
      const coordinates = offset.map((entry, i) => entry + centre + coefficient * vector[i]);
      const largest = Math.max(...coordinates);
      const cost = SUM_FACTOR * coordinates.reduce((sum, coordinate) => sum + coordinate) + largest;
      if (cost >= this.leastCost || largest < centre * TOLERANCE || largest > 1 - TOLERANCE) continue;
      this.leastCost = cost;
      this.best = this.coefficients.slice();
    }
  }
}

/** On the line through a point, the first and the middle one of those without a negative coordinate, if there are any. */
function pointsOnLine(coordinates: Vector, direction: Vector): Vector[] {
  const lows = direction.flatMap((entry, i) => (entry > 0n ? [ceilDivide(-coordinates[i], entry)] : []));
  const highs = direction.flatMap((entry, i) => (entry < 0n ? [floorDivide(-coordinates[i], entry)] : []));
  const low = maxOf(lows);
  const steps = highs.length === 0 ? [low] : [low, (low + minOf(highs)) >> 1n];
  return steps.map((step) => combination(1n, coordinates, step, direction));
}

function inDoubles(basis: IntegerMatrix, determinant: bigint): number[][] {
  const shift = BigInt(Math.max(bitLength(determinant) - 900, 0));
  return basis.map((vector) => vector.map((entry) => Number(entry >> shift) / Number(determinant >> shift)));
}

/**
 * The barycentric coordinates of a non-zero point of the parallelepiped, from the inverse of the generators, whose
 * determinant is above 1. The search gives up at sums of about `effort` times the determinant.
 */
export function subdivisionPoint({ numerators, denominator: determinant }: ScaledMatrix, effort: number): Vector {
  const basis = lll(numerators).map((vector) => (sumOf(vector) < 0n ? negated(vector) : vector));
  const search = new Search(inDoubles(basis, determinant));
  search.run(effort);
  const points: Vector[] = [...basis, ...basis.map(negated)];
  if (search.best) points.push(...pointsOnLine(vectorTimes(search.best.map(BigInt), basis, basis.length), basis[0]));
  const costOf = (coordinates: Vector): bigint => BigInt(SUM_FACTOR) * sumOf(coordinates) + maxOf(coordinates);
  return points
    .map((point) => point.map((coordinate) => coordinate - determinant * floorDivide(coordinate, determinant)))
    .filter((point) => !isZero(point))
    .reduce((best, point) => (costOf(point) < costOf(best) ? point : best));
}
