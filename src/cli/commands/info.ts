// A summary that does not keep the user waiting: a part that takes long is named, with the command that computes it.
import { DomainError, MemoryError } from '../../errors.js';
import { isSimple, isSimplicial } from '../../geometry/properties/combinatorics.js';
import { dimension, isBounded, linealityDimension } from '../../geometry/properties/description.js';
import { FACES } from '../../geometry/properties/faces.js';
import { facets, rays, vertices } from '../../geometry/properties/hull.js';
import { isLargeModel } from '../../geometry/sparse/constraints.js';
import { now } from '../../tasks/clock.js';
import type { Task } from '../../tasks/task.js';
import { type Command, printing } from '../command.js';
import type { Field, Report } from '../report.js';
import { command as ehrhart } from './ehrhart.js';
import { count } from './lattice-points.js';
import { command as volume } from './volume.js';

const MILLISECONDS_A_PART = 2000;

const shape: Command = function* ({ body }, context) {
  const { kind, width } = body.definition;
  const lines = yield* linealityDimension(body, context);
  return [
    { key: 'ambientDimension', value: kind === 'polytope' ? width - 1 : width },
    { key: 'dimension', value: yield* dimension(body, context) },
    { key: 'linealityDimension', value: lines },
    kind === 'polytope'
      ? { key: 'bounded', value: yield* isBounded(body, context) }
      : { key: 'pointed', value: lines === 0 },
  ];
};

const hull: Command = function* ({ body }, context) {
  const isPolytope = body.definition.kind === 'polytope';
  return [
    ...(isPolytope ? [{ key: 'vertexCount', value: (yield* vertices(body, context)).count }] : []),
    { key: 'rayCount', value: (yield* rays(body, context)).count },
    { key: 'facetCount', value: (yield* facets(body, context)).count },
    ...(isPolytope ? [{ key: 'simple', value: yield* isSimple(body, context) }] : []),
    { key: 'simplicial', value: yield* isSimplicial(body, context) },
  ];
};

/** By the command that gives each in full. */
const PARTS = { vertices: hull, 'f-vector': printing(FACES, 'fVector'), count, volume, ehrhart };

/** The fields of a part: none if it does not exist, and undefined if it takes too long or too much. */
function* attempt(task: Task<Report>, milliseconds: number): Task<readonly Field[] | undefined> {
  const deadline = now() + milliseconds;
  try {
    for (let step = task.next(); ; step = task.next()) {
      if (step.done) return step.value as readonly Field[];
      if (now() > deadline) return undefined;
      yield step.value;
    }
  } catch (error) {
    if (error instanceof DomainError) return [];
    if (error instanceof MemoryError) return undefined;
    throw error;
  } finally {
    task.return([]);
  }
}

function renamed(field: Field): Field[] {
  if (field.key === 'count') return [{ ...field, key: 'latticePointCount' }];
  if (field.key === 'numerator') return [{ ...field, key: 'seriesNumerator' }];
  if (field.key === 'denominator') return [{ ...field, key: 'seriesDenominator' }];
  return field.key === 'polynomial' ? [] : [field];
}

export const command: Command<{ all?: boolean }> = function* (request, context) {
  const fields = [...((yield* shape(request, context)) as readonly Field[])];
  const skipped: string[] = [];
  const isLarge = !request.flags.all && isLargeModel(request.body.definition);
  for (const [name, part] of Object.entries(PARTS)) {
    const isHopeless = isLarge || (skipped.includes('vertices') && name !== 'count');
    const limit = request.flags.all ? Infinity : MILLISECONDS_A_PART;
    const found = isHopeless ? undefined : yield* attempt(part({ ...request, flags: {} }, context), limit);
    if (found) fields.push(...found.flatMap(renamed));
    else skipped.push(name);
  }
  if (skipped.length === 0) return fields;
  return [
    ...fields,
    { key: 'skipped', value: skipped, text: `${skipped.join(', ')} (too long; run that command, or add --all)` },
  ];
};
