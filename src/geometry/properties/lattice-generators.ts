// The least lists from which all lattice points of a polyhedron arise: each is one of the points, plus a sum of the
// rays, plus a lattice vector of the lineality. Points and rays are the Hilbert basis of its cone at levels 1 and 0.
import { zeros } from '../../linalg/vectors.js';
import { type Rows, RowsBuilder, filterRows, noRows, rowAt, rowsOf, signAt } from '../../numbers/rows.js';
import { partitionPoint } from '../../numbers/search.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { type Body, kept } from '../body.js';
import { boxVectors, savable } from '../boxing.js';
import { described } from '../descriptor.js';
import { isBounded } from './description.js';
import { hilbertBasis, irreducibleVectors } from './hilbert-basis.js';
import { latticePoints } from './lattice-points.js';
import { normalForm } from './normal-form.js';

const STEP = 4096;

/** A polytope's rows are homogeneous. Without a lattice point, all three are empty. */
export interface LatticeGenerators {
  readonly points: Rows;
  readonly rays: Rows;
  readonly lineality: Rows;
}

/** A polytope's lattice points, each after a 1. Lifting finds them much sooner than a Hilbert basis does. */
function* homogeneousPoints(body: Body, context: Context): Task<Rows> {
  const plain = yield* latticePoints(body, context);
  const points = new RowsBuilder(plain.width + 1, plain.count);
  for (let index = 0; index < plain.count; index++) {
    points.push(1n);
    for (const entry of rowAt(plain, index)) points.push(entry);
    if (index % STEP === 0) yield;
  }
  return points.finish();
}

/** The Hilbert basis in lexicographic order, at least up to level 1. */
function* lowElements(body: Body, context: Context): Task<Rows> {
  const known = hilbertBasis.peek(body);
  if (known) return known;
  if (!context.routes.hilbert && (yield* isBounded(body, context))) return yield* homogeneousPoints(body, context);
  return yield* irreducibleVectors(body, true, context);
}

export const latticeGenerators = kept('latticeGenerators', function* (body, context): Task<LatticeGenerators> {
  const { kind, width } = body.definition;
  const form = yield* normalForm(body, context);
  const lineality = rowsOf(form.lineality, width);
  if (kind === 'cone') {
    return { points: rowsOf([zeros(width)], width), rays: yield* hilbertBasis(body, context), lineality };
  }
  const none = { points: noRows(width), rays: noRows(width), lineality: noRows(width) };
  if (form.level !== 1n) return none;
  const elements = yield* lowElements(body, context);
  const end = partitionPoint(elements.count, (index) => rowAt(elements, index)[0] <= 1n);
  const points = filterRows(elements, (index) => index < end && signAt(elements, index, 0) > 0);
  const rays = filterRows(elements, (index) => signAt(elements, index, 0) === 0);
  return points.count === 0 ? none : { points, rays, lineality };
});

export const LATTICE_GENERATORS = {
  latticeGenerators: described(latticeGenerators, {
    *box({ points, rays, lineality }, context, owner) {
      const box = (rows: Rows): Task<bigint[][]> => boxVectors(rows, context, owner);
      return savable({ points: yield* box(points), rays: yield* box(rays), lineality: yield* box(lineality) });
    },
    options: ['algorithm'],
    growsWith: 'entries',
  }),
};
