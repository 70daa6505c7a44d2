// The lattice points of a polytope, or those of degree 1 of a graded cone. Here they are plain, without a leading 1.
import { coneJobs } from '../../algorithms/barvinok/jobs.js';
import { boundaryPieces, interiorOf } from '../../algorithms/lattice/boundary.js';
import { countPoints, countShard } from '../../algorithms/lattice/count.js';
import { liftingJobs } from '../../algorithms/lattice/lifting.js';
import { type Capacity, listBoundaryPoints, listPoints } from '../../algorithms/lattice/list.js';
import { infinitelyMany } from '../../algorithms/lattice/points.js';
import type { Region } from '../../algorithms/lattice/region.js';
import { type StreamOptions, findPoint, streamPoints } from '../../algorithms/lattice/stream.js';
import { distinctRows, multiplyRows } from '../../kernels/rows/index.js';
import type { IntegerMatrix, Vector } from '../../linalg/vectors.js';
import { type Rows, concatRows, filterRows, noRows, rowAt, toMatrix } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Shard } from '../../tasks/jobs.js';
import type { Task } from '../../tasks/task.js';
import { type Body, kept } from '../body.js';
import { boxLatticePoints, capacityOfArrays, flatArray } from '../boxing.js';
import { atOnce, described } from '../descriptor.js';
import { coneFacets } from './hull.js';
import { type NormalForm, gradedForm, inCoordinates } from './normal-form.js';

function pointWidth({ definition: { kind, width } }: Body): number {
  return kind === 'polytope' ? width - 1 : width;
}

function imageOf({ basis }: NormalForm, body: Body): IntegerMatrix {
  return body.definition.kind === 'polytope' ? basis.map((row) => row.slice(1)) : basis;
}

/** The slice of a normal form at level 1. Only a body that is given by generators needs a hull for that. */
export function* sliceOf(form: NormalForm, image: IntegerMatrix, body: Body, context: Context): Task<Region> {
  if (form.side === 'constraints') return { rows: toMatrix(form.rows), image };
  const facets = yield* inCoordinates(yield* coneFacets(body, context), 'constraints', form, context);
  return {
    rows: toMatrix(facets),
    image,
    generators: form.rows.count <= 4 * facets.count ? toMatrix(form.rows) : undefined,
  };
}

/** Modulo the lineality. Undefined if the lattice has no vector at level 1. */
export function* regionOf(body: Body, context: Context): Task<Region | undefined> {
  const form = yield* gradedForm(body, context);
  if (form.level !== 1n) return undefined;
  return yield* sliceOf(form, imageOf(form, body), body, context);
}

/** Undefined if the body has lines and no lattice point; with both, it has infinitely many. */
function* withoutLines(region: Region | undefined, body: Body, context: Context): Task<Region | undefined> {
  if (!region || (yield* gradedForm(body, context)).lineality.length === 0) return region;
  if (yield* findPoint(region, context)) throw infinitelyMany();
  return undefined;
}

function* finiteRegionOf(body: Body, context: Context): Task<Region | undefined> {
  return yield* withoutLines(yield* regionOf(body, context), body, context);
}

/**
 * The hull of some corners of a unit cube holds no other lattice point. That spares the facets of 0/1 polytopes, which
 * are often too many to find. Null for any other body.
 */
const cubeCorners = kept('cube corners', function* (body, context): Task<Rows | null> {
  const form = yield* gradedForm(body, context);
  const { level, side, lineality, rows } = form;
  if (level !== 1n || side !== 'generators' || lineality.length > 0 || rows.starts) return null;
  if (context.routes.cubeCorners) return null;
  for (let index = 0; index < rows.count; index++) if (rows.words[index * rows.width] !== 1) return null;
  const points = yield* multiplyRows(rows, imageOf(form, body), pointWidth(body), context);
  const { count, width, words, starts } = points;
  if (starts) return null;
  for (let column = 0; column < width; column++) {
    let [least, greatest] = [Infinity, -Infinity];
    for (let index = 0; index < count; index++) {
      least = Math.min(least, words[index * width + column]);
      greatest = Math.max(greatest, words[index * width + column]);
    }
    if (greatest - least > 1) return null;
  }
  return yield* distinctRows(points, context);
});

/** The points, if they are known without a walk. Shard k of n has those whose index is k modulo n. */
function* cornersIn(shard: Shard | undefined, body: Body, context: Context): Task<Rows | null> {
  const corners = yield* cubeCorners(body, context);
  return corners && shard ? filterRows(corners, (index) => index % shard.count === shard.index) : corners;
}

