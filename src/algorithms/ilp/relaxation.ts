// The linear relaxation of the node that the domain describes (Cook, Koch, Steffy and Wolter 2013).
//
// The guide solves it. A node is closed only by a proof: propagation, a safe bound from the guide's multipliers, or, where
// those cannot tell, the exact simplex method. A point becomes the incumbent only after an exact check.
import type { Vector } from '../../linalg/vectors.js';
import { powerOfTwo } from '../../numbers/floats.js';
import { abs, floorDivide } from '../../numbers/integers.js';
import { type Ratio, ratio } from '../../numbers/ratio.js';
import { sparseDot } from '../../numbers/sparse.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import type { Verdict } from '../lp/guide.js';
import type { Bound, IntegerProgram } from '../lp/program.js';
import { Simplex, type WarmStart } from '../lp/simplex.js';
import type { Side } from './bounding.js';
import { Domain, outwards } from './domain.js';
import type { Incumbent } from './incumbent.js';

/** A value counts as whole within this, until the exact method is asked. */
export const WHOLE = 1e-6;
/** Beyond this, a double cannot tell a bound from the next. */
const LARGEST_BOUND = 2 ** 52;
/** A node's work beside that of the kernel, in its units. */
const NODE_WORK = 15_000;

/** An integer coordinate whose value lies between `below` and `below + 1`, by about `part`. */
export interface Fractional {
  readonly id: number;
  readonly below: number;
  readonly part: number;
}

/** A fractional coordinate whose neighbours doubles cannot hold, so that no node can branch on it. */
export interface Far {
  readonly id: number;
  readonly below: bigint;
}

/**
 * A node is `closed` if it is proven to hold no better solution. It is `tied` if its optimum seems to be the incumbent
 * that it has just given. Only exact dual values could prove that, and a better solution may yet spare them.
 */
export type Outcome = 'closed' | 'open' | 'tied' | 'unknown';

/** A double that is at most the ratio if `sign` is -1, and at least the ratio if it is 1. */
function beyond({ numerator, denominator }: Ratio, sign: number): number {
  if (denominator === 1n) return outwards(numerator, sign);
  return outwards(floorDivide(numerator << 64n, denominator) + BigInt(sign), sign) / 2 ** 64;
}

export class Relaxation {
  readonly simplex: Simplex;
  readonly domain: Domain;
  readonly integers: readonly number[];
  /** By variable, and then for the objective: what the guide's numbers are to be multiplied by. */
  readonly units: Float64Array;
  /** After 'open': the objective by the guide, a proven bound on it, and where one may branch. */
  estimate = Infinity;
  bound = Infinity;
  fractionals: Fractional[] = [];
  far: Far | undefined;
  /** How many nodes were solved exactly for want of a finite safe bound. */
  unboundedNodes = 0;
  /** That of the jobs which have searched below this root. */
  workElsewhere = 0;
  /** The kernel's. */
  readonly safe;
  /** Whether the kernel's last safe bound belongs to this node. */
  private safeBound = Infinity;
  private floorFor: Vector | undefined;
  private knownFloor = -Infinity;
  private solves = 0;

  constructor(
    readonly program: IntegerProgram,
    readonly incumbent: Incumbent,
    context: Context,
    start?: WarmStart,
  ) {
    const { kernel, guide } = (this.simplex = new Simplex(program, context, start));
    guide.setObjective(program.objective);
    this.domain = new Domain(kernel, program);
    this.integers = program.isInteger.map((marked, id) => (marked ? id : -1)).filter((id) => id >= 0);
    this.safe = kernel.steps.createSafeBound(guide.basis, this.domain.domain);
    const { exponents } = guide;
    this.units = new Float64Array(exponents.length + 1).fill(2 ** guide.objectiveExponent);
    for (let id = 0; id < exponents.length; id++) this.units[id] = powerOfTwo(exponents[id]);
    kernel.reals(kernel.steps.unitsOf(this.safe), this.units.length).set(this.units);
  }

  get work(): number {
    return this.simplex.work + this.domain.work + NODE_WORK * this.solves + this.workElsewhere;
  }

  /** No better solution has a lower objective. */
  get floor(): number {
    const { incumbent } = this;
    if (incumbent.point !== this.floorFor)
      [this.floorFor, this.knownFloor] = [incumbent.point, beyond(incumbent.floor!, -1)];
    return this.knownFloor;
  }

  /** The guide's value of a variable. */
  valueOf(id: number): number {
    return this.simplex.guide.arrays.values[id] * this.units[id];
  }

  /** Closes the node, or finds where to branch. A node that was tied is not so again. */
  *solve(): Task<Exclude<Outcome, 'unknown'>> {
    const verdict = yield* this.ask(Infinity);
    if (verdict === 'closed') return verdict;
    const outcome = verdict === 'optimal' ? yield* this.judge() : 'unknown';
    return outcome === 'unknown' ? yield* this.solveExactly(verdict) : outcome;
  }

  /** The same within so many pivots, and without exact pivots. */
  *glance(pivots = Infinity): Task<Outcome> {
    const verdict = yield* this.ask(pivots);
    return verdict === 'closed' ? verdict : verdict === 'optimal' ? yield* this.judge() : 'unknown';
  }

  /** After 'open': tightens the bounds that the reduced costs allow. */
  fixByReducedCosts(): void {
    if (this.safeBound >= this.floor) this.simplex.kernel.steps.fixByReducedCosts(this.safe, this.safeBound);
  }

  /** The program with the bounds that the domain has for the integer coordinates. */
  narrowed(): IntegerProgram {
    const [lower, upper] = [this.program.lower.slice(), this.program.upper.slice()];
    for (const id of this.integers) {
      lower[id] = this.lowerOf(id);
      upper[id] = this.upperOf(id);
    }
    return { ...this.program, lower, upper };
  }

