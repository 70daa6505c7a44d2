import { InputError } from '../../errors.js';
import { variableNames } from '../../formats/document.js';
import { bodyOf } from '../../geometry/body.js';
import { projection } from '../../geometry/operations/project.js';
import type { Command } from '../command.js';
import { constraintFields } from '../fields.js';

function readCoordinates(onto: string | undefined, names: readonly string[]): number[] {
  if (onto === undefined) throw new InputError('say which coordinates to keep, as in --onto 1,2');
  const coordinates = onto.split(',').map((word) => {
    const index = /^\s*\d+\s*$/.test(word) ? Number(word) - 1 : names.indexOf(word.trim());
    if (index >= 0 && index < names.length) return index;
    throw new InputError(`"${word}" is neither a variable nor a number from 1 to ${names.length}`, { part: '--onto' });
  });
  if (new Set(coordinates).size < coordinates.length)
    throw new InputError('a coordinate is repeated', { part: '--onto' });
  return coordinates;
}

const command: Command<{ onto?: string }> = function* ({ document, body, flags }, context) {
  const names = variableNames(document);
  const coordinates = readCoordinates(flags.onto, names);
  const shadow = bodyOf(yield* projection(body, coordinates, context));
  return [
    { key: 'variables', value: coordinates.map((index) => names[index]) },
    ...(yield* constraintFields(shadow, context)),
  ];
};

export default command;
