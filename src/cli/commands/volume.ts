import { dimension } from '../../geometry/properties/description.js';
import { latticeVolume, volume } from '../../geometry/properties/volume.js';
import type { Command } from '../command.js';

export const command: Command = function* ({ body }, context) {
  const { kind, width } = body.definition;
  const fields = [{ key: 'latticeVolume', value: yield* latticeVolume(body, context) }];
  if (kind === 'cone' || (yield* dimension(body, context)) < width - 1) return fields;
  return [{ key: 'volume', value: yield* volume(body, context) }, ...fields];
};
