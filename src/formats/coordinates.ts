// A list of coordinates that a user types for an object, as in `--onto x,y` or `--onto 1,2`.

import { InputError } from '../errors.js';

/** Their indices from 0. An error names `part` as its place. */
export function parseCoordinates(typed: string, names: readonly string[], part: string): number[] {
  const coordinates = typed.split(',').map((word) => {
    const index = /^\s*\d+\s*$/.test(word) ? Number(word) - 1 : names.indexOf(word.trim());
    if (index >= 0 && index < names.length) return index;
    throw new InputError(`"${word}" is neither a variable nor a number from 1 to ${names.length}`, { part });
  });
  if (new Set(coordinates).size < coordinates.length) throw new InputError('a coordinate is repeated', { part });
  return coordinates;
}
