// The commands `vertices` and `facets`, whose fields other commands print too.
import type { Body } from '../../geometry/body.js';
import { equations, lineality } from '../../geometry/properties/description.js';
import { facets, rays, vertices } from '../../geometry/properties/hull.js';
import { rowsOf } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import type { Field } from '../report.js';

export function* generatorFields({ body }: { readonly body: Body }, context: Context): Task<Field[]> {
  const { kind, width } = body.definition;
  return [
    { key: 'vertices', rows: yield* vertices(body, context), points: true, optional: kind === 'cone' },
    { key: 'rays', rows: yield* rays(body, context), optional: kind === 'polytope' },
    { key: 'lineality', rows: rowsOf(yield* lineality(body, context), width), optional: true },
  ];
}

export function* constraintFields({ body }: { readonly body: Body }, context: Context): Task<Field[]> {
  return [
    { key: 'facets', rows: yield* facets(body, context) },
    { key: 'equations', rows: rowsOf(yield* equations(body, context), body.definition.width), optional: true },
  ];
}
