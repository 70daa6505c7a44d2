// Both irredundant descriptions of a body, and their incidence. The side that was given keeps the user's order; the other
// is computed, and is in lexicographic order.
import { type Dual, raysOnRows } from '../../algorithms/hull/dual.js';
import { dualize } from '../../algorithms/hull/dualize.js';
import { facetRows } from '../../algorithms/hull/irredundant.js';
import { irredundantRows } from '../../algorithms/hull/redundancy.js';
import { searchJobs } from '../../algorithms/hull/reverse-search/jobs.js';
import { hasLongMinors } from '../../algorithms/hull/span.js';
import { orbitJobs } from '../../algorithms/hull/symmetric/jobs.js';
import { leadingWith, pointedSystem } from '../../algorithms/hull/system.js';
import { InputError } from '../../errors.js';
import { pairSearch } from '../../kernels/adjacency/index.js';
import { rationalKernel, reduceModuloSpan } from '../../linalg/echelon.js';
import { compareVectors, unitVector } from '../../linalg/vectors.js';
import { type Incidence, selectSets, transposeIncidence } from '../../numbers/incidence.js';
import { type Rows, filterRows, rowAt, selectRows, signAt } from '../../numbers/rows.js';
import { partitionPoint } from '../../numbers/search.js';
import type { Context } from '../../tasks/context.js';
import { type Task, inTurns } from '../../tasks/task.js';
import { type Body, kept } from '../body.js';
import { boxForms, boxPoints, boxVectors } from '../boxing.js';
import { described } from '../descriptor.js';
import { type Description, description } from './description.js';

/** The side that was not given. */
const dual = kept('dual', function* (body, context): Task<Dual> {
  const given = yield* description(body, context);
  const generators = body.definition.kind === 'polytope' ? 'vertices' : 'rays';
  return yield* dualize(given, given.side === 'constraints' ? generators : 'facets', context);
});

/** Whether the description that was not given has been computed, which is the expensive part of a hull. */
export function isHullKnown(body: Body): boolean {
  return dual.peek(body) !== undefined;
}

const dualOnGiven = kept('dual on given rows', function* (body, context): Task<Incidence> {
  return raysOnRows(yield* dual(body, context));
});

function* irredundantByHull(body: Body, context: Context): Task<Int32Array> {
  return facetRows(yield* dual(body, context), yield* dualOnGiven(body, context));
}

function* irredundantByPrograms(given: Description, context: Context): Task<Int32Array> {
  const { constraints, origins } = yield* pointedSystem(given, context, rationalKernel);
  return Int32Array.from(yield* irredundantRows(constraints, context), (index) => origins[index]);
}

/** Up to this width, a hull is not much larger than its input. */
const LOW_WIDTH = 5;
/** Past this one, a hull of generic rows is out of reach, and so large that a single step of it takes seconds. */
const HIGH_WIDTH = 8;
/** The programs cost about the number of rows times that of the irredundant ones. A structured hull may cost far less. */
const FEW_ROWS = 1000;

/** Long numbers in a high dimension mean generic rows. Then a hull is not even tried beside the linear programs. */
export function isHullOutOfReach(rows: Rows): boolean {
  return rows.width > HIGH_WIDTH && hasLongMinors(rows);
}

function* findIrredundant(body: Body, given: Description, context: Context): Task<Int32Array> {
  const route = context.routes.redundancy;
  const [byHull, byPrograms] = [irredundantByHull(body, context), irredundantByPrograms(given, context)];
  if (route) return yield* route === 'programs' ? byPrograms : byHull;
  const { count, width } = given.rows;
  if (isHullKnown(body) || width <= LOW_WIDTH) return yield* byHull;
  if (count <= FEW_ROWS && isHullOutOfReach(given.rows)) return yield* byPrograms;
  const favoursPrograms = width > HIGH_WIDTH && count <= FEW_ROWS;
  return yield* inTurns([
    { task: byHull, weight: () => (favoursPrograms ? 1 / 4 : 1) },
    { task: byPrograms, handicap: 10 },
  ]);
}

