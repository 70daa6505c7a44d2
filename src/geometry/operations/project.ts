// Projection onto some of the coordinates.
//
// Generators just lose the others. Constraints have three routes, which run in turns: through the vertices; by
// Fourier-Motzkin elimination, which removes the redundant rows after each variable; and by linear programs, which find
// the shadow's own vertices.
import { shadowGenerators, shadowOfRows } from '../../algorithms/projection/by-programs.js';
import { eliminateColumn } from '../../algorithms/projection/fourier-motzkin.js';
import { sortRows } from '../../kernels/rows/index.js';
import { reduceModuloSpan } from '../../linalg/echelon.js';
import { type IntegerMatrix, type Vector, transpose, unitVector } from '../../linalg/vectors.js';
import { noRows, rowsOf, toMatrix } from '../../numbers/rows.js';
import { type Context, checkObjects } from '../../tasks/context.js';
import { type Task, inTurns } from '../../tasks/task.js';
import { type Body, bodyOf } from '../body.js';
import type { Definition } from '../definition.js';
import { atOnce, described } from '../descriptor.js';
import { coneEquations, description, sublatticeEquations } from '../properties/description.js';
import { coneFacets, isHullKnown } from '../properties/hull.js';
import { latticeBasis } from '../properties/normal-form.js';
import { BYTES_AN_ENTRY } from '../properties/optimize.js';
import { sideOf } from '../properties/sides.js';
import { readCoordinates } from '../read-rows.js';
import { denseConstraints, isLargeModel, isSparse } from '../sparse/constraints.js';
import { farthestInModel } from '../sparse/optimize.js';
import { define, mapSide } from './define.js';

/** The facets and equations, in the form and order of computed ones. */
function* canonical(body: Body, context: Context): Task<Definition> {
  const { kind, width } = body.definition;
  const linear = yield* coneEquations(body, context);
  const rows = toMatrix(yield* coneFacets(body, context)).map((facet) => reduceModuloSpan(facet, linear));
  return define(kind, { side: 'constraints', rows: yield* sortRows(rowsOf(rows, width), context), linear });
}

function* projectGenerators(body: Body, kept: readonly number[], context: Context): Task<Definition> {
  const generators = yield* sideOf('generators', body, context);
  const { width } = body.definition;
  const selection = transpose(
    kept.map((column) => unitVector(width, column)),
    width,
  );
  return define(body.definition.kind, yield* mapSide(generators, selection, kept.length, context));
}

function* throughVertices(body: Body, kept: readonly number[], context: Context): Task<Definition> {
  return yield* canonical(bodyOf(yield* projectGenerators(body, kept, context)), context);
}

function* byElimination(body: Body, kept: readonly number[], context: Context): Task<Definition> {
  const labels = Array.from({ length: body.definition.width }, (_, column) => column);
  while (labels.length > kept.length) {
    const unwanted = labels.flatMap((label, column) => (kept.includes(label) ? [] : [column]));
    const [equations, facets] = [yield* coneEquations(body, context), yield* coneFacets(body, context)];
    const { column, ...smaller } = yield* eliminateColumn(facets, equations, unwanted, context);
    labels.splice(column, 1);
    body = bodyOf(define(body.definition.kind, { side: 'constraints', ...smaller }));
  }
  const permutation = labels.map((label) => unitVector(kept.length, kept.indexOf(label)));
  const constraints = yield* mapSide(yield* sideOf('constraints', body, context), permutation, kept.length, context);
  return yield* canonical(bodyOf(define(body.definition.kind, constraints)), context);
}

/** A cone is taken as the polytope with the same points, whose rays generate it. */
function* generatorsByPrograms(definition: Definition, kept: readonly number[], context: Context): Task<Vector[]> {
  const { kind, width, constraints: stated } = definition;
  if (isSparse(stated) && isLargeModel(definition))
    return yield* shadowGenerators(farthestInModel(definition, stated, context), width, kept, context);
  const lift = kind === 'cone' ? 1 : 0;
  const { inequalities = noRows(width), equations = noRows(width) } = denseConstraints(definition, context) ?? {};
  checkObjects(BYTES_AN_ENTRY * (inequalities.count + equations.count) * width, context);
  const lifted = (rows: IntegerMatrix): IntegerMatrix => (lift ? rows.map((row) => [0n, ...row]) : rows);
  const constraints = {
    dimension: width + lift - 1,
    inequalities: lifted(toMatrix(inequalities)),
    equations: lifted([...toMatrix(equations), ...sublatticeEquations(definition)]),
  };
  const found = yield* shadowOfRows(constraints, lift ? [0, ...kept.map((column) => column + 1)] : kept, context);
  return found.map((generator) => generator.slice(lift));
}

function* byPrograms({ definition }: Body, kept: readonly number[], context: Context): Task<Definition> {
  const found = yield* generatorsByPrograms(definition, kept, context);
  const shadow = define(definition.kind, { side: 'generators', rows: rowsOf(found, kept.length), linear: [] });
  return found.length === 0 ? shadow : yield* canonical(bodyOf(shadow), context);
}

/** Beyond this, a shadow may have far more vertices than facets, and the programs find each vertex. */
const MOST_COLUMNS_KEPT = 4;
/** From so many dropped coordinates on, the other routes have no chance against the programs, and take long steps. */
const MANY_DROPPED = 16;

function* shadowOf(body: Body, kept: readonly number[], context: Context): Task<Definition> {
  const { width, generators } = body.definition;
  const forced = context.routes.projection;
  const isSlim = kept.length <= MOST_COLUMNS_KEPT && width - kept.length >= MANY_DROPPED && !isHullKnown(body);
  if (!generators && (forced ? forced === 'programs' : isSlim)) return yield* byPrograms(body, kept, context);
  if ((yield* description(body, context)).side === 'generators') return yield* projectGenerators(body, kept, context);
  if (forced === 'elimination') return yield* byElimination(body, kept, context);
  if (forced || isHullKnown(body)) return yield* throughVertices(body, kept, context);
  return yield* inTurns([
    { task: throughVertices(body, kept, context) },
    { task: byElimination(body, kept, context), handicap: 10 },
    ...(generators ? [] : [{ task: byPrograms(body, kept, context), handicap: 10 }]),
  ]);
}

/** The coordinates count from 0, without a polytope's x0. A sublattice is projected along. */
export function* projection(body: Body, coordinates: readonly number[], context: Context): Task<Definition> {
  const { definition } = body;
  const kept = definition.kind === 'polytope' ? [0, ...coordinates.map((index) => index + 1)] : coordinates;
  const shadow = yield* shadowOf(body, kept, context);
  if (!definition.sublattice) return shadow;
  const generators = latticeBasis(definition).map((row) => kept.map((column) => row[column]));
  return { ...shadow, sublattice: { generators } };
}

export const PROJECTION = {
  project: described((body, context, coordinates: number[]) => projection(body, coordinates, context), {
    box: atOnce((shadow, owner) => owner.derive(shadow)),
    options: ['coordinates'],
    read: ({ coordinates }, owner) => readCoordinates('coordinates', coordinates as number[], owner.ambientDimension()),
  }),
};
