// The primal simplex method, with Devex pricing and the ratio test of Harris (1973).
//
// It keeps the point within its bounds, and lowers the objective. Where rounding has moved a variable past a bound, or
// where pivots stall, bounds are shifted; the host takes that back afterwards, and lets the dual method finish.
import { Reals, clear, reals } from '../arith/portable';
import { AT_LOWER, AT_UPPER, BASIC, Basis, OPTIMAL, PAUSED, TOLERANCE, UNBOUNDED } from './basis';
import { NONE } from './buckets';

const PERTURBATION: f64 = 1e-7;
const LEAST_PIVOT: f64 = 1e-9;
/** After so many pivots in a row that do not move, the bounds are perturbed. */
const PATIENCE: i32 = 50;
/** The estimates of the edges' lengths start afresh when one passes this. */
const MOST_WEIGHT: f64 = 1e8;

@unmanaged
export class PrimalSimplex {
  /** By variable: an estimate of the squared length of its edge. */
  private weight: Reals;
  private stalled: i32 = 0;

  constructor(private basis: Basis) {
    this.weight = reals(basis.variables);
  }

  /** False if the basis is optimal already. */
  begin(): bool {
    this.stalled = 0;
    for (let id = 0; id < this.basis.variables; id++) this.weight[id] = 1;
    return this.chooseColumn() != NONE;
  }

  /** Pivots until the work reaches its limit. */
  run(workLimit: f64): i32 {
    const basis = this.basis;
    while (basis.work < workLimit) {
      if (basis.isStale) basis.refresh();
      if (this.stalled > PATIENCE) this.perturb();
      const entering = this.chooseColumn();
      if (entering == NONE) return OPTIMAL;
      if (!this.enter(entering)) return UNBOUNDED;
    }
    return PAUSED;
  }

  /**
   * Makes `sign` times one variable the objective, unless that is at its minimum already. Then it fixes what the minimum
   * depends on, as `keepOptimalFace` would, and returns false.
   */
  aimAt(id: i32, sign: i32): bool {
    const basis = this.basis;
    if (basis.state[id] == BASIC ? this.keepMinimumOfRow(id, sign) : this.keepMinimumAtBound(id, sign)) return false;
    clear(basis.workingCost, 0, basis.variables);
    basis.workingCost[id] = sign;
    basis.computeReducedCosts();
    this.begin();
    return true;
  }

  /** Fixes each variable that cannot move without loss. */
  keepOptimalFace(): void {
    const basis = this.basis;
    for (let id = 0; id < basis.variables; id++) {
      if (basis.freedom[id] != 0 && abs(basis.reducedCost[id]) > TOLERANCE) this.fix(id);
    }
  }

  private keepMinimumAtBound(id: i32, sign: i32): bool {
    if (this.basis.freedom[id] == sign) this.fix(id);
    return this.basis.freedom[id] == 0;
  }

  private keepMinimumOfRow(id: i32, sign: i32): bool {
    const basis = this.basis;
    const pivotRow = basis.pivotRow;
    basis.computePivotRow(basis.rowOf(id));
    for (let entry = 0; entry < pivotRow.count; entry++) {
      const other = pivotRow.index[entry];
      basis.reducedCost[other] = -sign * pivotRow.value[other];
      if (basis.gainOf(other) > TOLERANCE) return false;
    }
    for (let entry = 0; entry < pivotRow.count; entry++) {
      if (abs(pivotRow.value[pivotRow.index[entry]]) > TOLERANCE) this.fix(pivotRow.index[entry]);
    }
    return true;
  }

  private fix(id: i32): void {
    const basis = this.basis;
    basis.workingLower[id] = basis.value[id];
    basis.workingUpper[id] = basis.value[id];
    basis.freedom[id] = 0;
  }

  private perturb(): void {
    const basis = this.basis;
    for (let row = 0; row < basis.height; row++) {
      const id = basis.basic[row];
      if (basis.workingLower[id] == basis.workingUpper[id]) continue;
      basis.workingLower[id] -= PERTURBATION * basis.random();
      basis.workingUpper[id] += PERTURBATION * basis.random();
    }
    this.stalled = 0;
  }

