// The exact simplex method: doubles suggest a basis, and integers prove it (Applegate, Cook, Dash and Espinoza 2007).
//
//   const simplex = new Simplex(region, context);  // 0 <= x <= 3, x + 2y <= 4
//   yield* simplex.maximize(sparseRow([1n, 1n]));  // 'optimal'
//   simplex.point();                               // [2n, 6n, 1n]: the point (3, 1/2)
//   simplex.close();
//
// A status is returned only with its certificate, computed from the exact basis alone. Where the guide's basis has none,
// it is refined a few times, and then exact pivots take over. So the guide decides the time, and never the answer. Every
// call goes on from the basis that the last one left.
import { SimplexKernel } from '../../kernels/simplex/index.js';
import { type Vector, primitive } from '../../linalg/vectors.js';
import { bitLength, sign } from '../../numbers/integers.js';
import { type SparseRow, addSparse } from '../../numbers/sparse.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { ExactBasis, pointOf } from './basis.js';
import { Dixon } from './dixon.js';
import { Guide, type Stage, type Verdict } from './guide.js';
import { type Step, improving, pivot, violations } from './pivoting.js';
import type { Bound, Multiples, Region } from './program.js';
import { refine } from './refinement.js';
import { REFINEMENTS } from './routes.js';
import { scale } from './scaling.js';

export type Status = 'optimal' | 'unbounded' | 'infeasible';

/** From the guide of a program in the same coordinates. Rows beyond the states are basic. */
export interface WarmStart {
  readonly exponents: Int32Array;
  readonly states: ArrayLike<number>;
}

export const NO_OBJECTIVE: SparseRow = { indices: [], values: [] };

export class Simplex {
  readonly dimension: number;
  readonly kernel: SimplexKernel;
  readonly guide: Guide;
  /** After 'optimal' or 'infeasible': the certificate, as `ProgramSolution` defines it. */
  proof: Multiples = { numerators: [], denominator: 1n };
  /** After 'unbounded': a direction `[0, x_0, ...]` along which the objective rises for ever. */
  ray: Vector = [];
  private values: Multiples = { numerators: [], denominator: 1n };
  private readonly dixon: Dixon;
  private exactBasis: ExactBasis | undefined;

  constructor(
    private readonly region: Region,
    private readonly context: Context,
    start?: WarmStart,
  ) {
    this.dimension = region.dimension;
    this.kernel = new SimplexKernel(context);
    this.dixon = new Dixon(this.kernel, context);
    this.guide = new Guide(this.kernel, scale(this.kernel, region, start?.exponents), start?.states);
    region.lower.forEach((lower, id) => this.guide.setBounds(id, lower, region.upper[id]));
  }

  /** Made on first use, which most relaxations of an integer program never come to. */
  get basis(): ExactBasis {
    return (this.exactBasis ??= new ExactBasis(this.region, this.dixon));
  }

  /** Entries visited. It is the same on every back end. */
  get work(): number {
    return this.guide.work + this.dixon.work;
  }

  setBounds(id: number, lower: Bound, upper: Bound): void {
    this.guide.setBounds(id, lower, upper);
    this.basis.setBounds(id, lower, upper);
  }

  /** Moves to a point that satisfies every bound, if there is one. */
  *findFeasible(): Task<boolean> {
    return (yield* this.maximize(NO_OBJECTIVE)) === 'optimal';
  }

  /**
   * Moves to a point where the form is greatest. If it is unbounded, to a feasible point. The guide breaks ties by the
   * `stages`, which nothing here proves.
   */
  *maximize(objective: SparseRow, stages: readonly Stage[] = []): Task<Status> {
    const { guide } = this;
    guide.setObjective(objective);
    yield* guide.presolve(this.context);
    const verdict = yield* guide.solve();
    if (verdict === 'optimal' && stages.length > 0) yield* guide.breakTies(stages);
    return yield* this.prove(objective, verdict);
  }

  /** The same, where the guide has just come to a verdict on this objective. */
  *prove(objective: SparseRow, verdict: Verdict): Task<Status> {
    const { basis, guide } = this;
    for (let round = 0; round <= REFINEMENTS; round++) {
      basis.adopt(guide.arrays.states);
      const violated = yield* this.moveToBasis();
      const entry = verdict === 'infeasible' ? violated.indices.indexOf(guide.witness) : -1;
      if (entry >= 0) {
        const row = { indices: [guide.witness], values: [violated.values[entry]] };
        if (this.isFarkasProof(row, yield* basis.duals(row))) return 'infeasible';
      }
      const duals = yield* basis.duals(objective);
      const isFeasible = violated.indices.length === 0;
      if (isFeasible && this.isOptimalityProof(duals)) return 'optimal';
      if (isFeasible && verdict === 'unbounded') break;
      const { pivots } = guide;
      verdict = yield* refine(guide, basis, duals);
      if (guide.pivots === pivots && round > 0) break;
    }
    const status = yield* this.pivotExactly(objective, verdict === 'unbounded' ? guide.witness : -1);
    guide.adopt(basis.states);
    return status;
  }

  /** Moves to the exact point of the guide's basis, and tells whether that is feasible. */
  *followGuide(): Task<boolean> {
    this.basis.adopt(this.guide.arrays.states);
    return (yield* this.moveToBasis()).indices.length === 0;
  }

  /** The last feasible point, as the primitive `[denominator, x_0, ...]`. */
  point(): bigint[] {
    return pointOf(this.values, this.dimension);
  }

  close(): void {
    this.kernel.close();
  }

  /**
   * The primal method. While bounds are violated it lowers the sum of the violations, and no new one arises. It cannot
   * cycle: a cycle consists of steps that do not move, and after each such step the least variable enters (Bland 1977).
   */
  private *pivotExactly(objective: SparseRow, suggested: number): Task<Status> {
    const { basis, guide } = this;
    for (let hasMoved = true; ; suggested = -1) {
      const violated = yield* this.moveToBasis();
      const isFeasible = violated.indices.length === 0;
      const duals = yield* basis.duals(isFeasible ? objective : violated);
      if (isFeasible && this.isOptimalityProof(duals)) return 'optimal';
      if (!isFeasible && this.isFarkasProof(violated, duals)) return 'infeasible';
      const ids = improving(basis, duals);
      const rate = (id: number): number =>
        id === suggested ? Infinity : bitLength(duals.numerators[id]) + guide.exponents[id];
      const entering: number = hasMoved ? ids.reduce((best, id) => (rate(id) > rate(best) ? id : best)) : ids[0];
      const step: Step = yield* pivot(basis, entering, sign(duals.numerators[entering]));
      if (step.ray) {
        this.ray = primitive([0n, ...step.ray.slice(0, this.dimension)]);
        return 'unbounded';
      }
      hasMoved = step.hasMoved;
    }
  }

  /** Takes the exact basis's point, and returns the form of the bounds that it violates. */
  private *moveToBasis(): Task<SparseRow> {
    this.values = yield* this.basis.values();
    return violations(this.basis, this.values);
  }

  private isOptimalityProof(duals: Multiples): boolean {
    this.proof = duals;
    return improving(this.basis, duals).length === 0;
  }

  /** A form that must rise for its basic variables to reach their bounds, and is at its maximum, shows that they cannot. */
  private isFarkasProof(violated: SparseRow, duals: Multiples): boolean {
    if (improving(this.basis, duals).length > 0) return false;
    const numerators = duals.numerators.slice();
    addSparse(numerators, -duals.denominator, violated);
    this.proof = { numerators, denominator: duals.denominator };
    return true;
  }
}
