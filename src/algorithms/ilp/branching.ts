// The rules that choose where to branch. They only guide the search, so they may compute in doubles.
import { DENOMINATOR, VALUE } from '../../kernels/simplex/index.js';
import { floorDivide } from '../../numbers/integers.js';
import { coefficient, fractionalPart } from '../lp/comparisons.js';
import { OBJECTIVE } from '../lp/dictionary.js';
import type { Simplex } from '../lp/simplex.js';
import { type Direction, canMove } from '../lp/variable.js';
import type { Branch } from './nodes.js';

export interface BranchingRule {
  /** The two sides of a branching, the one to try first before the other; undefined if all variables are whole. */
  choose(): readonly [Branch, Branch] | undefined;
  /** Called when the simplex method has solved a branch. */
  learn?(branch: Branch): void;
}

function objectiveEstimate({ tableau }: Simplex): number {
  return coefficient(tableau, OBJECTIVE, VALUE);
}

/** Imposes a branch on the dictionary that it was made from. */
export function follow(simplex: Simplex, { id, direction, bound }: Branch): void {
  simplex.restrict(id, direction > 0 ? -1 : 1, bound);
}

/** The branches on a basic variable with the given fractional part, the nearer one first. */
function branchesOn(simplex: Simplex, id: number, part: number): [Branch, Branch] {
  const row = simplex.rowOf(id);
  const below = floorDivide(simplex.tableau.entry(row, VALUE), simplex.tableau.entry(row, DENOMINATOR));
  const value = objectiveEstimate(simplex);
  const down: Branch = { id, direction: -1, bound: below, distance: part, value };
  const up: Branch = { id, direction: 1, bound: below + 1n, distance: 1 - part, value };
  return part < 0.5 ? [down, up] : [up, down];
}

/** Branches on the first fractional variable, of those numbered from `first` on. */
export function inOrder(simplex: Simplex, first: number): BranchingRule {
  return {
    choose() {
      let best = Infinity;
      let bestPart = 0;
      for (let row = 1; row < simplex.basic.length; row++) {
        const { id } = simplex.basic[row];
        const part = id >= first && id < best ? fractionalPart(simplex.tableau, row) : 0;
        if (part === 0) continue;
        best = id;
        bestPart = part;
      }
      return bestPart === 0 ? undefined : branchesOn(simplex, best, bestPart);
    },
  };
}

/** Stands in for a loss of 0 in a product. */
const LEAST_LOSS = 1e-6;

/**
 * Branches on the coordinate with the greatest product of expected losses. A pseudo-cost (Bénichou and others 1971) is
 * the mean loss of objective for each unit that branches have moved a coordinate in one direction. It is raised to
 * the loss of the first dual pivot, a lower bound that the full tableau gives almost for free.
 */
export function byPseudoCosts(simplex: Simplex, isInteger: readonly boolean[]): BranchingRule {
  const totals = new Float64Array(2 * isInteger.length);
  const counts = new Float64Array(2 * isInteger.length);
  const slot = (id: number, direction: Direction): number => 2 * id + (direction > 0 ? 1 : 0);

  function cost(row: number, direction: Direction): number {
    const place = slot(simplex.basic[row].id, direction);
    return LEAST_LOSS + Math.max(totals[place] / (counts[place] || 1), firstPivotCost(simplex, row, direction));
  }

  return {
    choose() {
      let best: number | undefined;
      let bestPart = 0;
      let bestScore = 0;
      for (let row = 1; row < simplex.basic.length; row++) {
        const { id } = simplex.basic[row];
        const part = id < isInteger.length && isInteger[id] ? fractionalPart(simplex.tableau, row) : 0;
        if (part === 0) continue;
        const score = cost(row, -1) * part * cost(row, 1) * (1 - part);
        if (best !== undefined && !(score > bestScore)) continue;
        best = id;
        bestPart = part;
        bestScore = score;
      }
      return best === undefined ? undefined : branchesOn(simplex, best, bestPart);
    },
    learn({ id, direction, distance, value }) {
      const loss = (value - objectiveEstimate(simplex)) / distance;
      if (!Number.isFinite(loss)) return;
      totals[slot(id, direction)] += loss;
      counts[slot(id, direction)]++;
    },
  };
}

/** The loss for each unit that the first dual pivot moves a row in `direction` (Driebeek 1966). */
function firstPivotCost({ tableau, nonbasic }: Simplex, row: number, direction: Direction): number {
  let least = Infinity;
  for (let column = 0; column < nonbasic.length; column++) {
    if (!canMove(nonbasic[column], direction * tableau.estimate(row, column))) continue;
    least = Math.min(least, Math.abs(coefficient(tableau, OBJECTIVE, column) / coefficient(tableau, row, column)));
  }
  return least;
}
