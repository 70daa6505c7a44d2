// The dual simplex method (Lemke 1954) with steepest edges (Forrest and Goldfarb 1992).
//
// It keeps the signs of the reduced costs right, and removes one violated bound after another. Where a sign is wrong and
// no flip can mend it, the cost is shifted; the host takes that back afterwards, and lets the primal method finish.
import { copied } from '../arith/portable';
import { AT_LOWER, AT_UPPER, BASIC, Basis, CUT_OFF, FREE, INFEASIBLE, OPTIMAL, PAUSED, TOLERANCE } from './basis';
import { NONE } from './buckets';
import { DualRatioTest } from './ratio-test';

const PERTURBATION: f64 = 5e-7;
const LEAST_WEIGHT: f64 = 1e-4;
/** After so many pivots in a row that gain nothing, the costs are perturbed. */
const PATIENCE: i32 = 30;

@unmanaged
export class DualSimplex {
  private ratioTest: DualRatioTest;
  private stalled: i32 = 0;

  constructor(private basis: Basis) {
    this.ratioTest = new DualRatioTest(basis);
  }

  /** How many reduced costs call for a bound that their variable does not have. */
  countWrongSigns(): i32 {
    let count = 0;
    for (let id = 0; id < this.basis.variables; id++) count += i32(this.basis.gainOf(id) > 1e-7 && !this.isBoxed(id));
    return count;
  }

  /** Makes every sign right, by a flip or else by a shift. */
  shiftToFeasible(): void {
    const basis = this.basis;
    let hasChanged = false;
    this.stalled = 0;
    for (let id = 0; id < basis.variables; id++) {
      if (!(basis.gainOf(id) > TOLERANCE)) continue;
      hasChanged = true;
      if (this.isBoxed(id)) basis.rest(id, -basis.state[id]);
      else this.shift(id, basis.freedom[id] == FREE ? 0 : basis.freedom[id] * PERTURBATION * basis.random());
    }
    if (hasChanged) basis.computeValues();
  }

  /**
   * Replaces the bounds by a box around 0 that opens the way they do. An optimum of that program has the least wrong
   * signs that any basis can have, and so is the start that the method needs (Fourer 1994).
   */
  enterFirstPhase(): void {
    const basis = this.basis;
    for (let id = 0; id < basis.variables; id++) {
      const hasLower = basis.lower[id] > -Infinity;
      const hasUpper = basis.upper[id] < Infinity;
      basis.workingLower[id] = hasLower ? 0 : hasUpper ? -1 : -1000;
      basis.workingUpper[id] = hasUpper ? 0 : hasLower ? 1 : 1000;
      if (basis.state[id] != BASIC) basis.rest(id, basis.reducedCost[id] < 0 ? AT_UPPER : AT_LOWER);
    }
    basis.computeValues();
  }

  /** Moves each reduced cost a little further from the wrong sign, which makes ties rare. */
  perturb(): void {
    const basis = this.basis;
    for (let id = 0; id < basis.variables; id++) {
      const freedom = basis.freedom[id];
      if (freedom == 0 || freedom == FREE) continue;
      const size = PERTURBATION * (abs(basis.cost[id]) + 0.1) * basis.random();
      this.shift(id, basis.reducedCost[id] + freedom * size);
    }
    basis.computeObjective();
    this.stalled = 0;
  }

  /** Pivots until the work or the pivots reach their limit, or the objective passes `cutoff`. */
  run(workLimit: f64, pivotLimit: f64, cutoff: f64): i32 {
    const basis = this.basis;
    while (basis.work < workLimit && <f64>basis.pivots < pivotLimit) {
      if (basis.objective > cutoff) return CUT_OFF;
      if (basis.isStale) this.refresh();
      if (this.stalled > PATIENCE) this.perturb();
      const row = this.chooseRow();
      if (row == NONE) return OPTIMAL;
      if (!this.pivotOn(row)) return INFEASIBLE;
    }
    return PAUSED;
  }

  private refresh(): void {
    const stalled = this.stalled;
    this.basis.refresh();
    this.shiftToFeasible();
    this.stalled = stalled;
  }

