// The side of an object that a format needs. The side that was given is written as it stands, redundant rows included, so
// that changing a file's format costs no hull.

import { DomainError } from '../errors.js';
import { equations, isEmpty, lineality } from '../geometry/properties/description.js';
import { coneRays, facets } from '../geometry/properties/hull.js';
import { denseConstraints } from '../geometry/sparse/constraints.js';
import { type IntegerMatrix, type Vector, isZero, negated, unitVector, zeros } from '../linalg/vectors.js';
import { type Ratio, ratio } from '../numbers/ratio.js';
import { toMatrix } from '../numbers/rows.js';
import type { Task } from '../tasks/task.js';
import type { Writing } from './writing.js';

export interface ConstraintRows {
  readonly inequalities: IntegerMatrix;
  readonly equations: IntegerMatrix;
}

export interface GeneratorRows {
  /** A polytope's points lead with 1, and its rays with 0. */
  readonly rays: readonly (readonly Ratio[])[];
  readonly lines: IntegerMatrix;
}

/** There is at least one row, since most programs refuse a file without any. */
export function* constraintRows({ definition, body, context }: Writing): Task<ConstraintRows> {
  const { kind, width, generators } = definition;
  let rows: ConstraintRows = { inequalities: [], equations: [] };
  if (!generators) {
    const constraints = denseConstraints(definition, context);
    if (constraints)
      rows = { inequalities: toMatrix(constraints.inequalities), equations: toMatrix(constraints.equations) };
  } else if (yield* isEmpty(body, context)) {
    rows = { ...rows, inequalities: [negated(unitVector(width, 0))] };
  } else {
    rows = { inequalities: toMatrix(yield* facets(body, context)), equations: yield* equations(body, context) };
  }
  const neutral = kind === 'polytope' ? unitVector(width, 0) : zeros(width);
  return rows.inequalities.length + rows.equations.length > 0 ? rows : { ...rows, inequalities: [neutral] };
}

/** The homogeneous row of a point, scaled to lead with 1; that of a ray stays as it is. */
export function leveled(row: Vector): Ratio[] {
  return row.map((entry) => ratio(entry, row[0] || 1n));
}

/** The empty polytope has no rows. */
export function* generatorRows({ definition, body, context }: Writing): Task<GeneratorRows> {
  const given = definition.constraints ? undefined : definition.generators;
  const rays = toMatrix(given?.rays ?? (yield* coneRays(body, context))).filter((row) => !isZero(row));
  const lines = (given ? toMatrix(given.lines) : yield* lineality(body, context)).filter((row) => !isZero(row));
  if (definition.kind === 'cone') return { rays: rays.map((row) => row.map((entry) => ratio(entry))), lines };
  return rays.some(([level]) => level > 0n) ? { rays: rays.map(leveled), lines } : { rays: [], lines: [] };
}

/** For a format that has only points. */
export function unboundedError(format: string): DomainError {
  return new DomainError(`${format} holds only points, and this object has a ray or a line; ext holds those`);
}
