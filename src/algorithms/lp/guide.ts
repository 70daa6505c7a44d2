// The guide: a sparse revised simplex method in doubles. It suggests a basis and proves nothing.
//
// This file orders the kernel's phases. The dual method runs first, on perturbed costs; the primal method removes what
// the true costs leave to gain; and so on in turns, if either had to shift anything.
import {
  AT_LOWER,
  BASIC,
  CUT_OFF,
  INFEASIBLE,
  OPTIMAL,
  PAUSED,
  type SimplexKernel,
  type Steps,
  UNBOUNDED,
} from '../../kernels/simplex/index.js';
import { scaledDouble } from '../../numbers/floats.js';
import type { SparseRow } from '../../numbers/sparse.js';
import type { Settings } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { type Data, Presolve } from './presolve.js';
import type { Bound } from './program.js';
import { STEP, isWorthPresolving } from './routes.js';
import { type Scaled, logarithmOf } from './scaling.js';

const VERDICTS = {
  [OPTIMAL]: 'optimal',
  [INFEASIBLE]: 'infeasible',
  [UNBOUNDED]: 'unbounded',
  [CUT_OFF]: 'cut off',
  [PAUSED]: 'unfinished',
} as const;

export type Verdict = (typeof VERDICTS)[keyof typeof VERDICTS];

/** By variable, in its unit. The kernel minimises, so a cost is minus the objective's coefficient. */
export interface Arrays extends Data {
  readonly values: Float64Array;
  readonly reducedCosts: Float64Array;
  readonly states: Int32Array;
}

/** Minimise `sign`, which is 1 or -1, times a variable. */
export interface Stage {
  readonly id: number;
  readonly sign: number;
}

const TURNS = 5;
/** The greatest cost is at most 2 to this power. */
const MOST_COST = 14;
/** A run is given up when it has done the work of so many products of the matrix with a vector, for each variable. */
const MOST_PASSES = 100;

export class Guide {
  /** By variable: its unit is 2 to this power. */
  readonly exponents: Int32Array;
  /** The same for the objective. */
  objectiveExponent = 0;
  /** The kernel's. */
  readonly basis;
  private readonly steps: Steps;
  private readonly dual;
  private readonly primal;
  private saved: typeof this.basis | undefined;
  private readonly height: number;
  private readonly mostWork: number;
  private views: Arrays | undefined;
  private isCold = true;
  private nextYield = STEP;

  /** It starts with all coordinates at a bound, or from `states`. The bounds and the objective are still to be set. */
  constructor(
    private readonly kernel: SimplexKernel,
    private readonly scaled: Scaled,
    states?: ArrayLike<number>,
  ) {
    const { exponents, rows } = scaled;
    const steps = (this.steps = kernel.steps);
    this.exponents = exponents;
    this.height = rows.ends.length;
    this.mostWork = MOST_PASSES * (exponents.length + 10) * (rows.indices.length + exponents.length + 100);
    this.basis = steps.createBasis(this.height, exponents.length);
    this.dual = steps.createDual(this.basis);
    this.primal = steps.createPrimal(this.basis);
    kernel.fill(steps.rowsOf(this.basis), rows);
    this.arrays.states.fill(BASIC).fill(AT_LOWER, 0, exponents.length - this.height);
    this.adopt(states ?? []);
    this.isCold = !states;
  }

  /** Valid until the next call. */
  get arrays(): Arrays {
    if (this.views?.lower.length) return this.views;
    const { kernel, steps, basis } = this;
    const { length } = this.exponents;
    return (this.views = {
      lower: kernel.reals(steps.lowerOf(basis), length),
      upper: kernel.reals(steps.upperOf(basis), length),
      costs: kernel.reals(steps.costsOf(basis), length),
      values: kernel.reals(steps.valuesOf(basis), length),
      reducedCosts: kernel.reals(steps.reducedCostsOf(basis), length),
      states: kernel.ints(steps.statesOf(basis), length),
    });
  }

  get work(): number {
    return this.steps.workOf(this.basis);
  }

  get pivots(): number {
    return this.steps.pivotsOf(this.basis);
  }

  /** The total cost at the present point. */
  get cost(): number {
    return this.steps.objectiveOf(this.basis);
  }

  /** The basic variable that cannot reach its bound, or the nonbasic one that nothing stops. */
  get witness(): number {
    return this.steps.witnessOf(this.basis);
  }

  /** By row: the multiples of the scaled rows that sum to a basic variable's row of the tableau. */
  inverseRow(id: number): Float64Array {
    return this.kernel.reals(this.steps.inverseRowOf(this.basis, id), this.height);
  }

  /** Integers that are nearly proportional to the first `count` values, in the program's own units. */
  direction(count: number): bigint[] {
    const values = this.arrays.values.subarray(0, count);
    const exponents = this.exponents.subarray(0, count);
    const least = exponents.reduce((a, b) => Math.min(a, b), Infinity);
    const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    const digitsOf = (value: number): bigint => BigInt(Math.round((value / largest) * 2 ** 40) || 0);
    return Array.from(values, (value, id) => digitsOf(value) << BigInt(exponents[id] - least));
  }

