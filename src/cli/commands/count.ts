import { countLatticePoints } from '../../geometry/properties/lattice-points.js';
import type { Command } from '../command.js';
import { parseShard } from '../lattice-flags.js';

const command: Command<{ shard?: string }> = function* ({ body, flags }, context) {
  return [{ key: 'count', value: yield* countLatticePoints(body, parseShard(flags.shard), context) }];
};

export default command;
