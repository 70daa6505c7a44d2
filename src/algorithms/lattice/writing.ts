// How a tower's points reach the caller's coordinates.
import { imageBits } from '../../kernels/lattice-bounds.js';
import type { Mesh, Tower } from '../../kernels/lattice.js';
import { multiplyRows } from '../../kernels/rows.js';
import { type IntegerMatrix, identity } from '../../linalg/vectors.js';
import type { Rows } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import type { Lifting } from './lifting.js';
import { inOwnCoordinates } from './towers.js';

/** The rows that the lifting writes are still to be multiplied by `map`. */
export interface Writing {
  readonly lifting: Lifting;
  readonly map: IntegerMatrix;
}

/** The kernel writes only short rows, and a mesh takes the tower's coordinates. Otherwise it applies the image. */
export function writingOf(tower: Tower, mesh?: Mesh): Writing {
  if (mesh || imageBits(tower) > 31) {
    return { lifting: { tower: inOwnCoordinates(tower), harvest: 'points', mesh }, map: tower.image };
  }
  return { lifting: { tower, harvest: 'points' }, map: identity(tower.image[0].length) };
}

export function mapped(points: Rows, { map }: Writing, context: Context): Task<Rows> {
  return multiplyRows(points, map, map[0]?.length ?? 0, context);
}
