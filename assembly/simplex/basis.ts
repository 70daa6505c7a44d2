// What the primal and the dual simplex method share: a basis of the program
//
//   minimise c.z   where   [A -I] z = 0   and   lower <= z <= upper,
//
// with its factors, its point and its reduced costs, all in doubles. Nothing here is trusted. Whatever the numbers do,
// NaN included, the basis stays a choice of one variable for each row, and every step ends.
import { Ints, Reals, copied, ints, reals } from '../arith/portable';
import { NONE } from './buckets';
import { Elimination } from './elimination';
import { Factors } from './factors';
import { Lines, NEGLIGIBLE, Scattered } from './lines';

/** Where a variable is. As a `freedom`, the same numbers say which way it can move: 0 for none, and FREE for both. */
export const BASIC: i32 = 0;
export const AT_LOWER: i32 = 1;
export const AT_UPPER: i32 = -1;
/** Not basic, without any bound, and at 0. */
export const FREE: i32 = 2;

/** How a run of pivots ends. */
export const OPTIMAL: i32 = 0;
export const INFEASIBLE: i32 = 1;
export const UNBOUNDED: i32 = 2;
export const CUT_OFF: i32 = 3;
export const PAUSED: i32 = 4;

/** How far a bound or the sign of a reduced cost may be violated. */
export const TOLERANCE: f64 = 1e-9;
const MOST_UPDATES: i32 = 120;

@unmanaged
export class Basis {
  /** Of [A -I]. The host fills the rows. */
  rows: Lines = new Lines();
  columns: Lines = new Lines();
  /** By variable, from the host. */
  lower: Reals;
  upper: Reals;
  cost: Reals;
  /** The same, as the methods have perturbed and shifted them. */
  workingLower: Reals;
  workingUpper: Reals;
  workingCost: Reals;
  /** By variable. */
  state: Ints;
  freedom: Ints;
  value: Reals;
  reducedCost: Reals;
  /** By row: its basic variable, the square of that one's violation, and the squared length of the row of B^-1. */
  basic: Ints;
  violation: Reals;
  weight: Reals;
  objective: f64 = 0;
  /** The variable that shows the program to be infeasible or unbounded. */
  witness: i32 = NONE;
  /** Entries visited, and pivots done. */
  work: f64 = 0;
  pivots: i32 = 0;

  /** The pivot's column and row of the tableau B^-1 [A -I], the latter for variables that can move. */
  pivotColumn: Scattered;
  pivotRow: Scattered;
  /** The pivot's row of B^-1. */
  inverseRow: Scattered;
  /** Scratch space, by row. */
  spare: Scattered;
  factors: Factors = new Factors();

  private spike: Scattered;
  private rowOfUpper: Scattered;
  private elimination: Elimination = new Elimination();
  private byVariable: Reals;
  private oldBasic: Ints;
  private freshEntries: i32 = 0;
  private seed: i32 = 1;

  constructor(
    public height: i32,
    public variables: i32,
  ) {
    this.lower = reals(variables);
    this.upper = reals(variables);
    this.cost = reals(variables);
    this.workingLower = reals(variables);
    this.workingUpper = reals(variables);
    this.workingCost = reals(variables);
    this.state = ints(variables);
    this.freedom = ints(variables);
    this.value = reals(variables);
    this.reducedCost = reals(variables);
    this.byVariable = reals(variables);
    this.pivotRow = new Scattered(variables);
    this.basic = ints(height);
    this.oldBasic = ints(height);
    this.violation = reals(height);
    this.weight = reals(height);
    this.pivotColumn = new Scattered(height);
    this.inverseRow = new Scattered(height);
    this.spare = new Scattered(height);
    this.spike = new Scattered(height);
    this.rowOfUpper = new Scattered(height);
  }

  /** Takes the basis from `state`, in which the host has made as many variables basic as there are rows. */
  adopt(): void {
    if (this.columns.count == 0) this.columns.transpose(this.rows, this.variables, 0);
    let row = 0;
    for (let id = 0; id < this.variables; id++) {
      if (this.state[id] != BASIC) continue;
      this.basic[row] = id;
      this.weight[row++] = 1;
    }
    this.refactor();
  }

