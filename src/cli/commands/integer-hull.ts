import { bodyOf } from '../../geometry/body.js';
import { integerHull } from '../../geometry/properties/integer-hull.js';
import type { Command } from '../command.js';
import { constraintFields, generatorFields } from './hull.js';

export const command: Command = function* ({ body }, context) {
  const hull = bodyOf(yield* integerHull(body, context));
  // Facets first: their hull also shows which points are vertices.
  const constraints = yield* constraintFields({ body: hull }, context);
  return [...(yield* generatorFields({ body: hull }, context)), ...constraints];
};
