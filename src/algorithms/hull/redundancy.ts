// Which rows of a homogeneous system A x >= 0 matter: its implicit equations, and its facets.
//
// A cone is closed under scaling, so "a.x > 0 somewhere" is "a.x >= 1 somewhere". Both questions thus become searches
// for a feasible point, in which the apex, where every row is tight, plays no part.
import { isZero, primitive } from '../../linalg/vectors.js';
import { type Rows, rowAt } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { Simplex } from '../lp/simplex.js';

/** The ascending indices of the rows that vanish on the whole cone. */
export function* implicitEquations(inequalities: Rows, context: Context): Task<number[]> {
  return (yield* relativeInterior(inequalities, context)).vanishing;
}

/**
 * The same, and an integer point of the cone at which all other rows are positive.
 *
 * It looks for a point where the rows known to vanish are 0 and all others at least 1. If there is none, the proof is a
 * positive combination of some of the others that is 0 wherever the known ones are. So these vanish as well.
 */
export function* relativeInterior(
  inequalities: Rows,
  context: Context,
): Task<{ vanishing: number[]; point: bigint[] }> {
  const dimension = inequalities.width;
  const simplex = new Simplex(dimension, context);
  try {
    for (let index = 0; index < inequalities.count; index++) {
      simplex.addVariable([0n, ...rowAt(inequalities, index)], 1n);
      if (simplex.isStepOver()) yield;
    }
    const vanishing = new Set<number>();
    while (!(yield* simplex.findFeasible())) {
      for (const { id } of simplex.infeasibilityTerms()) {
        vanishing.add(id - dimension);
        simplex.setBounds(id, 0n, 0n);
      }
    }
    return { vanishing: [...vanishing].sort((a, b) => a - b), point: simplex.point().slice(1) };
  } finally {
    simplex.close();
  }
}

/**
 * For a full-dimensional cone, the ascending indices of the rows that define its facets. Of rows that are proportional,
 * the first counts.
 *
 * A row is needed exactly when it can be negative while the others hold. Each test starts from the basis that the last
 * one left, and a row that is not needed leaves the tableau.
 */
export function* irredundantRows(inequalities: Rows, context: Context): Task<number[]> {
  const simplex = new Simplex(inequalities.width, context);
  try {
    const seen = new Set<string>();
    const candidates: { index: number; id: number }[] = [];
    for (let index = 0; index < inequalities.count; index++) {
      const row = primitive(rowAt(inequalities, index));
      if (isZero(row) || seen.has(row.join())) continue;
      seen.add(row.join());
      candidates.push({ index, id: simplex.addVariable([0n, ...row], 0n) });
      if (simplex.isStepOver()) yield;
    }
    const facets: number[] = [];
    for (const { index, id } of candidates) {
      simplex.setBounds(id, undefined, -1n);
      if (yield* simplex.findFeasible()) {
        facets.push(index);
        simplex.setBounds(id, 0n, undefined);
      } else {
        simplex.removeVariable(id);
      }
    }
    return facets;
  } finally {
    simplex.close();
  }
}
