import { hilbertBasis, latticeLineality, withAlgorithm } from '../../geometry/properties/hilbert-basis.js';
import { rowsOf } from '../../numbers/rows.js';
import type { Command } from '../command.js';

export const command: Command<{ algorithm?: string }> = function* ({ body, flags }, context) {
  return [
    { key: 'hilbertBasis', rows: yield* hilbertBasis(body, withAlgorithm(context, flags.algorithm)) },
    { key: 'lineality', rows: rowsOf(yield* latticeLineality(body, context), body.definition.width), optional: true },
  ];
};
