import { listLatticePoints, streamLatticePoints } from '../../geometry/properties/lattice-points.js';
import type { Command } from '../command.js';
import { parseLimit, parseShard } from '../lattice-flags.js';

interface Flags {
  readonly stream?: boolean;
  readonly limit?: string;
  readonly shard?: string;
}

const command: Command<Flags> = function* ({ body, flags }, context) {
  const [shard, limit] = [parseShard(flags.shard), parseLimit(flags.limit)];
  const rows =
    flags.stream || limit !== undefined
      ? yield* streamLatticePoints(body, { shard, limit }, context)
      : yield* listLatticePoints(body, shard, context);
  return [{ key: 'latticePoints', rows, lead: body.definition.kind === 'polytope' ? 1 : undefined }];
};

export default command;
