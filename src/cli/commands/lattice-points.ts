// The commands `lattice-points` and `count`.
import {
  countLatticePoints,
  listLatticePoints,
  streamLatticePoints,
} from '../../geometry/properties/lattice-points.js';
import type { Command } from '../command.js';
import { type StreamFlags, parseLimit, parseShard } from '../stream-flags.js';

export const latticePoints: Command<StreamFlags> = function* ({ body, flags }, context) {
  const [shard, limit] = [parseShard(flags.shard), parseLimit(flags.limit)];
  const rows =
    flags.stream || limit !== undefined
      ? yield* streamLatticePoints(body, { shard, limit }, context)
      : yield* listLatticePoints(body, shard, context);
  return [{ key: 'latticePoints', rows, lead: body.definition.kind === 'polytope' ? 1 : undefined }];
};

export const count: Command<StreamFlags> = function* ({ body, flags }, context) {
  return [{ key: 'count', value: yield* countLatticePoints(body, parseShard(flags.shard), context) }];
};
