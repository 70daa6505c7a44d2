// What every measure starts from.
import type { Incidence } from '../../numbers/incidence.js';
import { lcm } from '../../numbers/integers.js';
import { type Rows, leadOf } from '../../numbers/rows.js';
import { commonMultipleOfProducts } from '../volume/exact-sum.js';

/**
 * A pointed, full-dimensional cone in Z^rank, of rank 1 or more. The *degree* of a vector is its first coordinate, and
 * is positive on every ray. The cone's *section* is the polytope of its points of degree 1.
 */
export interface GradedCone {
  /** The extreme rays. */
  readonly rays: Rows;
  readonly facets: Rows;
  /** The rays in each facet. */
  readonly incidence: Incidence;
}

export function degreesOf(rays: Rows): bigint[] {
  return Array.from({ length: rays.count }, (_, ray) => leadOf(rays, ray));
}

/** The least degree in which the cone's section is a lattice polytope. */
export function commonDegree({ rays }: GradedCone): bigint {
  return [...new Set(degreesOf(rays))].reduce(lcm);
}

/**
 * The factors of a multiple of the denominator of the section's volume. A simplex adds its determinant over the product
 * of its rays' degrees.
 */
export function volumeDenominator({ rays }: GradedCone): bigint[] {
  return commonMultipleOfProducts(degreesOf(rays), rays.width);
}