  private isBoxed(id: i32): bool {
    return this.basis.workingUpper[id] - this.basis.workingLower[id] < Infinity;
  }

  private shift(id: i32, reducedCost: f64): void {
    this.basis.workingCost[id] += reducedCost - this.basis.reducedCost[id];
    this.basis.reducedCost[id] = reducedCost;
  }

  private chooseRow(): i32 {
    const violation = this.basis.violation;
    const weight = this.basis.weight;
    let best = NONE;
    let steepest: f64 = 0;
    for (let row = 0, height = this.basis.height; row < height; row++) {
      if (!(violation[row] > steepest * weight[row])) continue;
      best = row;
      steepest = violation[row] / weight[row];
    }
    return best;
  }

  /** False if nothing can bring the row's variable to its bound. */
  private pivotOn(row: i32): bool {
    const basis = this.basis;
    const leaving = basis.basic[row];
    const side = basis.value[leaving] < basis.workingLower[leaving] ? AT_LOWER : AT_UPPER;
    const bound = side == AT_LOWER ? basis.workingLower[leaving] : basis.workingUpper[leaving];
    const excess = basis.value[leaving] - bound;
    basis.computePivotRow(row);
    const entering = this.ratioTest.choose(excess, basis.isFresh ? 1e-9 : 1e-7);
    if (entering == NONE) {
      basis.witness = leaving;
      // A small violation, or a small pivot that was passed over, deserves fresh factors.
      if (basis.isFresh || (abs(excess) > 1e-5 && this.ratioTest.choose(excess, 1e-11) == NONE)) return false;
      this.refresh();
      return true;
    }
    basis.computePivotColumn(entering);
    if (!basis.isPivotSound(row, entering, basis.isFresh ? 0.1 : 1e-7)) {
      if (basis.isFresh) basis.violation[row] = 0;
      else this.refresh();
      return true;
    }

    const before = basis.objective;
    this.updateWeights(row);
    this.flip();
    if (basis.gainOf(entering) > 0) this.shift(entering, 0);
    const step = (basis.value[leaving] - bound) / basis.pivotColumn.value[row];
    basis.moveAlong(basis.pivotColumn, step);
    basis.value[entering] += step;
    basis.objective += step * basis.reducedCost[entering];
    basis.exchange(row, entering, side);
    this.stalled = basis.objective - before > 1e-12 ? 0 : this.stalled + 1;
    return true;
  }

  private flip(): void {
    const basis = this.basis;
    if (this.ratioTest.flips == 0) return;
    const change = basis.spare;
    change.clear();
    for (let point = 0; point < this.ratioTest.flips; point++) {
      const id = this.ratioTest.ids[point];
      const before = basis.value[id];
      basis.rest(id, -basis.state[id]);
      basis.columns.addTo(change.value, id, basis.value[id] - before);
      basis.objective += (basis.value[id] - before) * basis.reducedCost[id];
    }
    basis.factors.solve(change);
    basis.moveAlong(change, 1);
  }

  /** Row i of B^-1 is about to lose `ratio` times the pivot's row, and its squared length follows. */
  private updateWeights(row: i32): void {
    const basis = this.basis;
    const inverse = basis.inverseRow;
    const column = basis.pivotColumn;
    const products = basis.spare;
    let weight: f64 = 0;
    for (let entry = 0; entry < inverse.count; entry++) {
      weight += inverse.value[inverse.index[entry]] * inverse.value[inverse.index[entry]];
    }
    copied(products.value, inverse.value, basis.height);
    basis.factors.solve(products);
    const reciprocal = 1 / column.value[row];
    for (let entry = 0; entry < column.count; entry++) {
      const other = column.index[entry];
      const ratio = column.value[other] * reciprocal;
      const updated = basis.weight[other] + ratio * (ratio * weight - 2 * products.value[other]);
      basis.weight[other] = updated > LEAST_WEIGHT ? updated : LEAST_WEIGHT;
    }
    basis.weight[row] = max(weight * reciprocal * reciprocal, LEAST_WEIGHT);
  }
}
