// Volumes and the centroid. The algorithms measure the section y0 = 1 of the graded normal form, which is the body's
// own section dilated by the form's level.
import { multiplicityFrom } from '../../algorithms/volume/by-pyramids.js';
import { searchJobs } from '../../algorithms/volume/by-search.js';
import { vertexJobs } from '../../algorithms/volume/by-vertices.js';
import { centroidDirection } from '../../algorithms/volume/descent.js';
import { shardOfMultiplicity } from '../../algorithms/volume/shards.js';
import { signedJobs } from '../../algorithms/volume/signed-sum.js';
import { volumeJobs } from '../../algorithms/volume/simplex-sums.js';
import { DomainError } from '../../errors.js';
import { determinant } from '../../linalg/echelon.js';
import { vectorTimes } from '../../linalg/vectors.js';
import { abs, factorial } from '../../numbers/integers.js';
import { type Ratio, ratio, toFraction } from '../../numbers/ratio.js';
import type { Context } from '../../tasks/context.js';
import type { Shard } from '../../tasks/jobs.js';
import type { Task } from '../../tasks/task.js';
import { type Body, kept } from '../body.js';
import { atOnce, described } from '../descriptor.js';
import { dag, requireBounded } from './faces.js';
import { gradedForm, hullIn } from './normal-form.js';

/** Reduces crosswise, since a volume can be far longer than the factor. */
function times(a: Ratio, b: Ratio): Ratio {
  const [left, right] = [ratio(a.numerator, b.denominator), ratio(b.numerator, a.denominator)];
  return { numerator: left.numerator * right.numerator, denominator: left.denominator * right.denominator };
}

/** A shard has a part of the lattice volume. */
export function* latticeVolumeOf(body: Body, shard: Shard | undefined, context: Context): Task<Ratio> {
  yield* requireBounded(body, 'volume', context);
  const form = yield* gradedForm(body, context);
  if (form.dimension === 0) return ratio(body.definition.kind === 'cone' && !shard?.index ? 1n : 0n);
  const hull = hullIn(form, body, context);
  const dilated = yield* shard
    ? shardOfMultiplicity(form, hull, shard, context)
    : multiplicityFrom(form, hull, context);
  return times(dilated, ratio(1n, form.level ** BigInt(form.dimension - 1)));
}

/**
 * In the lattice parallel to the affine hull, where a unimodular simplex has volume 1. For a cone, that of its section
 * at degree 1: its multiplicity.
 */
export const latticeVolume = kept('lattice volume', (body, context) => latticeVolumeOf(body, undefined, context));

/** From a full-dimensional polytope's lattice volume, or from a part of it. */
export function* asEuclidean(inLattice: Ratio, body: Body, context: Context): Task<Ratio> {
  const { basis, dimension, level } = yield* gradedForm(body, context);
  return times(inLattice, ratio(abs(determinant(basis)), level * factorial(dimension - 1)));
}

/** A polytope's Euclidean volume in its ambient space, which is 0 if it is flat. */
export const volume = kept('volume', function* (body, context): Task<Ratio> {
  yield* requireBounded(body, 'volume', context);
  if ((yield* gradedForm(body, context)).dimension < body.definition.width) return ratio(0n);
  return yield* asEuclidean(yield* latticeVolume(body, context), body, context);
});

/** A polytope's centre of mass, within its affine hull. */
export const centroid = kept('centroid', function* (body, context): Task<Ratio[]> {
  yield* requireBounded(body, 'centroid', context);
  const form = yield* gradedForm(body, context);
  if (form.dimension === 0) throw new DomainError('the polytope is empty, so it has no centroid');
  const cone = yield* hullIn(form, body, context);
  const direction = yield* centroidDirection(cone, yield* dag(body, context), context);
  const [denominator, ...numerators] = vectorTimes(direction, form.basis, body.definition.width);
  return numerators.map((numerator) => ratio(numerator, denominator));
});

export const VOLUMES = {
  volume: described(volume, {
    box: atOnce(toFraction),
    isDistributed: true,
    jobs: [volumeJobs, signedJobs, searchJobs, vertexJobs],
    title: 'Volume',
  }),
  latticeVolume: described(latticeVolume, { box: atOnce(toFraction), isDistributed: true }),
  multiplicity: described(latticeVolume, { box: atOnce(toFraction), isDistributed: true }),
  centroid: described(centroid, { box: atOnce((point) => point.map(toFraction)) }),
};
