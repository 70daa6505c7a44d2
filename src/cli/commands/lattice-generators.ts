import { withAlgorithm } from '../../geometry/properties/hilbert-basis.js';
import { latticeGenerators } from '../../geometry/properties/lattice-generators.js';
import type { Command } from '../command.js';

export const command: Command<{ algorithm?: string }> = function* ({ body, flags }, context) {
  const { points, rays, lineality } = yield* latticeGenerators(body, withAlgorithm(context, flags.algorithm));
  return [
    { key: 'points', rows: points },
    { key: 'rays', rows: rays, optional: true },
    { key: 'lineality', rows: lineality, optional: true },
  ];
};
