// The least lists from which all lattice points of a polyhedron arise: each is one of the points, plus a sum of the rays,
// plus a lattice vector of the lineality. Points and rays are the Hilbert basis of its cone at the levels 1 and 0.
import { zeros } from '../../linalg/vectors.js';
import { type Rows, filterRows, noRows, rowAt, rowsOf, signAt } from '../../numbers/rows.js';
import { partitionPoint } from '../../numbers/search.js';
import type { Task } from '../../tasks/task.js';
import { kept } from '../body.js';
import { hilbertBasis, irreducibleVectors } from './hilbert-basis.js';
import { normalForm } from './normal-form.js';

/** A polytope's rows are homogeneous. Without a lattice point, all three are empty. */
export interface LatticeGenerators {
  readonly points: Rows;
  readonly rays: Rows;
  readonly lineality: Rows;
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
  const elements = hilbertBasis.peek(body) ?? (yield* irreducibleVectors(body, true, context));
  const end = partitionPoint(elements.count, (index) => rowAt(elements, index)[0] <= 1n);
  const points = filterRows(elements, (index) => index < end && signAt(elements, index, 0) > 0);
  const rays = filterRows(elements, (index) => signAt(elements, index, 0) === 0);
  return points.count === 0 ? none : { points, rays, lineality };
});