function checkVertices({ rows }: Description, vertices: Int32Array): void {
  const row = leadingWith(1, rows).findIndex((index, place) => vertices[place] !== index) + 1;
  if (row > 0)
    throw new InputError('this point is not a vertex, or repeats one; use fromPoints', { part: 'vertices', row });
}

/** The indices of the description's rows that are extreme rays or facets, with a polytope's points before its rays. */
export const irredundant = kept('irredundant', function* (body, context): Task<Int32Array> {
  const given = yield* description(body, context);
  const indices = yield* findIrredundant(body, given, context);
  if (given.side === 'constraints' || body.definition.kind === 'cone') return indices;
  const points = indices.filter((index) => signAt(given.rows, index, 0) > 0);
  if (body.definition.pointsAreVertices) checkVertices(given, points);
  const directions = indices.filter((index) => signAt(given.rows, index, 0) === 0);
  indices.set(directions, points.length);
  indices.set(points);
  return indices;
});

function* rowsOfSide(side: Description['side'], body: Body, context: Context): Task<Rows> {
  const given = yield* description(body, context);
  if (given.side === side) return selectRows(given.rows, yield* irredundant(body, context));
  const { rays } = yield* dual(body, context);
  if (body.definition.pointsAreVertices) yield* irredundant(body, context);
  return rays;
}

/** The primitive extreme rays of the body's cone, modulo its lineality: a polytope's vertices, and then its rays. */
export const coneRays = kept('cone rays', (body, context) => rowsOfSide('generators', body, context));

/** The facets of the body's cone. For a polytope they may include x0 >= 0, which users do not see. */
export const coneFacets = kept('cone facets', (body, context) => rowsOfSide('constraints', body, context));

/** For each of `coneFacets`, which of `coneRays` lie on it. */
export const coneIncidence = kept('cone incidence', function* (body, context): Task<Incidence> {
  const onGiven = selectSets(yield* dualOnGiven(body, context), yield* irredundant(body, context));
  return (yield* description(body, context)).side === 'constraints' ? onGiven : transposeIncidence(onGiven);
});

/** Homogeneous: each leads with its positive denominator. A cone has none. */
export const vertices = kept('vertices', function* (body, context): Task<Rows> {
  const all = yield* coneRays(body, context);
  return filterRows(all, (index) => body.definition.kind === 'polytope' && signAt(all, index, 0) > 0);
});

/** A polytope's lead with 0. */
export const rays = kept('rays', function* (body, context): Task<Rows> {
  const all = yield* coneRays(body, context);
  return filterRows(all, (index) => body.definition.kind === 'cone' || signAt(all, index, 0) === 0);
});

/** The place of x0 >= 0 among `coneFacets`, or -1. */
export function* farFacet(body: Body, context: Context): Task<number> {
  if (body.definition.kind === 'cone') return -1;
  const { side, orthogonal } = yield* description(body, context);
  if (side === 'constraints') return (yield* irredundant(body, context))[0] === 0 ? 0 : -1;
  const all = yield* coneFacets(body, context);
  const far = reduceModuloSpan(unitVector(all.width, 0), orthogonal);
  const place = partitionPoint(all.count, (index) => compareVectors(rowAt(all, index), far) < 0);
  return place < all.count && compareVectors(rowAt(all, place), far) === 0 ? place : -1;
}

export const facets = kept('facets', function* (body, context): Task<Rows> {
  const all = yield* coneFacets(body, context);
  const far = yield* farFacet(body, context);
  return far < 0 ? all : filterRows(all, (index) => index !== far);
});

export const HULL = {
  vertices: described(vertices, {
    box: boxPoints,
    jobs: [pairSearch, orbitJobs, searchJobs],
    isDistributed: true,
    title: 'Vertices',
  }),
  rays: described(rays, { box: boxVectors, isDistributed: true }),
  facets: described(facets, { box: boxForms, isDistributed: true, title: 'Facets' }),
};