  /** Where the basis is singular, rows' own variables replace the dependent ones. */
  refactor(): void {
    const elimination = this.elimination;
    const old = copied(this.oldBasic, this.basic, this.height);
    const workBefore = elimination.work;
    elimination.factor(this.columns, old, this.height, this.factors);
    for (let row = 0; row < this.height; row++) {
      this.byVariable[old[row]] = this.weight[row];
      if (elimination.rowOf[row] == NONE) this.rest(old[row], AT_LOWER);
    }
    for (let row = 0; row < this.height; row++) {
      const place = elimination.columnOf[row];
      const id = place == NONE ? this.variables - this.height + row : old[place];
      this.basic[row] = id;
      this.weight[row] = place == NONE ? 1 : this.byVariable[id];
      this.state[id] = BASIC;
      this.freedom[id] = 0;
    }
    this.freshEntries = this.factors.entries;
    this.work += elimination.work - workBefore;
  }

  /** Whether no update has added its error to the factors. */
  get isFresh(): bool {
    return this.factors.updates.count == 0;
  }

  get isStale(): bool {
    return this.factors.updates.count >= MOST_UPDATES || this.factors.entries > 2 * this.freshEntries + 200;
  }

  /** Factors the basis, and computes all that follows from it. */
  refresh(): void {
    this.refactor();
    this.computeValues();
    this.computeReducedCosts();
  }

  /** Takes the host's bounds. */
  resetBounds(): void {
    copied(this.workingLower, this.lower, this.variables);
    copied(this.workingUpper, this.upper, this.variables);
    for (let id = 0; id < this.variables; id++) if (this.state[id] != BASIC) this.rest(id, this.state[id]);
  }

  /** Takes the host's costs. */
  resetCosts(): void {
    copied(this.workingCost, this.cost, this.variables);
    this.computeReducedCosts();
  }

  /** Makes a variable nonbasic, at the bound that `side` names if it has that one. */
  rest(id: i32, side: i32): void {
    const lower = this.workingLower[id];
    const upper = this.workingUpper[id];
    const isAtUpper = upper < Infinity && (side == AT_UPPER || lower == -Infinity);
    const state = isAtUpper ? AT_UPPER : lower > -Infinity ? AT_LOWER : FREE;
    this.state[id] = state;
    this.freedom[id] = lower == upper ? 0 : state;
    this.value[id] = isAtUpper ? upper : state == FREE ? 0 : lower;
  }

  computeValues(): void {
    const sum = this.spare;
    sum.clear();
    for (let id = 0; id < this.variables; id++) {
      if (this.state[id] != BASIC && this.value[id] != 0) this.columns.addTo(sum.value, id, -this.value[id]);
    }
    this.factors.solve(sum);
    for (let row = 0; row < this.height; row++) this.setBasicValue(row, sum.value[row]);
    this.computeObjective();
    this.work += 2 * this.variables + this.factors.entries;
  }

  computeReducedCosts(): void {
    const duals = this.spare;
    for (let row = 0; row < this.height; row++) duals.value[row] = this.workingCost[this.basic[row]];
    this.factors.solveTransposed(duals);
    const reducedCost = copied(this.reducedCost, this.workingCost, this.variables);
    for (let entry = 0; entry < duals.count; entry++) {
      const row = duals.index[entry];
      this.rows.addTo(reducedCost, row, -duals.value[row]);
      this.work += this.rows.length(row);
    }
    for (let row = 0; row < this.height; row++) reducedCost[this.basic[row]] = 0;
    this.computeObjective();
    this.work += this.variables + this.factors.entries;
  }

  computeObjective(): void {
    let sum: f64 = 0;
    for (let id = 0; id < this.variables; id++) sum += this.workingCost[id] * this.value[id];
    this.objective = sum;
  }

  setBasicValue(row: i32, value: f64): void {
    const id = this.basic[row];
    const below = this.workingLower[id] - value;
    const above = value - this.workingUpper[id];
    const excess = below > above ? below : above;
    this.value[id] = value;
    this.violation[row] = excess > TOLERANCE ? excess * excess : 0;
  }

  /** Takes `step` times a column of the tableau from the basic variables. */
  moveAlong(column: Scattered, step: f64): void {
    for (let entry = 0; entry < column.count; entry++) {
      const row = column.index[entry];
      this.setBasicValue(row, this.value[this.basic[row]] - step * column.value[row]);
    }
  }

  /** For a basic variable. */
  rowOf(id: i32): i32 {
    let row = 0;
    while (row < this.height - 1 && this.basic[row] != id) row++;
    return row;
  }

  get isFeasible(): bool {
    for (let row = 0; row < this.height; row++) if (this.violation[row] > 0) return false;
    return true;
  }

