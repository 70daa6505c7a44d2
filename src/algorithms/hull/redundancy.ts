// Which rows of a homogeneous system A x >= 0 matter: its implicit equations, and its facets.
import { type Vector, isZero, negated, primitive, zeros } from '../../linalg/vectors.js';
import { type Rows, rowAt } from '../../numbers/rows.js';
import { type SparseRow, addSparse, sparseDot, sparseRow } from '../../numbers/sparse.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import type { Bound, Region } from '../lp/program.js';
import { Simplex } from '../lp/simplex.js';
import { RayShooting } from './ray-shooting.js';

const ROWS_A_STEP = 1024;

function* sparseRows(inequalities: Rows): Task<SparseRow[]> {
  const rows: SparseRow[] = [];
  for (let index = 0; index < inequalities.count; index++) {
    rows.push(sparseRow(primitive(rowAt(inequalities, index))));
    if (index % ROWS_A_STEP === ROWS_A_STEP - 1) yield;
  }
  return rows;
}

/** Free coordinates, and rows with one lower bound for all. */
function coneOf(dimension: number, rows: readonly SparseRow[], least: Bound): Region {
  const upper = new Array<Bound>(dimension + rows.length).fill(undefined);
  return { dimension, rows, lower: upper.slice().fill(least, dimension), upper };
}

/** The ascending indices of the rows that vanish on the whole cone. */
export function* implicitEquations(inequalities: Rows, context: Context): Task<number[]> {
  return (yield* relativeInterior(inequalities, context)).vanishing;
}

/** The same, and an integer point of the cone at which all other rows are positive. */
export function* relativeInterior(inequalities: Rows, context: Context): Task<Interior> {
  return yield* interiorOf(inequalities.width, yield* sparseRows(inequalities), context);
}

interface Interior {
  readonly vanishing: number[];
  readonly point: bigint[];
}

/**
 * A cone is closed under scaling, so "a.x > 0 somewhere" is "a.x >= 1 somewhere". This looks for a point where the rows
 * known to vanish are 0 and all others at least 1. If there is none, the proof is a positive combination of some of the
 * others that is 0 wherever the known ones are. So these vanish as well.
 */
function* interiorOf(dimension: number, rows: readonly SparseRow[], context: Context): Task<Interior> {
  const simplex = new Simplex(coneOf(dimension, rows, 1n), context);
  try {
    const vanishing = new Set<number>();
    while (!(yield* simplex.findFeasible())) {
      simplex.proof.numerators.forEach((multiple, id) => {
        if (multiple === 0n) return;
        vanishing.add(id - dimension);
        simplex.setBounds(id, 0n, 0n);
      });
    }
    return { vanishing: [...vanishing].sort((a, b) => a - b), point: simplex.point().slice(1) };
  } finally {
    simplex.close();
  }
}

/**
 * For a full-dimensional cone, the ascending indices of the rows that define its facets. Of rows that are proportional,
 * the first counts.
 *
 * Clarkson's method (1994) tests each row against the facets found so far, and not against all rows. If those imply it,
 * it is redundant. Otherwise there is a point that violates it and no known facet, and the way there from the interior
 * leaves the cone through a new one. So no program is larger than the answer.
 */
export function* irredundantRows(inequalities: Rows, context: Context): Task<number[]> {
  const all = yield* sparseRows(inequalities);
  const firsts = new Map(all.map(({ indices, values }, index) => [`${indices}:${values}`, index] as const).reverse());
  const origins = [...firsts.values()].filter((index) => !isZero(all[index].values)).sort((a, b) => a - b);
  if (origins.length <= 1) return origins;
  const rows = origins.map((index) => all[index]);
  const { point } = yield* interiorOf(inequalities.width, rows, context);
  const shooting = new RayShooting(rows, point);
  const known = new KnownFacets(rows, point, context);
  try {
    for (let row = 0; row < rows.length;) {
      const facet = known.facets.has(row) ? undefined : yield* known.facetBefore(row, shooting);
      if (facet === undefined) row++;
      else known.add(facet);
      yield { phase: 'removing redundant rows', share: row / rows.length };
    }
    return origins.filter((_, row) => known.facets.has(row));
  } finally {
    known.close();
  }
}

/**
 * The cone of some facets, cut by the hyperplane through an interior point on which the sum s of all rows is constant.
 * If a row is not negative there, it is a combination of those facets and of s, and so of rows other than itself.
 */
class KnownFacets {
  readonly facets = new Set<number>();
  private readonly sum: SparseRow;
  private readonly level: bigint;
  /** The rows in the simplex, after s. */
  private members: number[] = [];
  private simplex: Simplex;

  constructor(
    private readonly rows: readonly SparseRow[],
    private readonly interior: Vector,
    private readonly context: Context,
  ) {
    const sum = zeros(interior.length);
    for (const row of rows) addSparse(sum, 1n, row);
    this.sum = sparseRow(sum);
    this.level = sparseDot(this.sum, interior);
    this.simplex = this.load();
  }

  /** Once a fair share of the rows are facets, all are loaded, and a new facet only needs its bound. */
  add(facet: number): void {
    const { facets, members, rows, simplex } = this;
    facets.add(facet);
    if (members.length === rows.length) return simplex.setBounds(this.idOf(members.indexOf(facet)), 0n, undefined);
    const states = simplex.guide.arrays.states.slice();
    members.push(facet);
    if (4 * facets.size > rows.length)
      this.members = members.concat([...rows.keys()].filter((row) => !facets.has(row)));
    simplex.close();
    this.simplex = this.load();
    this.simplex.guide.adopt(states);
  }

  /** A new facet, or undefined if the row is redundant. The guide's point is tried first, as any direction will do. */
  *facetBefore(row: number, shooting: RayShooting): Task<number | undefined> {
    const { simplex } = this;
    const { guide } = simplex;
    const objective = { ...this.rows[row], values: negated(this.rows[row].values) };
    guide.setObjective(objective);
    const verdict = yield* guide.solve();
    if (verdict === 'optimal' && guide.cost < -1e-7) {
      const facet = shooting.firstHit(guide.direction(simplex.dimension));
      if (!this.facets.has(facet)) return facet;
    }
    const isBounded = (yield* simplex.prove(objective, verdict)) === 'optimal';
    const direction = (isBounded ? simplex.point() : simplex.ray).slice(1);
    return sparseDot(objective, direction) > 0n ? shooting.firstHit(direction) : undefined;
  }

  close(): void {
    this.simplex.close();
  }

  private idOf(place: number): number {
    return this.interior.length + 1 + place;
  }

  private load(): Simplex {
    const { facets, members, level } = this;
    const cone = coneOf(this.interior.length, [this.sum, ...members.map((row) => this.rows[row])], undefined);
    const lower = cone.lower.with(this.idOf(-1), level);
    members.forEach((row, place) => facets.has(row) && (lower[this.idOf(place)] = 0n));
    return new Simplex({ ...cone, lower, upper: cone.upper.with(this.idOf(-1), level) }, this.context);
  }
}
