// The orbits of a body's vertices, rays and facets under its group, each by its least row. The side that was not given is
// not listed, unless that has been done or group.ts needs it.
import type Fraction from 'fraction.js';
import { type RayKind, rowOrderOf } from '../../algorithms/hull/dualize.js';
import { facetOrbits } from '../../algorithms/hull/symmetric/decomposition.js';
import { leadingWith, pointedSystem } from '../../algorithms/hull/system.js';
import { expandOrbits } from '../../algorithms/symmetry/expansion.js';
import { type FacetOrbits, actionOn, selectOrbits } from '../../algorithms/symmetry/facet-orbits.js';
import { keepsLattice } from '../../algorithms/symmetry/lattice-group.js';
import { leastRows } from '../../algorithms/symmetry/least.js';
import { orbitLeaders } from '../../algorithms/symmetry/permutations.js';
import { mapDirections, sortedOrder } from '../../kernels/rows/index.js';
import { type ScaledMatrix, inverse, reduceModuloSpan } from '../../linalg/echelon.js';
import { compareVectors, matrixTimes, transpose, unitVector } from '../../linalg/vectors.js';
import { transposeIncidence } from '../../numbers/incidence.js';
import {
  type Rows,
  concatRows,
  indicesWhere,
  noRows,
  rowAt,
  rowsOf,
  selectRows,
  signAt,
  toMatrix,
} from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { type Body, kept } from '../body.js';
import { boxForms, boxPoints, boxVectors, savable } from '../boxing.js';
import { type Descriptor, type Owner, described } from '../descriptor.js';
import { description } from './description.js';
import { type Action, actionOf } from './group.js';
import { coneFacets, coneIncidence, coneRays, isHullKnown } from './hull.js';
import { coordinateMap, normalForm } from './normal-form.js';

/**
 * An orbit of vertices, rays or facets.
 *
 * @example
 * ```js
 * crossPolytope(3).facetOrbits(); // [{ representative: [1n, -1n, -1n, -1n], size: 8n }]
 * ```
 */
export interface Orbit<Entry = bigint> {
  /** Its lexicographically least member. */
  readonly representative: Entry[];
  /** The number of its members. */
  readonly size: bigint;
}

export interface Orbits {
  /** The least of each, in the order of computed rows. */
  readonly rows: Rows;
  readonly sizes: readonly bigint[];
}

/** A smaller orbit is listed to find its least row. */
const LARGE_ORBIT = 1 << 14;

function selected({ rows, sizes }: Orbits, indices: Int32Array): Orbits {
  return { rows: selectRows(rows, indices), sizes: Array.from(indices, (index) => sizes[index]) };
}

/** Of all rows of some orbits, which the labels tell apart. */
function* leastOfEach(rows: Rows, labels: Int32Array, kind: RayKind, context: Context): Task<Orbits> {
  const sizes = new Int32Array(rows.count);
  const least = (yield* sortedOrder(rows, rowOrderOf(kind), context)).filter((index) => sizes[labels[index]]++ === 0);
  return { rows: selectRows(rows, least), sizes: Array.from(least, (index) => BigInt(sizes[labels[index]])) };
}

/**
 * The rows of the side that was not given are the primitive vectors of a lattice, which need not be the normal form's.
 * Where the group does not keep it, rows of one orbit differ in their scale, and only points compare without a list.
 */
