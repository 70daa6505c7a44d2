// The Hilbert basis of a cone, or of the cone over a polytope, and the questions that it answers.
import { completionJobs } from '../../algorithms/hilbert/completion.js';
import { type Summand, summandsOf } from '../../algorithms/hilbert/decompose.js';
import { irreducibles } from '../../algorithms/hilbert/index.js';
import { pyramidJobs } from '../../algorithms/hilbert/pyramids.js';
import { reductionJobs } from '../../algorithms/hilbert/reduction.js';
import { DomainError, InputError } from '../../errors.js';
import { multiplyRows, sortRows } from '../../kernels/rows/index.js';
import { reduceModuloLattice } from '../../linalg/hermite.js';
import { type Vector, dot } from '../../linalg/vectors.js';
import { type Rows, RowsBuilder, noRows, rowAt, toMatrix } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { type Body, kept } from '../body.js';
import { boxForms } from '../boxing.js';
import { described } from '../descriptor.js';
import { description, equationSpan } from './description.js';
import { coneFacets, coneRays, isHullKnown } from './hull.js';
import { type NormalForm, normalForm, sidesIn } from './normal-form.js';

const STEP = 1024;

/** The context in which the user's choice of algorithm holds. */
export function withAlgorithm(context: Context, algorithm: unknown = 'auto'): Context {
  if (algorithm === 'auto') return context;
  if (algorithm !== 'primal' && algorithm !== 'dual') {
    throw new InputError(`expected auto, primal or dual, not ${String(algorithm)}`, { part: 'algorithm' });
  }
  return { ...context, routes: { ...context.routes, hilbert: algorithm } };
}

/** The normal form's lattice vectors as the body's: reduced modulo the lineality, and in lexicographic order. */
function* canonicalVectors(rows: Rows, { basis, lineality }: NormalForm, context: Context): Task<Rows> {
  const width = basis[0].length;
  const vectors = yield* multiplyRows(rows, basis, width, context);
  if (lineality.length === 0) return yield* sortRows(vectors, context);
  const reduced = new RowsBuilder(width, vectors.count);
  for (let index = 0; index < vectors.count; index++) {
    reduced.pushRow(reduceModuloLattice(rowAt(vectors, index), lineality));
    if (index % STEP === 0) yield;
  }
  return yield* sortRows(reduced.finish(), context);
}

/** The Hilbert basis, or if `truncated`, those of a polytope's elements whose y0 in the normal form is at most 1. */
export function* irreducibleVectors(body: Body, truncated: boolean, context: Context): Task<Rows> {
  const form = yield* normalForm(body, context);
  if (form.dimension === 0) return noRows(body.definition.width);
  const findHull = (): Task<{ rays: Rows; facets: Rows }> => sidesIn(form, body, context);
  const { side, rows } = form;
  const hull = side === 'generators' || isHullKnown(body) ? yield* findHull() : undefined;
  const problem = { side, inequalities: hull?.facets ?? rows, hull, findHull, truncated };
  return yield* canonicalVectors(yield* irreducibles(problem, context), form, context);
}

/** Modulo the lineality. A polytope's rows are homogeneous, and lead with their level. */
export const hilbertBasis = kept('hilbertBasis', (body, context) => irreducibleVectors(body, false, context));

/** A basis of the lattice vectors of the lineality, which with the Hilbert basis generate the cone's lattice points. */
export function* latticeLineality(body: Body, context: Context): Task<readonly Vector[]> {
  return (yield* normalForm(body, context)).lineality;
}

/** For polytopes: whether the Hilbert basis is made of lattice points, which takes a bounded lattice polytope. */
export const isNormal = kept('isNormal', function* (body, context): Task<boolean> {
  const areLatticePoints = (rows: Rows): boolean =>
    rows.count === 0 || (rowAt(rows, 0)[0] === 1n && rowAt(rows, rows.count - 1)[0] === 1n);
  if ((yield* latticeLineality(body, context)).length > 0) return false;
  if (!areLatticePoints(yield* sortRows(yield* coneRays(body, context), context))) return false;
  return areLatticePoints(yield* hilbertBasis(body, context));
});

/** Writes an integer vector of the body's width as a sum. One outside the cone or its lattice is a DomainError. */
export function* decompose(body: Body, vector: Vector, context: Context): Task<Summand[]> {
  const given = yield* description(body, context);
  const inequalities = toMatrix(given.side === 'constraints' ? given.rows : yield* coneFacets(body, context));
  if (inequalities.some((form) => dot(form, vector) < 0n) || equationSpan(given).some((form) => dot(form, vector))) {
    throw new DomainError('the vector is not in the cone');
  }
  const basis = yield* hilbertBasis(body, context);
  const summands = yield* summandsOf(vector, basis, yield* latticeLineality(body, context), inequalities);
  if (!summands) throw new DomainError("the vector is not in the cone's lattice");
  return summands;
}

export const HILBERT_BASIS = {
  hilbertBasis: described(hilbertBasis, {
    box: boxForms,
    options: ['algorithm'],
    growsWith: 'entries',
    jobs: [pyramidJobs, reductionJobs, completionJobs],
    isDistributed: true,
    title: 'Hilbert basis',
  }),
};