/** In lexicographic order, in parts. */
export function* listLatticePoints(
  body: Body,
  shard: Shard | undefined,
  context: Context,
  capacity?: Capacity,
): Task<Rows[]> {
  const corners = yield* cornersIn(shard, body, context);
  if (corners) return [corners];
  const region = yield* finiteRegionOf(body, context);
  return region ? yield* listPoints(region, context, shard, capacity) : [];
}

export function* countLatticePoints(body: Body, shard: Shard | undefined, context: Context): Task<bigint> {
  const known = (!shard && latticePoints.peek(body)) || (yield* cornersIn(shard, body, context));
  if (known) return BigInt(known.count);
  const region = yield* finiteRegionOf(body, context);
  if (!region) return 0n;
  return yield* shard ? countShard(region, shard, context) : countPoints(region, context);
}

export const latticePoints = kept('latticePoints', function* (body, context): Task<Rows> {
  return concatRows(pointWidth(body), yield* listLatticePoints(body, undefined, context));
});

/** The same for a caller that wants arrays, which hold fewer. */
function* pointsForArrays(body: Body, context: Context): Task<Rows> {
  if (!latticePoints.peek(body)) {
    const width = pointWidth(body);
    const parts = yield* listLatticePoints(body, undefined, context, capacityOfArrays(width, context));
    latticePoints.set(body, concatRows(width, parts));
  }
  return yield* latticePoints(body, context);
}

export const latticePointCount = kept('countLatticePoints', (body, context) =>
  countLatticePoints(body, undefined, context),
);

/** Those in the relative interior. */
export const interiorLatticePoints = kept('interiorLatticePoints', function* (body, context): Task<Rows> {
  const whole = yield* regionOf(body, context);
  const region = yield* withoutLines(whole && interiorOf(whole), body, context);
  const width = pointWidth(body);
  if (!region) return noRows(width);
  return concatRows(width, yield* listPoints(region, context, undefined, capacityOfArrays(width, context)));
});

/** An unbounded polyhedron may have finitely many, and one with lines may have none. */
export const boundaryLatticePoints = kept('boundaryLatticePoints', function* (body, context): Task<Rows> {
  const [width, region] = [pointWidth(body), yield* regionOf(body, context)];
  if (!region) return noRows(width);
  const { lineality } = yield* gradedForm(body, context);
  if (lineality.length === 0) {
    return concatRows(width, yield* listBoundaryPoints(region, context, capacityOfArrays(width, context)));
  }
  for (const piece of boundaryPieces(region)) yield* withoutLines(piece, body, context);
  return noRows(width);
});

/** Plans a stream of the points in batches. Each batch takes one short step, and may be empty. */
export function* streamLatticePoints(body: Body, options: StreamOptions, context: Context): Task<Iterable<Rows>> {
  const corners = yield* cornersIn(options.shard, body, context);
  if (corners) return [filterRows(corners, (index) => index < (options.limit ?? Infinity))];
  const region = yield* finiteRegionOf(body, context);
  return region ? yield* streamPoints(region, options, context) : [];
}

/** Null if there is none. The body may be unbounded. */
export const someLatticePoint = kept('findLatticePoint', function* (body, context): Task<Vector | null> {
  const corners = yield* cubeCorners(body, context);
  if (corners) return rowAt(corners, 0);
  const region = yield* regionOf(body, context);
  return region ? yield* findPoint(region, context) : null;
});

export const LATTICE_POINTS = {
  latticePoints: described(pointsForArrays, {
    box: boxLatticePoints,
    growsWith: 'entries',
    jobs: [liftingJobs],
    isDistributed: true,
    title: 'Lattice points',
  }),
  latticePointArray: described(latticePoints, { box: flatArray, growsWith: 'entries', isDistributed: true }),
  interiorLatticePoints: described(interiorLatticePoints, { box: boxLatticePoints, growsWith: 'entries' }),
  boundaryLatticePoints: described(boundaryLatticePoints, { box: boxLatticePoints, growsWith: 'entries' }),
  countLatticePoints: described(latticePointCount, { growsWith: 'entries', jobs: [coneJobs], isDistributed: true }),
  findLatticePoint: described(someLatticePoint, { box: atOnce((point) => point?.slice()), growsWith: 'entries' }),
};
