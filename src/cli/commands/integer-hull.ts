import { bodyOf } from '../../geometry/body.js';
import { integerHull } from '../../geometry/properties/integer-hull.js';
import type { Command } from '../command.js';
import { constraintFields, generatorFields } from '../fields.js';

const command: Command = function* ({ body }, context) {
  const hull = bodyOf(yield* integerHull(body, context));
  // Facets first: their hull also shows which points are vertices.
  const constraints = yield* constraintFields(hull, context);
  return [...(yield* generatorFields(hull, context)), ...constraints];
};

export default command;