  private chooseColumn(): i32 {
    const basis = this.basis;
    let best = NONE;
    let steepest: f64 = 0;
    for (let id = 0; id < basis.variables; id++) {
      const gain = basis.gainOf(id);
      if (!(gain > TOLERANCE && gain * gain > steepest * this.weight[id])) continue;
      best = id;
      steepest = (gain * gain) / this.weight[id];
    }
    basis.work += basis.variables;
    return best;
  }

  /** False if nothing stops the variable. */
  private enter(entering: i32): bool {
    const basis = this.basis;
    const direction: f64 = basis.reducedCost[entering] < 0 ? 1 : -1;
    const range = basis.workingUpper[entering] - basis.workingLower[entering];
    basis.computePivotColumn(entering);
    const row = this.chooseRow(direction);
    const length = row == NONE ? Infinity : max(0.0, this.roomOf(row, direction) / abs(basis.pivotColumn.value[row]));
    if (range < Infinity && range <= length) {
      this.move(entering, direction * range);
      basis.rest(entering, -basis.state[entering]);
      return true;
    }
    if (row != NONE) basis.computePivotRow(row);
    if (row != NONE && basis.isPivotSound(row, entering, basis.isFresh ? 0.1 : 1e-7)) {
      this.pivot(row, entering, direction, length);
    } else if (!basis.isFresh) {
      basis.refresh();
    } else if (row != NONE) {
      basis.reducedCost[entering] = 0;
    } else {
      basis.witness = entering;
      return false;
    }
    return true;
  }

  private pivot(row: i32, entering: i32, direction: f64, length: f64): void {
    const basis = this.basis;
    const leaving = basis.basic[row];
    const isFalling = direction * basis.pivotColumn.value[row] > 0;
    if (length == 0 && basis.workingLower[leaving] < basis.workingUpper[leaving]) {
      (isFalling ? basis.workingLower : basis.workingUpper)[leaving] = basis.value[leaving];
    }
    this.move(entering, direction * length);
    this.updateWeights(entering, leaving);
    basis.exchange(row, entering, isFalling ? AT_LOWER : AT_UPPER);
    this.stalled = length > TOLERANCE ? 0 : this.stalled + 1;
  }

  private move(entering: i32, step: f64): void {
    const basis = this.basis;
    basis.moveAlong(basis.pivotColumn, step);
    basis.value[entering] += step;
    basis.objective += step * basis.reducedCost[entering];
    basis.work += basis.factors.entries;
  }

  /** How far a basic variable is from the bound towards which it moves. */
  private roomOf(row: i32, direction: f64): f64 {
    const basis = this.basis;
    const id = basis.basic[row];
    const isFalling = direction * basis.pivotColumn.value[row] > 0;
    return isFalling ? basis.value[id] - basis.workingLower[id] : basis.workingUpper[id] - basis.value[id];
  }

  /** The largest pivot among the rows that block within the tolerance. */
  private chooseRow(direction: f64): i32 {
    const column = this.basis.pivotColumn;
    let reach: f64 = Infinity;
    for (let entry = 0; entry < column.count; entry++) {
      const row = column.index[entry];
      const rate = abs(column.value[row]);
      if (rate > LEAST_PIVOT) reach = min(reach, (max(this.roomOf(row, direction), 0.0) + TOLERANCE) / rate);
    }
    let best = NONE;
    let largest = LEAST_PIVOT;
    for (let entry = 0; entry < column.count && reach < Infinity; entry++) {
      const row = column.index[entry];
      const rate = abs(column.value[row]);
      if (!(rate > largest && this.roomOf(row, direction) / rate <= reach)) continue;
      best = row;
      largest = rate;
    }
    return best;
  }

  private updateWeights(entering: i32, leaving: i32): void {
    const pivotRow = this.basis.pivotRow;
    const pivot = pivotRow.value[entering];
    const weight = this.weight[entering] / (pivot * pivot);
    for (let entry = 0; entry < pivotRow.count; entry++) {
      const id = pivotRow.index[entry];
      this.weight[id] = max(this.weight[id], weight * pivotRow.value[id] * pivotRow.value[id]);
    }
    this.weight[leaving] = max(weight, 1.0);
    if (!(weight < MOST_WEIGHT)) for (let id = 0; id < this.basis.variables; id++) this.weight[id] = 1;
  }
}
