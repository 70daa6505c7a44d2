// The primal simplex method with steepest-edge pricing: it keeps the point feasible and raises the
// objective.
//
// It cannot cycle. Whenever the point has not moved for a few pivots, ties in the ratio test are
// broken as if the bounds of the k-th variable that was then basic were wider by epsilon^k
// (Dantzig, Orden and Wolfe 1955). In that program every pivot raises the objective, so no basis
// comes twice. A fixed variable leaves outside this rule, but it never enters again.

import { abs } from '../../numbers/integers.js';
import { coefficient, exactExcess, minor, room } from './comparisons.js';
import { OBJECTIVE, type Dictionary } from './dictionary.js';
import { boundOf, canMove, directionOf, isFixed, type Direction, type Variable } from './variable.js';

/** Two estimated steps that differ by this factor are ordered as the exact ones: see `room`. */
const CLEARLY = 1 + 2 ** -20;

export class PrimalSimplex {
  /** After 'unbounded': a direction `[0, x_0, ...]` along which the objective rises for ever. */
  ray: bigint[] = [];
  private stalled = 0;
  /** The basic variables when the current stall was noticed. */
  private perturbed: readonly Variable[] | undefined;

  /** The dictionary's point must be feasible. */
  constructor(
    private readonly dictionary: Dictionary,
    private readonly patience: number,
  ) {}

  /** Moves along one edge, or tells why there is none to take. */
  step(): 'optimal' | 'unbounded' | undefined {
    const { dictionary } = this;
    const column = this.enteringColumn();
    if (column === undefined) return 'optimal';
    const move = directionOf(dictionary.tableau.estimate(OBJECTIVE, column));
    const row = this.leavingRow(column, move);
    let progress = true;
    if (this.meetsOwnBoundFirst(row, column, move)) {
      dictionary.flip(column, move);
    } else if (row === undefined) {
      this.ray = dictionary.edge(column, move);
      return 'unbounded';
    } else {
      const direction = this.drift(row, column, move);
      progress = room(dictionary, row, direction) > 0 || isFixed(dictionary.basic[row]);
      dictionary.pivot(row, column, direction);
    }
    if (progress) {
      this.stalled = 0;
      this.perturbed = undefined;
    } else if (this.stalled++ === this.patience) {
      this.perturbed = dictionary.basic.slice(1);
    }
    return undefined;
  }

  /** The edge along which the objective rises fastest. */
  private enteringColumn(): number | undefined {
    const { tableau, basic, nonbasic } = this.dictionary;
    let best: number | undefined;
    let bestScore = 0;
    for (let column = 0; column < nonbasic.length; column++) {
      if (!canMove(nonbasic[column], tableau.estimate(OBJECTIVE, column))) continue;
      let norm = 1;
      for (let row = 1; row < basic.length; row++) norm += coefficient(tableau, row, column) ** 2;
      const score = coefficient(tableau, OBJECTIVE, column) ** 2 / norm;
      if (best === undefined || score > bestScore) {
        best = column;
        bestScore = score;
      }
    }
    return best;
  }

  /** The ratio test: the row whose bound the edge meets first. */
  private leavingRow(column: number, move: Direction): number | undefined {
    const { dictionary } = this;
    const { tableau, basic } = dictionary;
    let best: number | undefined;
    let bestStep = NaN;
    for (let row = 1; row < basic.length; row++) {
      const rate = move * tableau.estimate(row, column);
      if (rate === 0 || boundOf(basic[row], directionOf(rate)) === undefined) continue;
      const distance = room(dictionary, row, directionOf(rate));
      const step = distance + Math.abs(rate) < 2 ** 1000 ? distance / Math.abs(rate) : NaN;
      if (step > bestStep * CLEARLY) continue;
      if (best !== undefined && !(step * CLEARLY < bestStep)) {
        const order = step + bestStep === 0 ? 0 : this.compareSteps(column, move, row, best);
        if (order > 0 || (order === 0 && !this.winsTie(column, move, row, best))) continue;
      }
      best = row;
      bestStep = step;
    }
    return best;
  }

  /** The direction in which a basic variable moves along the edge. */
  private drift(row: number, column: number, move: Direction): Direction {
    return directionOf(move * this.dictionary.tableau.estimate(row, column));
  }

  /** The length of the edge up to a row's bound, as a numerator and a positive denominator. */
  private exactStep(row: number, column: number, move: Direction): [bigint, bigint] {
    const { tableau, basic } = this.dictionary;
    const bound = boundOf(basic[row], this.drift(row, column, move)) ?? 0n;
    return [abs(exactExcess(tableau, row, bound)), abs(tableau.entry(row, column))];
  }

  private compareSteps(column: number, move: Direction, first: number, second: number): number {
    const [firstDistance, firstRate] = this.exactStep(first, column, move);
    const [secondDistance, secondRate] = this.exactStep(second, column, move);
    return Number(firstDistance * secondRate - secondDistance * firstRate);
  }

  private meetsOwnBoundFirst(row: number | undefined, column: number, move: Direction): boolean {
    const variable = this.dictionary.nonbasic[column];
    const bound = boundOf(variable, move);
    if (bound === undefined || row === undefined) return bound !== undefined;
    const [distance, rate] = this.exactStep(row, column, move);
    return abs(bound - variable.rest) * rate <= distance;
  }

  /** Whether `first` should leave rather than `second`, when the edge meets both at once. */
  private winsTie(column: number, move: Direction, first: number, second: number): boolean {
    const { dictionary, perturbed } = this;
    const { tableau, basic, nonbasic } = dictionary;
    if (isFixed(basic[first]) || isFixed(basic[second])) return !isFixed(basic[second]);
    const firstPivot = coefficient(tableau, first, column);
    const secondPivot = coefficient(tableau, second, column);
    if (!perturbed) return Math.abs(firstPivot) > Math.abs(secondPivot);
    const orientation = move * this.drift(first, column, move) * this.drift(second, column, move);
    for (const { id } of perturbed) {
      if (id === basic[first].id || id === basic[second].id) return id === basic[second].id;
      const place = dictionary.columnOf(id);
      const lead = place < 0 ? 0 : orientation * minor(tableau, first, second, place, column);
      if (lead !== 0) return lead < 0 === nonbasic[place].canRise;
    }
    return false;
  }
}