  /** How fast the objective falls if a variable moves the best way that it can. */
  gainOf(id: i32): f64 {
    const freedom = this.freedom[id];
    return freedom == FREE ? abs(this.reducedCost[id]) : -(<f64>freedom) * this.reducedCost[id];
  }

  computePivotColumn(id: i32): void {
    this.pivotColumn.clear();
    this.columns.addTo(this.pivotColumn.value, id, 1);
    this.factors.solveEntering(this.pivotColumn, this.spike);
  }

  computeInverseRow(row: i32): void {
    this.factors.inverseRow(row, this.inverseRow, this.rowOfUpper);
  }

  /** The row of B^-1 times [A -I]. */
  computePivotRow(row: i32): void {
    const inverse = this.inverseRow;
    this.computeInverseRow(row);
    this.pivotRow.clear();
    let entries = 0;
    for (let entry = 0; entry < inverse.count; entry++) entries += this.rows.length(inverse.index[entry]);
    if (4 * entries < this.variables) this.combineFewRows();
    else this.combineManyRows();
    this.work += 2 * entries + this.factors.entries;
  }

  /** Exchanges the basic variable of `row`, which comes to rest at `side`, for the one of the pivot's column. */
  exchange(row: i32, entering: i32, side: i32): void {
    const leaving = this.basic[row];
    const pivotRow = this.pivotRow;
    const step = this.reducedCost[entering] / pivotRow.value[entering];
    for (let entry = 0; entry < pivotRow.count; entry++) {
      const id = pivotRow.index[entry];
      this.reducedCost[id] -= step * pivotRow.value[id];
    }
    this.reducedCost[entering] = 0;
    this.reducedCost[leaving] = -step;
    this.rest(leaving, side);
    this.basic[row] = entering;
    this.state[entering] = BASIC;
    this.freedom[entering] = 0;
    this.setBasicValue(row, this.value[entering]);
    this.factors.update(row, this.pivotColumn.value[row], this.spike, this.rowOfUpper);
    this.pivots++;
    this.work += 4 * pivotRow.count + this.factors.entries + 100;
  }

  /** Whether the pivot's row and column agree on the pivot, as they would without rounding. */
  isPivotSound(row: i32, entering: i32, share: f64): bool {
    const pivot = this.pivotColumn.value[row];
    return abs(pivot - this.pivotRow.value[entering]) < share * abs(pivot);
  }

  /** From 1 to 2, the same on every run. */
  random(): f64 {
    this.seed = (this.seed * 75 + 74) % 65537;
    return 1 + <f64>this.seed / 65537;
  }

  /** Takes all from another that pivots can change. */
  copy(other: Basis): void {
    copied(this.state, other.state, this.variables);
    copied(this.basic, other.basic, this.height);
    copied(this.weight, other.weight, this.height);
    this.factors.copy(other.factors);
    this.freshEntries = other.freshEntries;
  }

  private combineManyRows(): void {
    const inverse = this.inverseRow;
    const pivotRow = this.pivotRow;
    const sum = pivotRow.value;
    const freedom = this.freedom;
    for (let entry = 0; entry < inverse.count; entry++) {
      this.rows.addTo(sum, inverse.index[entry], inverse.value[inverse.index[entry]]);
    }
    let count = 0;
    for (let id = 0, variables = this.variables; id < variables; id++) {
      // Without a branch, which could not be predicted.
      const isKept = i32(freedom[id] != 0) & i32(abs(sum[id]) > NEGLIGIBLE);
      pivotRow.index[count] = id;
      sum[id] = isKept ? sum[id] : 0;
      count += isKept;
    }
    pivotRow.count = count;
    this.work += this.variables;
  }

  private combineFewRows(): void {
    const inverse = this.inverseRow;
    const pivotRow = this.pivotRow;
    const rows = this.rows;
    for (let entry = 0; entry < inverse.count; entry++) {
      const row = inverse.index[entry];
      for (let at = rows.start[row], end = rows.end[row]; at < end; at++) {
        const id = rows.index[at];
        if (this.freedom[id] == 0) continue;
        if (pivotRow.value[id] == 0) pivotRow.index[pivotRow.count++] = id;
        const sum = pivotRow.value[id] + inverse.value[row] * rows.value[at];
        // A listed entry is never 0, so that it is listed once.
        pivotRow.value[id] = sum == 0 ? 1e-300 : sum;
      }
    }
  }
}
