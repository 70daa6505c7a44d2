// A body as one system of rows, and what follows from that without a hull: its subspaces and its dimension.
import { dualize } from '../../algorithms/hull/dualize.js';
import { type System, leadingWith, systemOf } from '../../algorithms/hull/system.js';
import { LoadedSimplex } from '../../algorithms/lp/constraints.js';
import { multiplyRows } from '../../kernels/rows/index.js';
import { rank } from '../../linalg/echelon.js';
import { integerKernel, saturation } from '../../linalg/lattices.js';
import { type IntegerMatrix, identity, transpose, unitVector } from '../../linalg/vectors.js';
import { sumOf } from '../../numbers/lists.js';
import { type Rows, concatRows, isZeroRow, noRows, rowsOf, toMatrix } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { type Body, kept } from '../body.js';
import type { Definition, Generators } from '../definition.js';
import { atOnce, described } from '../descriptor.js';
import { denseConstraints, isSparse } from '../sparse/constraints.js';
import { isModelBounded, isModelEmpty, modelDimension, modelLinealityDimension } from '../sparse/shape.js';

/**
 * The cone of a body, from the side on which it was given. The user's rows keep their order, after `offset` others: a
 * polytope's constraints start with x0 >= 0. An empty polytope's cone is {0}, with no generators.
 */
export interface Description extends System {
  readonly side: 'generators' | 'constraints';
  readonly offset: number;
}

/** The equations of the span of the definition's sublattice. */
export function sublatticeEquations({ sublattice, width }: Definition): IntegerMatrix {
  return sublattice?.generators ? integerKernel(sublattice.generators, width) : [];
}

function* liesOn({ rays, lines }: Generators, equations: IntegerMatrix, context: Context): Task<boolean> {
  if (equations.length === 0) return true;
  const rows = concatRows(rays.width, [rays, lines]);
  const products = yield* multiplyRows(rows, transpose(equations, rows.width), equations.length, context);
  return products.words.every((word) => word === 0);
}

function nothing(width: number): Description {
  return { side: 'generators', offset: 0, rows: noRows(width), vanishing: [], linear: [], orthogonal: identity(width) };
}

export const description = kept('description', function* ({ definition }, context): Task<Description> {
  const { kind, width, generators } = definition;
  const constraints = denseConstraints(definition, context);
  const isPolytope = kind === 'polytope';
  const equations = [...sublatticeEquations(definition), ...toMatrix(constraints?.equations ?? noRows(width))];
  const parts = [rowsOf(isPolytope ? [unitVector(width, 0)] : [], width), constraints?.inequalities ?? noRows(width)];
  if (generators) {
    if (isPolytope && leadingWith(1, generators.rays).length === 0) return nothing(width);
    const system = yield* systemOf(generators.rays, toMatrix(generators.lines), context);
    if (parts[1].count === 0 && (yield* liesOn(generators, equations, context)))
      return { side: 'generators', offset: 0, ...system };
    parts.push((yield* dualize(system, 'facets', context)).rays);
    equations.push(...system.orthogonal);
  }
  const system = yield* systemOf(concatRows(width, parts), equations, context);
  return isPolytope && system.vanishing[0] === 0
    ? nothing(width)
    : { side: 'constraints', offset: parts[0].count, ...system };
});

/** Rows that span the forms that are 0 on the cone, in no canonical form. */
export function equationSpan({ side, linear, orthogonal }: Description): IntegerMatrix {
  return side === 'generators' ? orthogonal : linear;
}

export function linealitySpan({ side, linear, orthogonal }: Description): IntegerMatrix {
  return side === 'generators' ? linear : orthogonal;
}

const linearHermiteForm = kept('linear part', function* (body, context): Task<IntegerMatrix> {
  return saturation((yield* description(body, context)).linear, body.definition.width);
});

/** The equations of the cone, in Hermite normal form. Those of an empty polytope's cone are all of them. */
export function* coneEquations(body: Body, context: Context): Task<IntegerMatrix> {
  const { side, orthogonal } = yield* description(body, context);
  return side === 'generators' ? orthogonal : yield* linearHermiteForm(body, context);
}

/** As users see them: the empty set has the one equation 1 = 0. */
export function* equations(body: Body, context: Context): Task<IntegerMatrix> {
  return (yield* isEmpty(body, context)) ? [unitVector(body.definition.width, 0)] : yield* coneEquations(body, context);
}

/** In Hermite normal form. */
export function* lineality(body: Body, context: Context): Task<IntegerMatrix> {
  const { side, orthogonal } = yield* description(body, context);
  return side === 'constraints' ? orthogonal : yield* linearHermiteForm(body, context);
}

/** Whether the body is a model that no question has made dense. */
export function isStillSparse(body: Body): boolean {
  return isSparse(body.definition.constraints) && description.peek(body) === undefined;
}

export function* linealityDimension(body: Body, context: Context): Task<number> {
  return isStillSparse(body) ? yield* modelLinealityDimension(body, context) : (yield* lineality(body, context)).length;
}

/** A cone is never empty. */
export function* isEmpty(body: Body, context: Context): Task<boolean> {
  if (isStillSparse(body)) return yield* isModelEmpty(body, context);
  const { side, rows } = yield* description(body, context);
  return body.definition.kind === 'polytope' && side === 'generators' && rows.count === 0;
}

/** Of the polytope, which is -1 if it is empty, or of the cone. */
export const dimension = kept('dimension', function* (body, context): Task<number> {
  if (isStillSparse(body)) return yield* modelDimension(body, context);
  const { kind, width } = body.definition;
  return width - rank(equationSpan(yield* description(body, context))) - (kind === 'polytope' ? 1 : 0);
});

/** The dimension of the body's cone modulo its lineality. */
export function* coneRank(body: Body, context: Context): Task<number> {
  const lift = body.definition.kind === 'polytope' ? 1 : 0;
  return (yield* dimension(body, context)) + lift - (yield* lineality(body, context)).length;
}

/** Whether every inequality is an equation, so that they leave a subspace. Otherwise their sum is 1 somewhere. */
export function* leavesSubspace(inequalities: Rows, linear: IntegerMatrix, context: Context): Task<boolean> {
  const forms = toMatrix(inequalities);
  const sum = transpose(forms, inequalities.width).map(sumOf);
  const homogeneous = (rows: IntegerMatrix): IntegerMatrix => rows.map((row) => [0n, ...row]);
  const simplex = new LoadedSimplex(
    { dimension: sum.length, inequalities: [...homogeneous(forms), [-1n, ...sum]], equations: homogeneous(linear) },
    context,
  );
  try {
    return !(yield* simplex.findFeasible());
  } finally {
    simplex.close();
  }
}

/** For polytopes. The empty one is bounded. */
export const isBounded = kept('isBounded', function* (body, context): Task<boolean> {
  if (isStillSparse(body)) return yield* isModelBounded(body, context);
  const { side, rows, linear } = yield* description(body, context);
  if ((yield* lineality(body, context)).length > 0) return false;
  if (side === 'constraints') return yield* leavesSubspace(rows, [unitVector(rows.width, 0), ...linear], context);
  return leadingWith(0, rows).every((index) => isZeroRow(rows, index));
});

export const DESCRIPTION = {
  dimension: described(dimension),
  equations: described(equations, { box: atOnce((forms) => forms.map((form) => form.slice())) }),
  lineality: described(lineality, { box: atOnce((lines, { leads }) => lines.map((line) => line.slice(leads))) }),
  isEmpty: described(isEmpty),
  isBounded: described(isBounded),
  isPointed: described(lineality, { box: atOnce((lines) => lines.length === 0) }),
};
