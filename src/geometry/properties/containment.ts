// Whether one body lies in another: every generator of the inner must meet every constraint of the outer.
import { systemOf } from '../../algorithms/hull/system.js';
import { multiplyRows } from '../../kernels/rows/index.js';
import { negated, transpose } from '../../linalg/vectors.js';
import { type Rows, concatRows, rowAt, rowsOf, signAt } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import { type Task, inTurns } from '../../tasks/task.js';
import type { Body } from '../body.js';
import { description } from './description.js';
import { isHullKnown } from './hull.js';
import { type Side, allRows, sideOf } from './sides.js';

const BLOCK = 16;

/** Whether no row of one matrix has a negative product with a row of the other. */
function* productsHold(a: Rows, b: Rows, context: Context): Task<boolean> {
  const [few, many] = a.count < b.count ? [a, b] : [b, a];
  for (let from = 0; from < few.count; from += BLOCK) {
    const block = Array.from({ length: Math.min(BLOCK, few.count - from) }, (_, index) => rowAt(few, from + index));
    const products = yield* multiplyRows(many, transpose(block, few.width), block.length, context);
    for (let row = 0; row < products.count; row++) {
      for (let column = 0; column < block.length; column++) if (signAt(products, row, column) < 0) return false;
    }
  }
  return true;
}

function* containsByHull(outer: Body, inner: Body, context: Context): Task<boolean> {
  const constraints = allRows(yield* sideOf('constraints', outer, context));
  return yield* productsHold(constraints, allRows(yield* sideOf('generators', inner, context)), context);
}

/** Whether each of the rows is a non-negative combination of a side's: then its opposite can only hold with equality. */
function* generates(side: Side, rows: Rows, context: Context): Task<boolean> {
  for (let index = 0; index < rows.count; index++) {
    const opposite = rowsOf([negated(rowAt(rows, index))], rows.width);
    const { vanishing } = yield* systemOf(concatRows(rows.width, [opposite, side.rows]), side.linear, context);
    if (vanishing[0] !== 0) return false;
  }
  return true;
}

/** The bodies have the same kind and width. Two that are given from the same side need no hull, only linear programs. */
export function* contains(outer: Body, inner: Body, context: Context): Task<boolean> {
  const [outside, inside] = [yield* description(outer, context), yield* description(inner, context)];
  const byHull = containsByHull(outer, inner, context);
  const route = context.routes.containment;
  if (outside.side !== inside.side || route === 'hull') return yield* byHull;
  const [body, side, other] = outside.side === 'generators' ? [outer, outside, inside] : [inner, inside, outside];
  const byPrograms = generates(side, allRows(other), context);
  if (route) return yield* byPrograms;
  return yield* isHullKnown(body) || side.rows.width <= 5
    ? byHull
    : inTurns([{ task: byHull }, { task: byPrograms, handicap: 20 }]);
}
