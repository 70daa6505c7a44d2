import { InputError } from '../../errors.js';
import { parseCoordinates } from '../../formats/coordinates.js';
import { variableNames } from '../../formats/document.js';
import { bodyOf } from '../../geometry/body.js';
import { projection } from '../../geometry/operations/project.js';
import type { Command } from '../command.js';
import { constraintFields } from './hull.js';

export const command: Command<{ onto?: string }> = function* ({ document, body, flags }, context) {
  const names = variableNames(document);
  if (flags.onto === undefined) throw new InputError('say which coordinates to keep, as in --onto 1,2');
  const coordinates = parseCoordinates(flags.onto, names, '--onto');
  const shadow = bodyOf(yield* projection(body, coordinates, context));
  return [
    { key: 'variables', value: coordinates.map((index) => names[index]) },
    ...(yield* constraintFields({ body: shadow }, context)),
  ];
};
