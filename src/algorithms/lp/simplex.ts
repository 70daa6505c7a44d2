// The exact simplex method, warm-started: every call goes on from the basis that the last one left.
//
//   const simplex = new Simplex(2, context);
//   simplex.setBounds(0, 0n, 3n);                  // 0 <= x <= 3
//   simplex.addVariable([4n, -1n, -2n], 0n);       // 4 - x - 2y >= 0
//   yield* simplex.maximize([0n, 1n, 1n]);         // 'optimal'
//   simplex.value();                               // 7/2
//   simplex.point();                               // [2n, 6n, 1n]: the point (3, 1/2)
//
// `LoadedSimplex` in constraints.ts starts from a whole system of rows. Call `close` when done.

import { DENOMINATOR, VALUE } from '../../kernels/simplex/index.js';
import { type Ratio, ratio } from '../../numbers/ratio.js';
import type { Task } from '../../tasks/task.js';
import { isViolated } from './comparisons.js';
import { Dictionary, OBJECTIVE } from './dictionary.js';
import { type Conflict, DualSimplex } from './dual.js';
import { PrimalSimplex } from './primal.js';
import { STEP, patience } from './routes.js';
import { boundOf, canMove, directionOf, type Variable } from './variable.js';

export type Status = 'optimal' | 'unbounded' | 'infeasible';

/** A multiple of the distance of a variable from a bound: its lower one if `factor` is positive. */
export interface Term {
  readonly id: number;
  readonly factor: bigint;
}

export class Simplex extends Dictionary {
  /** After 'unbounded': a direction `[0, x_0, ...]` along which the objective rises for ever. */
  ray: bigint[] = [];
  private conflict: Conflict = { row: OBJECTIVE, direction: 1 };
  private nextYield = STEP;
  private readonly patience = patience(this.context);

  /** Moves to a point that satisfies every bound, if there is one. */
  *findFeasible(): Task<boolean> {
    return yield* this.runDual(false);
  }

  /** Moves to a point where the form `[b, a_0, ...]` is greatest. If it is unbounded, to a feasible point. */
  *maximize(form: readonly bigint[]): Task<Status> {
    this.setObjective(form);
    if (this.basic.some((_, row) => isViolated(this, row))) {
      if (!(yield* this.runDual(this.flipToOptimal()))) return 'infeasible';
    }
    const primal = new PrimalSimplex(this, this.patience);
    for (;;) {
      const status = primal.step();
      if (status === 'unbounded') this.ray = primal.ray;
      if (status) return status;
      if (this.isStepOver()) yield;
    }
  }

  /**
   * After an optimum and any tightening of bounds, moves to the new optimum. False if there is no
   * feasible point, or none whose objective reaches `floor`.
   */
  *reoptimize(floor?: bigint): Task<boolean> {
    return yield* this.runDual(true, floor);
  }

  /** The objective at the current point. */
  value(): Ratio {
    return ratio(this.tableau.entry(OBJECTIVE, VALUE), this.tableau.entry(OBJECTIVE, DENOMINATOR));
  }

  /** At an optimum: terms, none negative within the bounds, that sum to (optimum - objective) * denominator. */
  optimalityTerms(): { terms: Term[]; denominator: bigint } {
    return { terms: this.termsOf(OBJECTIVE, -1n), denominator: this.tableau.entry(OBJECTIVE, DENOMINATOR) };
  }

  /** When infeasible: terms, none negative within the bounds, whose sum is a negative constant. */
  infeasibilityTerms(): Term[] {
    const { row, direction } = this.conflict;
    const own = { id: this.basic[row].id, factor: BigInt(direction) * this.tableau.entry(row, DENOMINATOR) };
    return [own, ...this.termsOf(row, BigInt(-direction))];
  }

  /** At an optimum, fixes each variable that cannot move without loss: the optimal face is left. */
  keepOptimalFace(): void {
    this.nonbasic.forEach(({ id, rest }, column) => {
      if (this.tableau.estimate(OBJECTIVE, column) !== 0) this.setBounds(id, rest, rest);
    });
  }

  /** Whether enough work was done since the last yield. The caller then yields. */
  isStepOver(): boolean {
    if (this.work < this.nextYield) return false;
    this.nextYield = this.work + STEP;
    return true;
  }

  private *runDual(priced: boolean, floor?: bigint): Task<boolean> {
    const dual = new DualSimplex(this, priced, this.patience, floor);
    this.work += this.basic.length;
    for (;;) {
      if (this.isStepOver()) yield;
      const status = dual.step();
      this.conflict = dual.conflict;
      if (status) return status === 'optimal';
    }
  }

  /** Makes the objective's row optimal by moving variables to their other bounds, if they all have one. */
  private flipToOptimal(): boolean {
    const gain = (column: number): number => this.tableau.estimate(OBJECTIVE, column);
    const isOpen = (variable: Variable, column: number): boolean =>
      gain(column) !== 0 && boundOf(variable, directionOf(gain(column))) === undefined;
    if (this.nonbasic.some(isOpen)) return false;
    this.nonbasic.forEach((variable, column) => {
      if (canMove(variable, gain(column))) this.flip(column, directionOf(gain(column)));
    });
    return true;
  }

  private termsOf(row: number, sign: bigint): Term[] {
    return this.nonbasic
      .map(({ id }, column) => ({ id, factor: sign * this.tableau.entry(row, column) }))
      .filter(({ factor }) => factor !== 0n);
  }
}