  setBounds(id: number, lower: Bound, upper: Bound): void {
    const { arrays } = this;
    arrays.lower[id] = lower === undefined ? -Infinity : scaledDouble(lower, -this.exponents[id]);
    arrays.upper[id] = upper === undefined ? Infinity : scaledDouble(upper, -this.exponents[id]);
  }

  setObjective({ indices, values }: SparseRow): void {
    const { costs } = this.arrays;
    let sum = 0;
    let most = -Infinity;
    indices.forEach((id, entry) => {
      const size = logarithmOf(values[entry]) + this.exponents[id];
      sum += size;
      most = Math.max(most, size);
    });
    const exponent = (this.objectiveExponent = Math.round(Math.max(sum / indices.length, most - MOST_COST)) || 0);
    costs.fill(0);
    indices.forEach((id, entry) => (costs[id] = -scaledDouble(values[entry], this.exponents[id] - exponent)));
  }

  /** As many must be basic as there are rows. Variables beyond the list keep their states. */
  adopt(states: ArrayLike<number>): void {
    this.arrays.states.set(states);
    this.steps.adopt(this.basis);
    this.isCold = false;
  }

  /** Keeps the basis with its factors, in the one place that `restore` takes it from. */
  save(): void {
    this.saved ??= this.steps.createBasis(this.height, this.exponents.length);
    this.steps.copy(this.saved, this.basis);
  }

  restore(): void {
    this.steps.copy(this.basis, this.saved!);
  }

  /** Before the first `solve`: finds a start by solving what presolve leaves of the program. */
  *presolve(settings: Settings): Task<void> {
    const { scaled, exponents } = this;
    if (!this.isCold || !isWorthPresolving(this.height, 0, settings)) return;
    const presolve = new Presolve(scaled, this.arrays);
    if (!isWorthPresolving(this.height, presolve.kept.length / exponents.length, settings)) return;
    const smaller = presolve.smaller();
    const guide = new Guide(this.kernel, smaller);
    for (const name of ['lower', 'upper', 'costs'] as const) guide.arrays[name].set(smaller[name]);
    if ((yield* guide.solve()) !== 'unfinished') this.adopt(presolve.restored(guide.arrays.states));
  }

  /** Goes on from the last basis. It may stop once the least cost is above `cutoff`, or after `pivots` dual pivots. */
  *solve(cutoff = Infinity, pivots = Infinity): Task<Verdict> {
    const { steps, basis, dual, primal, isCold } = this;
    const workLimit = this.work + this.mostWork;
    const pivotLimit = this.pivots + pivots;
    const runDual = (limit: number): number => steps.runDual(dual, limit, pivotLimit, cutoff);
    this.isCold = false;
    steps.resetBounds(basis);
    steps.resetCosts(basis);
    let status = OPTIMAL;
    for (let turn = 0; turn < TURNS && status === OPTIMAL; turn++) {
      const isFeasible = steps.isFeasible(basis);
      if (turn > 0 && isFeasible) break;
      const hasWrongSigns = turn === 0 && steps.countWrongSigns(dual) > 0;
      if (!isFeasible || (isCold && !hasWrongSigns)) {
        if (hasWrongSigns) yield* this.firstPhase(workLimit);
        steps.beginDual(dual, isCold && turn === 0);
        status = yield* this.run(runDual, workLimit);
        steps.resetCosts(basis);
      }
      if (status !== OPTIMAL || !steps.beginPrimal(primal)) break;
      status = yield* this.run((limit) => steps.runPrimal(primal, limit), workLimit);
      steps.resetBounds(basis);
    }
    return VERDICTS[status as keyof typeof VERDICTS];
  }

  /**
   * From an optimum, minimises each variable times its sign in turn on the optimal face, and keeps each minimum. It stops
   * at one that has none.
   */
  *breakTies(stages: readonly Stage[]): Task<void> {
    const { steps, basis, primal } = this;
    const workLimit = this.work + this.mostWork;
    steps.resetBounds(basis);
    steps.resetCosts(basis);
    steps.keepOptimalFace(primal);
    for (const { id, sign } of stages) {
      if (this.isStepOver()) yield;
      if (!steps.aimAt(primal, id, sign)) continue;
      if ((yield* this.run((limit) => steps.runPrimal(primal, limit), workLimit)) !== OPTIMAL) return;
      steps.keepOptimalFace(primal);
    }
  }

  private *firstPhase(workLimit: number): Task<void> {
    const { steps, basis, dual } = this;
    steps.enterFirstPhase(dual);
    steps.beginDual(dual, true);
    yield* this.run((limit) => steps.runDual(dual, limit, Infinity, Infinity), workLimit);
    steps.resetBounds(basis);
    steps.resetCosts(basis);
  }

  private *run(pivotUntil: (work: number) => number, workLimit: number): Task<number> {
    for (;;) {
      const status = pivotUntil(this.nextYield);
      const isOver = this.isStepOver();
      if (isOver) yield;
      if (status !== PAUSED || !isOver || this.work > workLimit) return status;
    }
  }

  private isStepOver(): boolean {
    if (this.work < this.nextYield) return false;
    this.nextYield = this.work + STEP;
    return true;
  }
}
