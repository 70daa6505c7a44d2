// The commands `vertices` and `facets`, whose fields other commands print too.
import { InputError } from '../../errors.js';
import type { Body } from '../../geometry/body.js';
import { equations, lineality } from '../../geometry/properties/description.js';
import { facets, rays, vertices } from '../../geometry/properties/hull.js';
import { type HullList, shardOfHull, streamHull } from '../../geometry/properties/hull-streams.js';
import { orbitsOfFacets, orbitsOfRays, orbitsOfVertices } from '../../geometry/properties/orbits.js';
import { type Rows, rowsOf, sliceRows } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import type { Command } from '../command.js';
import type { Field, RowsField } from '../report.js';
import { type StreamFlags, parseLimit, parseShard } from '../stream-flags.js';

interface HullFlags extends StreamFlags {
  readonly orbits?: boolean;
}

type Printed = RowsField['rows'];

/** Under a bare "vertices:" or "rays:", the text would read back as a table or as PANDA's. */
const mark = 'streamed';

/** Makes a list as the flags ask for it, if they ask for a stream or a shard. The lists share the limit. */
function listerFor(body: Body, flags: HullFlags, context: Context): ((list: HullList) => Task<Printed>) | undefined {
  const [shard, limit] = [parseShard(flags.shard), parseLimit(flags.limit)];
  const isStream = flags.stream || limit !== undefined;
  if (!isStream && !shard) return undefined;
  if (flags.orbits) throw new InputError('orbits come whole; leave out --stream, --limit and --shard');
  if (!isStream) return (list) => shardOfHull(list, body, shard!, context);
  let left = limit ?? Infinity;
  function* limited(batches: Iterable<Rows>): Generator<Rows, void> {
    for (const batch of left > 0 ? batches : []) {
      yield batch.count > left ? sliceRows(batch, 0, left) : batch;
      if ((left -= batch.count) <= 0) return;
    }
  }
  return function* (list) {
    const batches = yield* streamHull(list, body, shard, context);
    return batches ? limited(batches) : [];
  };
}

function* fieldsOfGenerators(points: Printed, directions: Printed, body: Body, context: Context): Task<Field[]> {
  const { kind, width } = body.definition;
  return [
    { key: 'vertices', rows: points, points: true, mark, optional: kind === 'cone' },
    { key: 'rays', rows: directions, mark, optional: kind === 'polytope' },
    { key: 'lineality', rows: rowsOf(yield* lineality(body, context), width), optional: true },
  ];
}

function* fieldsOfConstraints(rows: Printed, body: Body, context: Context): Task<Field[]> {
  return [
    { key: 'facets', rows, mark },
    { key: 'equations', rows: rowsOf(yield* equations(body, context), body.definition.width), optional: true },
  ];
}

export function* generatorFields({ body }: { readonly body: Body }, context: Context): Task<Field[]> {
  return yield* fieldsOfGenerators(yield* vertices(body, context), yield* rays(body, context), body, context);
}

export function* constraintFields({ body }: { readonly body: Body }, context: Context): Task<Field[]> {
  return yield* fieldsOfConstraints(yield* facets(body, context), body, context);
}

export const vertexCommand: Command<HullFlags> = function* ({ body, flags }, context) {
  const list = listerFor(body, flags, context);
  if (list) return yield* fieldsOfGenerators(yield* list('vertices'), yield* list('rays'), body, context);
  if (!flags.orbits) return yield* generatorFields({ body }, context);
  const [points, directions] = [yield* orbitsOfVertices(body, context), yield* orbitsOfRays(body, context)];
  const fields = yield* fieldsOfGenerators(points.rows, directions.rows, body, context);
  return [...fields, { key: 'orbitSizes', value: [...points.sizes, ...directions.sizes] }];
};

export const facetCommand: Command<HullFlags> = function* ({ body, flags }, context) {
  const list = listerFor(body, flags, context);
  if (list) return yield* fieldsOfConstraints(yield* list('facets'), body, context);
  if (!flags.orbits) return yield* constraintFields({ body }, context);
  const { rows, sizes } = yield* orbitsOfFacets(body, context);
  return [...(yield* fieldsOfConstraints(rows, body, context)), { key: 'orbitSizes', value: sizes }];
};
