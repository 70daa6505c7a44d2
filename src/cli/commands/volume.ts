import { dimension } from '../../geometry/properties/description.js';
import { asEuclidean, latticeVolumeOf } from '../../geometry/properties/volume.js';
import type { Command } from '../command.js';
import { type StreamFlags, parseShard } from '../stream-flags.js';

export const command: Command<StreamFlags> = function* ({ body, flags }, context) {
  const { kind, width } = body.definition;
  const value = yield* latticeVolumeOf(body, parseShard(flags.shard), context);
  const fields = [{ key: 'latticeVolume', value }];
  if (kind === 'cone' || (yield* dimension(body, context)) < width - 1) return fields;
  return [{ key: 'volume', value: yield* asEuclidean(value, body, context) }, ...fields];
};
