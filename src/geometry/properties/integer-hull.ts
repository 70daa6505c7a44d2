// The integer hull: the convex hull of a body's lattice points.
import { areIntegral, integerHullGenerators } from '../../algorithms/lattice/integer-hull.js';
import { mapDirections, sortRows } from '../../kernels/rows/index.js';
import { reduceModuloSpan } from '../../linalg/echelon.js';
import { reduceModuloLattice } from '../../linalg/hermite.js';
import { identity } from '../../linalg/vectors.js';
import { type Rows, noRows, rowsOf, toMatrix } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { type Body, kept } from '../body.js';
import type { Definition } from '../definition.js';
import { type Owner, atOnce, described } from '../descriptor.js';
import { coneRays } from './hull.js';
import { sliceOf } from './lattice-points.js';
import { type NormalForm, inCoordinates, normalForm } from './normal-form.js';

function* generatorsIn(form: NormalForm, body: Body, context: Context): Task<Rows> {
  if (form.level !== 1n) return noRows(form.dimension);
  const isForced = context.routes.integerHull;
  if (form.side === 'generators' && !isForced && areIntegral(form.rows)) return form.rows;
  function* vertices(): Task<Rows> {
    return yield* inCoordinates(yield* coneRays(body, context), 'generators', form, context);
  }
  return yield* integerHullGenerators(yield* sliceOf(form, identity(form.dimension), body, context), vertices, context);
}

/**
 * A definition by generators in lexicographic order, which its vertices and rays then keep. Where there are lines, each
 * vertex is the one lattice point on its line that is reduced modulo them. A cone is its own integer hull.
 */
export const integerHull = kept('integerHull', function* (body, context): Task<Definition> {
  const { kind, width, sublattice } = body.definition;
  if (kind === 'cone') return body.definition;
  const form = yield* normalForm(body, context);
  const { basis, lineality } = form;
  let rays = yield* mapDirections(yield* generatorsIn(form, body, context), basis, width, context);
  if (lineality.length > 0) {
    const reduced = toMatrix(rays).map((row) =>
      (row[0] === 0n ? reduceModuloSpan : reduceModuloLattice)(row, lineality),
    );
    rays = rowsOf(reduced, width);
  }
  const generators = { rays: yield* sortRows(rays, context), lines: rowsOf(lineality, width) };
  return { kind, width, generators, sublattice };
});

/** Each object has one integer hull, which keeps what is found out about it. */
const hulls = new WeakMap<Owner, Owner>();

export const INTEGER_HULL = {
  integerHull: described(integerHull, {
    box: atOnce((hull, owner) => hulls.get(owner) ?? hulls.set(owner, owner.derive(hull)).get(owner)!),
    growsWith: 'entries',
  }),
};