function* leastOfDual(
  orbits: FacetOrbits,
  { side, group }: Action,
  kind: RayKind,
  body: Body,
  context: Context,
): Task<Orbits> {
  const { width } = body.definition;
  const form = yield* normalForm(body, context);
  const rank = form.dimension;
  const { basis } = yield* pointedSystem(yield* description(body, context), context);
  const change = matrixTimes(
    basis,
    side === 'generators' ? transpose(form.basis, width) : coordinateMap(form, width).numerators,
    rank,
  );
  const back = inverse(change)!;
  const toRow = matrixTimes(back.numerators, basis, width);
  const keepsScales = yield* keepsLattice(group, ({ numerators, denominator }: ScaledMatrix) => {
    const conjugate = matrixTimes(matrixTimes(change, transpose(numerators, rank), rank), back.numerators, rank);
    return conjugate.flat().every((entry) => entry % (denominator * back.denominator) === 0n);
  });
  const { forms, sizes } = orbits;
  const least = context.routes.symmetry === 'recursive' ? 0 : LARGE_ORBIT;
  const isLarge = (orbit: number): boolean =>
    sizes[orbit] > least && (keepsScales || (kind === 'vertices' && signAt(forms, orbit, 0) > 0));
  const large = selectOrbits(orbits, indicesWhere(forms.count, isLarge));
  const found = large.forms.count > 0 ? yield* leastRows(toMatrix(large.forms), group, toRow, context) : undefined;
  const listed = found
    ? selectOrbits(
        orbits,
        indicesWhere(forms.count, (orbit) => !isLarge(orbit)),
      )
    : orbits;
  const all = yield* expandOrbits(listed, group, context);
  const rest = yield* leastOfEach(yield* mapDirections(all.forms, toRow, width, context), all.origins, kind, context);
  if (!found) return rest;
  const rows = concatRows(width, [rowsOf(found, width), rest.rows]);
  return selected(
    { rows, sizes: [...large.sizes, ...rest.sizes] },
    yield* sortedOrder(rows, rowOrderOf(kind), context),
  );
}

function* orbitsOfSide(side: Action['side'], body: Body, context: Context): Task<Orbits> {
  const { kind: bodyKind, width } = body.definition;
  if ((yield* normalForm(body, context)).dimension === 0) return { rows: noRows(width), sizes: [] };
  const kind = side === 'constraints' ? 'facets' : bodyKind === 'polytope' ? 'vertices' : 'rays';
  const action = yield* actionOf(body, context);
  let { generators } = action.group;
  if (side !== action.side) {
    if (!isHullKnown(body) && action.side === (yield* description(body, context)).side) {
      return yield* leastOfDual(
        action.dualOrbits ?? (yield* facetOrbits(action.group, context)),
        action,
        kind,
        body,
        context,
      );
    }
    const incidence = yield* coneIncidence(body, context);
    generators = yield* actionOn(
      side === 'constraints' ? incidence : transposeIncidence(incidence),
      generators,
      context,
    );
  }
  const rows = yield* (side === 'constraints' ? coneFacets : coneRays)(body, context);
  return yield* leastOfEach(rows, orbitLeaders(rows.count, generators), kind, context);
}

const orbitsOfConeRays = kept('orbits of cone rays', (body, context) => orbitsOfSide('generators', body, context));

export function* orbitsOfVertices(body: Body, context: Context): Task<Orbits> {
  const all = yield* orbitsOfConeRays(body, context);
  return selected(all, body.definition.kind === 'polytope' ? leadingWith(1, all.rows) : new Int32Array());
}

export function* orbitsOfRays(body: Body, context: Context): Task<Orbits> {
  const all = yield* orbitsOfConeRays(body, context);
  return body.definition.kind === 'polytope' ? selected(all, leadingWith(0, all.rows)) : all;
}

/** A polytope's x0 >= 0 is an orbit of its own, which users do not see. */
export const orbitsOfFacets = kept('orbits of facets', function* (body, context): Task<Orbits> {
  const all = yield* orbitsOfSide('constraints', body, context);
  const { kind, width } = body.definition;
  if (kind === 'cone') return all;
  const { side, orthogonal } = yield* description(body, context);
  const far = side === 'generators' ? reduceModuloSpan(unitVector(width, 0), orthogonal) : unitVector(width, 0);
  return selected(
    all,
    indicesWhere(all.rows.count, (index) => compareVectors(rowAt(all.rows, index), far) !== 0),
  );
});

function boxOrbits<Entry>(
  box: (rows: Rows, context: Context, owner: Owner) => Task<Entry[][]>,
): Descriptor<Orbits, Orbit<Entry>[]>['box'] {
  return function* ({ rows, sizes }, context, owner) {
    return (yield* box(rows, context, owner)).map((representative, orbit) =>
      savable({ representative, size: sizes[orbit] }),
    );
  };
}

export const ORBITS = {
  vertexOrbits: described(orbitsOfVertices, { box: boxOrbits<Fraction>(boxPoints) }),
  rayOrbits: described(orbitsOfRays, { box: boxOrbits(boxVectors) }),
  facetOrbits: described(orbitsOfFacets, { box: boxOrbits(boxForms) }),
};
