// Projection onto some of the coordinates.
//
// Generators just lose the others. Constraints have two routes, which run in turns: through the vertices, and by
// Fourier-Motzkin elimination, which removes the redundant rows after each variable and never needs a vertex.
import { eliminateColumn } from '../../algorithms/projection/fourier-motzkin.js';
import { sortRows } from '../../kernels/rows/index.js';
import { reduceModuloSpan } from '../../linalg/echelon.js';
import { type Vector, identity, matrixTimes, unitVector } from '../../linalg/vectors.js';
import { rowsOf, toMatrix } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import { type Task, inTurns } from '../../tasks/task.js';
import { type Body, bodyOf } from '../body.js';
import type { Definition } from '../definition.js';
import { atOnce, described } from '../descriptor.js';
import { coneEquations, description } from '../properties/description.js';
import { coneFacets, isHullKnown } from '../properties/hull.js';
import { latticeBasis } from '../properties/normal-form.js';
import { sideOf } from '../properties/sides.js';
import { readCoordinates } from '../read-rows.js';
import { define, mapSide } from './define.js';

/** The facets and equations, in the form and order of computed ones. */
function* canonical(body: Body, context: Context): Task<Definition> {
  const { kind, width } = body.definition;
  const linear = yield* coneEquations(body, context);
  const rows = toMatrix(yield* coneFacets(body, context)).map((facet) => reduceModuloSpan(facet, linear));
  return define(kind, { side: 'constraints', rows: yield* sortRows(rowsOf(rows, width), context), linear });
}

function* projectGenerators(body: Body, selection: Vector[], width: number, context: Context): Task<Definition> {
  const generators = yield* sideOf('generators', body, context);
  return define(body.definition.kind, yield* mapSide(generators, selection, width, context));
}

function* throughVertices(body: Body, selection: Vector[], width: number, context: Context): Task<Definition> {
  return yield* canonical(bodyOf(yield* projectGenerators(body, selection, width, context)), context);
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

/** The coordinates count from 0, without a polytope's x0. A sublattice is projected along. */
export function* projection(body: Body, coordinates: readonly number[], context: Context): Task<Definition> {
  const { kind, width, sublattice } = body.definition;
  const kept = kind === 'polytope' ? [0, ...coordinates.map((index) => index + 1)] : coordinates;
  const selection = identity(width).map((unit) => kept.map((column) => unit[column]));
  const lattice = sublattice && {
    sublattice: { generators: matrixTimes(latticeBasis(body.definition), selection, kept.length) },
  };
  if ((yield* description(body, context)).side === 'generators') {
    return { ...(yield* projectGenerators(body, selection, kept.length, context)), ...lattice };
  }
  const routes = {
    vertices: throughVertices(body, selection, kept.length, context),
    elimination: byElimination(body, kept, context),
  };
  const route = context.routes.projection ?? (isHullKnown(body) && 'vertices');
  const result = yield* route
    ? routes[route]
    : inTurns([{ task: routes.vertices }, { task: routes.elimination, handicap: 10 }]);
  return { ...result, ...lattice };
}

export const PROJECTION = {
  project: described((body, context, coordinates: number[]) => projection(body, coordinates, context), {
    box: atOnce((shadow, owner) => owner.derive(shadow)),
    options: ['coordinates'],
    read: ({ coordinates }, owner) => readCoordinates('coordinates', coordinates as number[], owner.ambientDimension()),
  }),
};
