// The vertices, rays or facets of a body as a stream or in shards. Each row is written as hull.ts writes it.
import { rowOrderOf } from '../../algorithms/hull/dualize.js';
import { type RayPlan, listRays, planOfKnown, planRays, streamRays } from '../../algorithms/hull/stream.js';
import { type System, systemOf } from '../../algorithms/hull/system.js';
import { sortedOrder } from '../../kernels/rows/index.js';
import { reduceModuloSpan } from '../../linalg/echelon.js';
import { compareVectors, unitVector } from '../../linalg/vectors.js';
import { sign } from '../../numbers/integers.js';
import { type Rows, filterRows, noRows, rowAt, selectRows, signAt } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Shard } from '../../tasks/jobs.js';
import type { Task } from '../../tasks/task.js';
import type { Body } from '../body.js';
import { description, isBounded } from './description.js';
import { facets, rays, vertices } from './hull.js';

export type HullList = 'vertices' | 'rays' | 'facets';

interface Plan extends RayPlan {
  /** Whether the rows are the user's, in their order. */
  readonly isGiven?: boolean;
  /** Leaves out the rays of the cone that do not belong in the list. */
  readonly sift: (rows: Rows) => Rows;
}

const keepAll = (rows: Rows): Rows => rows;
const keepPoints = (rows: Rows): Rows => filterRows(rows, (index) => signAt(rows, index, 0) > 0);

/** Leaves out x0 >= 0. */
function withoutFarFacet({ rows: { width }, orthogonal }: System): Plan['sift'] {
  const far = reduceModuloSpan(unitVector(width, 0), orthogonal);
  const signs = far.map(sign);
  const isFar = (rows: Rows, index: number): boolean =>
    signs.every((sign, column) => signAt(rows, index, column) === sign) &&
    compareVectors(rowAt(rows, index), far) === 0;
  return (rows) => filterRows(rows, (index) => !isFar(rows, index));
}

/** Undefined for the lists that the kind of body rules out. */
function* planOf(list: HullList, body: Body, shard: Shard | undefined, context: Context): Task<Plan | undefined> {
  const isCone = body.definition.kind === 'cone';
  if (isCone ? list === 'vertices' : list === 'rays' && (yield* isBounded(body, context))) return undefined;
  const given = yield* description(body, context);
  if ((given.side === 'constraints') === (list === 'facets')) {
    const rows = yield* { vertices, rays, facets }[list](body, context);
    return { ...planOfKnown(rows, shard), isGiven: true, sift: keepAll };
  }
  if (isCone) return { ...(yield* planRays(given, list, shard, context)), sift: keepAll };
  if (list === 'rays') {
    // The recession cone has a search of its own, so that neither list has to wait in memory for the other.
    const recession = yield* systemOf(given.rows, [...given.linear, unitVector(given.rows.width, 0)], context);
    return { ...(yield* planRays(recession, list, shard, context)), sift: keepAll };
  }
  const sift = list === 'vertices' ? keepPoints : withoutFarFacet(given);
  return { ...(yield* planRays(given, list, shard, context)), sift };
}

function* batchesOf(plan: Plan, context: Context): Generator<Rows, void> {
  for (const batch of streamRays(plan, context)) yield plan.sift(batch);
}

/** Plans a stream of batches, each of one short step. Undefined for a cone's vertices, and for a bounded body's rays. */
export function* streamHull(
  list: HullList,
  body: Body,
  shard: Shard | undefined,
  context: Context,
): Task<Iterable<Rows> | undefined> {
  const plan = yield* planOf(list, body, shard, context);
  return plan && batchesOf(plan, context);
}

/** The rows of that stream, in the order that they have in the whole list. */
export function* shardOfHull(list: HullList, body: Body, shard: Shard, context: Context): Task<Rows> {
  const plan = yield* planOf(list, body, shard, context);
  if (!plan) return noRows(body.definition.width);
  const rows = plan.sift(yield* listRays(plan, context));
  return plan.isGiven ? rows : selectRows(rows, yield* sortedOrder(rows, rowOrderOf(list), context));
}
