import { fVector } from '../../geometry/properties/faces.js';
import type { Command } from '../command.js';

const command: Command = function* ({ body }, context) {
  return [{ key: 'fVector', value: yield* fVector(body, context) }];
};

export default command;