  /** Where the domain has no bound for a continuous coordinate. */
  openSides(): Side[] {
    const { lower, upper } = this.domain;
    return this.program.isInteger.flatMap((isInteger, id) =>
      [1, -1]
        .filter((sign) => !isInteger && !Number.isFinite((sign > 0 ? upper : lower)[id]))
        .map((sign): Side => [id, sign]),
    );
  }

  close(): void {
    this.simplex.close();
  }

  private *ask(pivots: number): Task<Verdict | 'closed'> {
    const { domain, safe, floor } = this;
    const { guide, kernel } = this.simplex;
    const unit = this.units[this.units.length - 1];
    this.solves++;
    this.far = undefined;
    this.estimate = -Infinity;
    this.bound = this.safeBound = Infinity;
    if (!domain.propagate(floor)) return 'closed';
    kernel.steps.informGuide(safe);
    const verdict = yield* guide.solve(-(floor - 10 * this.tolerance) / unit, pivots);
    if (verdict === 'infeasible') return domain.isFaithful && kernel.steps.isInfeasible(safe) ? 'closed' : verdict;
    this.estimate = -guide.cost * unit;
    if (domain.isFaithful) this.bound = this.safeBound = kernel.steps.boundObjective(safe);
    if (this.bound < floor) return 'closed';
    if (verdict === 'optimal') this.findFractionals();
    return verdict;
  }

  /** How far the guide's objective may be off. */
  private get tolerance(): number {
    return this.floor > -Infinity ? 1e-9 * (Math.abs(this.floor) + this.units[this.units.length - 1]) : 0;
  }

  /** Whether an exact solution would leave the node open too. A tie with a whole objective's floor does. */
  private isPromising(): boolean {
    const { tolerance } = this;
    if (!this.domain.isFaithful || (this.incumbent.point && this.floor === -Infinity)) return false;
    return this.estimate > this.floor + (Number(this.incumbent.step) > 100 * tolerance ? -tolerance : tolerance);
  }

  private findFractionals(): void {
    const { kernel, guide } = this.simplex;
    const count = kernel.steps.findFractionals(this.safe, WHOLE);
    const ids = kernel.ints(kernel.steps.fractionalsOf(this.safe), count);
    const { values } = guide.arrays;
    this.fractionals = [];
    for (let place = 0; place < count; place++) {
      const value = values[ids[place]] * this.units[ids[place]];
      this.fractionals.push({ id: ids[place], below: Math.floor(value), part: value - Math.floor(value) });
    }
  }

  /** At the guide's optimum. */
  private *judge(): Task<Outcome> {
    if (!this.isPromising()) return 'unknown';
    if (this.fractionals.length > 0) return 'open';
    const isBetter = this.integers.length === this.program.dimension ? this.offerRounded() : yield* this.offerVertex();
    return this.bound < this.floor ? 'closed' : isBetter ? 'tied' : 'unknown';
  }

  private offerRounded(): boolean {
    const values = this.integers.map((id) => Math.round(this.valueOf(id)));
    return values.every(Number.isFinite) && this.incumbent.offer([1n, ...values.map(BigInt)]);
  }

  private *offerVertex(): Task<boolean> {
    const { simplex } = this;
    return this.informBasis() && (yield* simplex.followGuide()) && this.incumbent.offer(simplex.point());
  }

  /** Gives the exact basis the bounds of the integer coordinates. False if they cross. */
  private informBasis(): boolean {
    return this.integers.every((id) => {
      const lower = this.lowerOf(id);
      const upper = this.upperOf(id);
      if (lower !== undefined && upper !== undefined && lower > upper) return false;
      this.simplex.basis.setBounds(id, lower, upper);
      return true;
    });
  }

  /** The program's lower bound of an integer coordinate, or the domain's if that is tighter. */
  private lowerOf(id: number): Bound {
    const given = this.program.lower[id];
    return this.domain.lower[id] > (given ?? -Infinity) ? BigInt(this.domain.lower[id]) : given;
  }

  private upperOf(id: number): Bound {
    const given = this.program.upper[id];
    return this.domain.upper[id] < (given ?? Infinity) ? BigInt(this.domain.upper[id]) : given;
  }

  /** The objective is bounded on the program's relaxation, and so on the node's. */
  private *solveExactly(verdict: Verdict): Task<'closed' | 'open'> {
    const { simplex, incumbent, program } = this;
    if (this.bound === Infinity) this.unboundedNodes++;
    if (!this.informBasis()) return 'closed';
    if (verdict === 'cut off') verdict = yield* simplex.guide.solve();
    if ((yield* simplex.prove(program.objective, verdict)) === 'infeasible') return 'closed';
    const point = simplex.point();
    const [denominator] = point;
    const value = ratio(sparseDot(program.objective, point, 1), denominator);
    if (!incumbent.mayBeBeaten(value)) return 'closed';
    this.estimate = this.bound = beyond(value, 1);
    this.fractionals = this.integers.flatMap((id) => {
      const below = floorDivide(point[1 + id], denominator);
      const rest = point[1 + id] - below * denominator;
      const part = Math.min(Math.max(Number((rest << 20n) / denominator) / 2 ** 20, WHOLE), 1 - WHOLE);
      if (rest !== 0n && abs(below) >= LARGEST_BOUND) this.far = { id, below };
      return rest === 0n ? [] : [{ id, below: Number(below), part }];
    });
    if (this.fractionals.length > 0) return 'open';
    incumbent.offer(point);
    return 'closed';
  }
}
