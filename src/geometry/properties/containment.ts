// Whether one body lies in another: every generator of the inner must meet every constraint of the outer.
import { leadingWith } from '../../algorithms/hull/system.js';
import { LoadedSimplex } from '../../algorithms/lp/constraints.js';
import { multiplyRows } from '../../kernels/rows/index.js';
import { type Vector, negated, transpose } from '../../linalg/vectors.js';
import { type Rows, indicesOf, rowAt, signAt, toMatrix } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import { type Task, inTurns } from '../../tasks/task.js';
import type { Body } from '../body.js';
import { isSparse } from '../sparse/constraints.js';
import { meetsConditions } from '../sparse/shape.js';
import { description } from './description.js';
import { isHullKnown, isHullOutOfReach } from './hull.js';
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
  const generators = givenGenerators(inner) ?? (yield* sideOf('generators', inner, context));
  return yield* productsHold(constraints, allRows(generators), context);
}

/** Whether each of the rows is a non-negative combination of a side's. By Farkas's lemma, it is >= 0 where those are. */
function* generates(side: Side, rows: Rows, context: Context): Task<boolean> {
  const withConstant = (row: Vector): Vector => [0n, ...row];
  const [inequalities, equations] = [toMatrix(side.rows).map(withConstant), side.linear.map(withConstant)];
  const simplex = new LoadedSimplex({ dimension: rows.width, inequalities, equations }, context);
  try {
    for (let index = 0; index < rows.count; index++) {
      if ((yield* simplex.maximize(withConstant(negated(rowAt(rows, index))))) === 'unbounded') return false;
    }
    return true;
  } finally {
    simplex.close();
  }
}

/** The generators that a body was given by alone. Unlike its description, they take no linear algebra. */
function givenGenerators({ definition }: Body): Side | undefined {
  const { kind, generators, constraints, sublattice } = definition;
  if (!generators || constraints || sublattice) return undefined;
  if (kind === 'polytope' && leadingWith(1, generators.rays).length === 0) return undefined;
  return { side: 'generators', rows: generators.rays, linear: toMatrix(generators.lines) };
}

/** The bodies have the same kind and width. Two that are given from the same side need no hull, only linear programs. */
export function* contains(outer: Body, inner: Body, context: Context): Task<boolean> {
  const { constraints } = outer.definition;
  const inside = givenGenerators(inner) ?? (yield* description(inner, context));
  if (isSparse(constraints) && inside.side === 'generators') {
    const generators = allRows(inside);
    return indicesOf(generators.count).every((index) => meetsConditions(constraints, rowAt(generators, index)));
  }
  const outside = givenGenerators(outer) ?? (yield* description(outer, context));
  const byHull = containsByHull(outer, inner, context);
  const route = context.routes.containment;
  if (outside.side !== inside.side || route === 'hull') return yield* byHull;
  const [body, side, other] = outside.side === 'generators' ? [outer, outside, inside] : [inner, inside, outside];
  const byPrograms = generates(side, allRows(other), context);
  if (route) return yield* byPrograms;
  if (isHullKnown(body) || side.rows.width <= 5) return yield* byHull;
  return yield* isHullOutOfReach(side.rows)
    ? byPrograms
    : inTurns([{ task: byHull }, { task: byPrograms, handicap: 20 }]);
}
