// The Hilbert series of a graded cone: the numbers of its lattice points by degree, as a rational function.
import type { Context } from '../../tasks/context.js';
import { type Forecast, type Rival, race } from '../../tasks/rivals.js';
import { type Task, inTurns } from '../../tasks/task.js';
import { countDilations, estimateCost, expectedOfCones } from '../barvinok/index.js';
import { vertexConesOf } from '../barvinok/vertex-cones.js';
import { type Dilate, asDilate } from '../cones/dilate.js';
import { type GradedCone, commonDegree } from '../cones/graded-cone.js';
import type { TriangulationDag } from '../cones/triangulation.js';
import { type Powers, degreeOf, expand } from './cyclotomic.js';
import { seriesByDilations } from './dilations.js';
import { estimateWork, seriesBySimplices } from './half-open.js';
import { polesOf } from './poles.js';
import { samplesOf, valueAt } from './quasi-polynomial.js';
import { type RationalFunction, checkLength, lowestTerms, stretch } from './rational-function.js';
import { seriesWeights } from './routes.js';

/** Half-open simplices, in turns with counts of the dilations where those may be quicker. */
function* byVolume(
  cone: GradedCone,
  dag: TriangulationDag,
  forecast: Forecast,
  context: Context,
): Task<RationalFunction> {
  const work = estimateWork(cone.rays, dag, context);
  const weights = seriesWeights(cone.rays.width, commonDegree(cone), work, context);
  if (weights.dilations === 0)
    return yield* forecast.commit(work, (context) => seriesBySimplices(cone.rays, dag, context));
  forecast.atMost(work);
  const contenders = [
    { task: seriesBySimplices(cone.rays, dag, context), weight: () => weights.simplices },
    { task: seriesByDilations(cone, context), weight: () => weights.dilations },
  ];
  return yield* inTurns(contenders.filter(({ weight }) => weight() > 0));
}

/** The numerator is shorter than the denominator, so as many counts as its degree determine it, from degree 0 on. */
function fromCounts(counts: readonly bigint[], denominator: Powers): RationalFunction {
  return { numerator: expand(counts, denominator, counts.length), denominator };
}

/** From the series of the small polytope. */
function* ofDilate(
  series: RationalFunction,
  { factor }: Dilate,
  denominator: Powers,
  context: Context,
): Task<RationalFunction> {
  const [samples, length] = [samplesOf(series, context), degreeOf(denominator)];
  const counts: bigint[] = [];
  while (counts.length < length) {
    counts.push(valueAt(samples, factor * BigInt(counts.length)));
    yield;
  }
  return fromCounts(counts, denominator);
}

/** One pass over the cones counts many dilations. */
function* byCones(cone: GradedCone, denominator: Powers, forecast: Forecast, context: Context): Task<RationalFunction> {
  const length = degreeOf(denominator);
  checkLength(length, 'series', context);
  const cones = yield* vertexConesOf(cone, context);
  const cost = estimateCost(cones, length - 1, context);
  const counts = yield* forecast.commit(cost, (context) => countDilations(cones, length - 1, context));
  return fromCounts([1n, ...counts], denominator);
}

/** In t^step and in lowest terms, and so the same on every route. The DAG is the cone's own triangulation. */
export function* seriesOf(
  cone: GradedCone,
  step: bigint,
  findDag: () => Task<TriangulationDag>,
  context: Context,
): Task<RationalFunction> {
  const poles = polesOf(cone, step, context);
  const volume: Rival<RationalFunction> = {
    *start(forecast) {
      const dilate = context.routes.series ? undefined : asDilate(cone);
      const series = yield* byVolume(dilate?.small ?? cone, yield* findDag(), forecast, context);
      return dilate ? yield* ofDilate(series, dilate, poles, context) : series;
    },
  };
  const cones = { start: (forecast: Forecast) => byCones(cone, poles, forecast, context), expected: expectedOfCones };
  const route = cone.rays.width === 1 ? 'simplices' : context.routes.series;
  const found = yield* race(route ? [route === 'cones' ? cones : volume] : [volume, cones], context);
  return stretch(yield* lowestTerms(found), Number(step), context);
}
