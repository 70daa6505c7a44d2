// A body's generators or constraints, perhaps redundant: those that it was given by, or else those of its hull.
import { type Rows, concatRows, rowsOf } from '../../numbers/rows.js';
import { type IntegerMatrix, negated } from '../../linalg/vectors.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import type { Body } from '../body.js';
import { type Description, description } from './description.js';
import { coneFacets, coneRays } from './hull.js';

/** Rays and lines, or inequalities and equations, of the body's cone. */
export interface Side {
  readonly side: Description['side'];
  readonly rows: Rows;
  readonly linear: IntegerMatrix;
}

export function* sideOf(side: Side['side'], body: Body, context: Context): Task<Side> {
  const given = yield* description(body, context);
  if (given.side === side) return given;
  return {
    side,
    rows: yield* (side === 'generators' ? coneRays : coneFacets)(body, context),
    linear: given.orthogonal,
  };
}

/** The rows, and the linear part in both directions. */
export function allRows({ rows, linear }: Side): Rows {
  return concatRows(rows.width, [rows, rowsOf([...linear, ...linear.map(negated)], rows.width)]);
}
