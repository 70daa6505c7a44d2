// How a system's points reach the caller's coordinates.
import { imageBits } from '../../kernels/lattice/bounds.js';
import type { LiftingSystem } from '../../kernels/lattice/index.js';
import { multiplyRows } from '../../kernels/rows/index.js';
import type { SlackFilter } from '../../kernels/slacks/index.js';
import { type IntegerMatrix, identity } from '../../linalg/vectors.js';
import type { Rows } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import type { Lifting } from './lifting.js';
import { inOwnCoordinates } from './systems.js';

/** The rows that the lifting writes are still to be multiplied by `map`. */
export interface PointWriter {
  readonly lifting: Lifting;
  readonly map: IntegerMatrix;
}

/** The kernel writes only short rows, and a filter takes the system's coordinates. Otherwise it applies the image. */
export function writerOf(system: LiftingSystem, filter?: SlackFilter): PointWriter {
  if (filter || imageBits(system) > 31) {
    return { lifting: { system: inOwnCoordinates(system), mode: 'points', filter }, map: system.image };
  }
  return { lifting: { system, mode: 'points' }, map: identity(system.image[0].length) };
}

export function mapped(points: Rows, { map }: PointWriter, context: Context): Task<Rows> {
  return multiplyRows(points, map, map[0]?.length ?? 0, context);
}
