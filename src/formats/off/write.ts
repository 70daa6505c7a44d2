// Writes a polytope in three dimensions as OFF: its vertices, and each face as a cycle that runs counterclockwise when
// seen from outside.

import { DomainError } from '../../errors.js';
import { dimension, equations, isBounded } from '../../geometry/properties/description.js';
import { coneFacets, coneIncidence, vertices } from '../../geometry/properties/hull.js';
import { determinant } from '../../linalg/echelon.js';
import type { IntegerMatrix, Vector } from '../../linalg/vectors.js';
import { toLists } from '../../numbers/incidence.js';
import { sign } from '../../numbers/integers.js';
import { rowAt, toMatrix } from '../../numbers/rows.js';
import type { Task } from '../../tasks/task.js';
import { leveled, unboundedError } from '../sides.js';
import { type Writing, linesOf, requireDecimal } from '../writing.js';

/**
 * Seen from one corner of a convex polygon, the others lie within a half turn, so orientation sorts them. For homogeneous
 * points a, b, c and the inward normal n, the determinant of a, b, c, (0, n) has the sign of (b - a) x (c - a) . n, which
 * is negative when b comes before c.
 */
function cycleOf([first, ...others]: readonly number[], form: Vector, points: IntegerMatrix): number[] {
  const inward = [0n, ...form.slice(1)];
  return [first, ...others.sort((b, c) => sign(determinant([points[first], points[b], points[c], inward])))];
}

/** A polygon is its own one face, and a segment or a point has none. */
function* facesOf(points: IntegerMatrix, { body, context }: Writing): Task<number[][]> {
  const span = yield* dimension(body, context);
  if (span < 2) return [];
  if (span === 2) return [cycleOf([...points.keys()], (yield* equations(body, context))[0], points)];
  const forms = yield* coneFacets(body, context);
  return toLists(yield* coneIncidence(body, context)).map((corners, facet) =>
    cycleOf(corners, rowAt(forms, facet), points),
  );
}

export function* writeOff(writing: Writing): Task<string> {
  const { definition, body, context } = writing;
  if (definition.width !== 4)
    throw new DomainError(`off holds points with 3 coordinates, and these have ${definition.width - 1}`);
  if (!(yield* isBounded(body, context))) throw unboundedError('off');
  const points = toMatrix(yield* vertices(body, context));
  const pointLines = points.map((point) =>
    leveled(point)
      .slice(1)
      .map((value) => requireDecimal(value, writing, 'off'))
      .join(' '),
  );
  const faces = yield* facesOf(points, writing);
  const sides = faces.reduce((total, face) => total + face.length, 0);
  const counts = `${points.length} ${faces.length} ${faces.length === 1 ? sides : sides / 2}`;
  return linesOf(
    'OFF',
    counts,
    pointLines,
    faces.map((face) => [face.length, ...face].join(' ')),
  );
}
