// What the standard polytopes share.
import { withPlace } from '../../errors.js';
import { LIMITS, checkShape } from '../../numbers/limits.js';
import { type Numeric, toRatio } from '../../numbers/parse.js';
import type { Ratio } from '../../numbers/ratio.js';
import { contextOf } from '../options.js';
import { definitionOf } from '../parts.js';
import { Polytope } from '../polytope.js';
import { type Row, readWhole } from '../read-rows.js';

export function readDimension(value: number, least = 0, part = 'dimension'): number {
  return readWhole(part, value, least, LIMITS.dimension);
}

export function readNumber(part: string, value: Numeric): Ratio {
  return withPlace({ part }, () => toRatio(value));
}

/** A matrix from its entries, once its size is known to be within the limits. */
export function table<T>(count: number, width: number, entry: (row: number, column: number) => T): T[][] {
  checkShape(count, width);
  return Array.from({ length: count }, (_, row) => Array.from({ length: width }, (_, column) => entry(row, column)));
}

export function standardPolytope(ambientDimension: number, inequalities: Row[], equations: Row[] = []): Polytope {
  const definition = definitionOf('polytope', { ambientDimension }, [], { inequalities, equations });
  return new Polytope({ ...definition, isStandard: true }, contextOf({}));
}

/** The inequalities x >= 0. */
export function orthant(dimension: number): number[][] {
  return table(dimension, dimension + 1, (row, column) => Number(column === row + 1));
}
