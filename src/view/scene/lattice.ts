// The lattice points of a picture, up to a limit, and apart by interior and boundary.
import { isBounded } from '../../geometry/properties/description.js';
import { facets } from '../../geometry/properties/hull.js';
import { streamLatticePoints } from '../../geometry/properties/lattice-points.js';
import { multiplyRows } from '../../kernels/rows/index.js';
import { type IntegerMatrix, type Vector, transpose } from '../../linalg/vectors.js';
import { type Rows, rowAt, rowsOf, signAt, toMatrix } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import type { Box } from './box.js';
import type { Chart } from './chart.js';
import { clipped } from './outline.js';

/** Homogeneous rows. */
export interface LatticePoints {
  readonly interior: IntegerMatrix;
  readonly boundary: IntegerMatrix;
  readonly isComplete: boolean;
}

/** So many values of facets at points are computed at once. */
const VALUES_A_STEP = 2 ** 20;

function hasZero(values: Rows, row: number): boolean {
  for (let column = 0; column < values.width; column++) if (signAt(values, row, column) === 0) return true;
  return false;
}

/** Undefined if the box leaves the polytope unbounded, as it may a shadow's. The box's own walls are no boundary. */
export function* latticePointsOf(
  chart: Chart,
  box: Box,
  limit: number,
  context: Context,
): Task<LatticePoints | undefined> {
  const body = yield* clipped(chart, box, context);
  if (!(yield* isBounded(body, context))) return undefined;
  const found: Vector[] = [];
  for (const batch of yield* streamLatticePoints(body, { limit: limit + 1 }, context)) {
    for (let index = 0; index < batch.count; index++) found.push([1n, ...rowAt(batch, index)]);
    yield { phase: 'listing lattice points' };
  }
  const isComplete = found.length <= limit;
  if (!isComplete) found.pop();

  const forms = yield* facets(chart.body, context);
  const matrix = transpose(toMatrix(forms), forms.width);
  const interior: Vector[] = [];
  const boundary: Vector[] = [];
  const stride = Math.ceil(VALUES_A_STEP / (forms.count + 1));
  for (let start = 0; start < found.length; start += stride) {
    const points = found.slice(start, start + stride);
    const values = yield* multiplyRows(rowsOf(points, forms.width), matrix, forms.count, context);
    points.forEach((point, row) => (hasZero(values, row) ? boundary : interior).push(point));
  }
  return { interior, boundary, isComplete };
}
