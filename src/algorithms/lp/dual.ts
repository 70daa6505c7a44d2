// The dual simplex method (Lemke 1954): it keeps the objective's row optimal and repairs violated
// bounds one at a time. Without an objective it is a search for a feasible point.
//
// It cannot cycle. Whenever the objective has not fallen for a few pivots, ties in the ratio test
// are broken as if the k-th variable that was then nonbasic cost epsilon^k to move off its bound
// (Dantzig, Orden and Wolfe 1955). That objective falls with every pivot, so no basis comes twice.
// A variable that rests between its bounds enters without such a fall, but it leaves only at a
// bound, so this happens at most once a column.

import { VALUE } from '../../kernels/simplex/index.js';
import { coefficient, excess, isViolated, minor, room, squaredNorm } from './comparisons.js';
import { OBJECTIVE, type Dictionary } from './dictionary.js';
import { canMove, directionOf, type Direction, type Variable } from './variable.js';

/** A row whose variable cannot move far enough in `direction`: a proof of infeasibility. */
export interface Conflict {
  readonly row: number;
  readonly direction: Direction;
}

export class DualSimplex {
  /** After 'infeasible' without a floor: the proof. */
  conflict: Conflict = { row: OBJECTIVE, direction: 1 };
  private stalled = 0;
  /** The nonbasic variables when the current stall was noticed. */
  private perturbed: readonly Variable[] | undefined;

  /**
   * With `priced`, no nonbasic variable may be able to raise the objective, and points whose
   * objective is below `floor` count as infeasible. Without, the objective is ignored.
   */
  constructor(
    private readonly dictionary: Dictionary,
    private readonly priced: boolean,
    private readonly patience: number,
    private readonly floor?: bigint,
  ) {}

  /** Makes one pivot, or tells why there is none to make. */
  step(): 'optimal' | 'infeasible' | undefined {
    const { dictionary, floor } = this;
    if (floor !== undefined && excess(dictionary.tableau, OBJECTIVE, floor, Number(floor)) < 0) return 'infeasible';
    const row = this.leavingRow();
    if (row === undefined) return 'optimal';
    const direction = room(dictionary, row, -1) < 0 ? 1 : -1;
    const column = this.enteringColumn(row, direction);
    if (column === undefined) {
      this.conflict = { row, direction };
      return 'infeasible';
    }
    const { canRise, canFall } = dictionary.nonbasic[column];
    const progress = (canRise && canFall) || (this.priced && dictionary.tableau.estimate(OBJECTIVE, column) !== 0);
    dictionary.pivot(row, column, directionOf(-direction));
    if (progress) {
      this.stalled = 0;
      this.perturbed = undefined;
    } else if (this.stalled++ === this.patience) {
      this.perturbed = dictionary.nonbasic.slice();
    }
    return undefined;
  }

  /** The violated bound that is farthest away in the space of the nonbasic variables. */
  private leavingRow(): number | undefined {
    const { dictionary } = this;
    const { tableau, basic, nonbasic } = dictionary;
    let best: number | undefined;
    let bestScore = 0;
    for (let row = 1; row < basic.length; row++) {
      if (!isViolated(dictionary, row)) continue;
      const value = coefficient(tableau, row, VALUE);
      const violation = Math.max(basic[row].lowerEstimate - value, value - basic[row].upperEstimate);
      const score = violation ** 2 / squaredNorm(tableau, row, nonbasic.length);
      if (best === undefined || score > bestScore) {
        best = row;
        bestScore = score;
      }
    }
    return best;
  }

  /** The ratio test: the column that moves the row in `direction` at the least loss of objective. */
  private enteringColumn(row: number, direction: Direction): number | undefined {
    const { tableau, nonbasic } = this.dictionary;
    let best: number | undefined;
    for (let column = 0; column < nonbasic.length; column++) {
      if (!canMove(nonbasic[column], direction * tableau.estimate(row, column))) continue;
      if (best === undefined || this.compare(row, direction, column, best) < 0) best = column;
    }
    return best;
  }

  /** Negative when `first` is the better column to enter. */
  private compare(row: number, direction: Direction, first: number, second: number): number {
    const { dictionary, perturbed } = this;
    const { tableau, nonbasic } = dictionary;
    const firstPivot = tableau.estimate(row, first);
    const secondPivot = tableau.estimate(row, second);
    const firstMove = direction * directionOf(firstPivot);
    const secondMove = direction * directionOf(secondPivot);
    const orientation = direction * firstMove * secondMove;
    if (this.priced) {
      const loss = -orientation * minor(tableau, OBJECTIVE, row, first, second);
      if (loss !== 0) return loss;
    }
    const firstIsFree = canMove(nonbasic[first], -firstMove);
    if (firstIsFree !== canMove(nonbasic[second], -secondMove)) return firstIsFree ? -1 : 1;
    if (firstIsFree || !perturbed) return Math.abs(secondPivot) - Math.abs(firstPivot);
    for (const { id, canRise, canFall } of perturbed) {
      if (canRise === canFall) continue;
      const place = dictionary.rowOf(id);
      let rate = 0;
      if (place >= 0) rate = orientation * minor(tableau, place, row, first, second);
      else if (id === nonbasic[first].id) rate = firstMove;
      else if (id === nonbasic[second].id) rate = -secondMove;
      if (rate !== 0) return canRise ? rate : -rate;
    }
    return 0;
  }
}
