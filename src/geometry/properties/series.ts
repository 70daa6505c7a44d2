// A polytope's Ehrhart series, which is the Hilbert series of the cone over it; a graded cone's Hilbert series; and
// what follows from them.
import { commonDegree } from '../../algorithms/cones/graded-cone.js';
import { seriesByPyramids } from '../../algorithms/series/by-pyramids.js';
import { factorBinomials } from '../../algorithms/series/cyclotomic.js';
import { seriesJobs } from '../../algorithms/series/half-open.js';
import { seriesOf } from '../../algorithms/series/index.js';
import { type Samples, samplesOf } from '../../algorithms/series/quasi-polynomial.js';
import { type RationalFunction, ZERO, checkLength, numeratorOver } from '../../algorithms/series/rational-function.js';
import { shardOfSeries } from '../../algorithms/series/shards.js';
import { Prospect } from '../../algorithms/symmetry/routes.js';
import type { Context } from '../../tasks/context.js';
import type { Shard } from '../../tasks/jobs.js';
import type { Task } from '../../tasks/task.js';
import { type Body, kept } from '../body.js';
import { atOnce, copied, described } from '../descriptor.js';
import { QuasiPolynomial } from '../quasi-polynomial.js';
import { RationalSeries } from '../rational-series.js';
import { dag, requireBounded } from './faces.js';
import { gradedForm, hullIn } from './normal-form.js';

/** In lowest terms. That of the empty polytope is 0, and that of a cone without rays is 1. */
export const series = kept('series', function* (body, context): Task<RationalFunction> {
  yield* requireBounded(body, 'Ehrhart series', context);
  const form = yield* gradedForm(body, context);
  if (form.dimension === 0) return { numerator: body.definition.kind === 'cone' ? [1n] : [], denominator: new Map() };
  const [hull, prospect] = [hullIn(form, body, context), new Prospect()];
  const symmetric = seriesByPyramids(form, form.level, prospect, context);
  const found = yield* prospect.beside(hull, symmetric, { rank: form.dimension, choice: 'series' }, context);
  return 'rays' in found ? yield* seriesOf(found, form.level, () => dag(body, context), context) : found;
});

/** One of several rational functions that add up to the series. */
export function* seriesShard(body: Body, shard: Shard, context: Context): Task<RationalFunction> {
  yield* requireBounded(body, 'Ehrhart series', context);
  const form = yield* gradedForm(body, context);
  if (form.dimension === 0) return shard.index === 0 ? yield* series(body, context) : ZERO;
  const cone = yield* hullIn(form, body, context);
  return yield* shardOfSeries(cone, form.level, yield* dag(body, context), shard, context);
}

export const quasiPolynomial = kept('quasi-polynomial', function* (body, context): Task<Samples> {
  return samplesOf(yield* series(body, context), context);
});

/** The series' numerator over (1 - t^q)^(dimension + 1), where q is the least common denominator of the vertices. */
export const hStarVector = kept('h*-vector', function* (body, context): Task<bigint[]> {
  yield* requireBounded(body, 'Ehrhart series', context);
  const form = yield* gradedForm(body, context);
  if (form.dimension === 0) return [...(yield* series(body, context)).numerator];
  const q = form.level * commonDegree(yield* hullIn(form, body, context));
  checkLength(q * BigInt(form.dimension), 'h*-vector', context);
  const binomials = factorBinomials(new Array<number>(form.dimension).fill(Number(q)));
  return numeratorOver(yield* series(body, context), binomials);
});

const boxSeries = atOnce((reduced: RationalFunction) => new RationalSeries(reduced));
const boxPolynomial = atOnce((samples: Samples) => new QuasiPolynomial(samples));

export const SERIES = {
  ehrhartSeries: described(series, {
    growsWith: 'period',
    isDistributed: true,
    box: boxSeries,
    jobs: [seriesJobs],
    title: 'Ehrhart series',
  }),
  hilbertSeries: described(series, { growsWith: 'period', isDistributed: true, box: boxSeries }),
  ehrhartPolynomial: described(quasiPolynomial, { growsWith: 'period', isDistributed: true, box: boxPolynomial }),
  hilbertPolynomial: described(quasiPolynomial, { growsWith: 'period', isDistributed: true, box: boxPolynomial }),
  hStarVector: described(hStarVector, { growsWith: 'period', isDistributed: true, box: copied }),
};
