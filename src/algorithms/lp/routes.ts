// The rules that choose how a linear program is solved.
import type { Rows } from '../../numbers/rows.js';
import type { Settings } from '../../tasks/context.js';

/** The work between two yields, in entries of a matrix visited: a millisecond or a few. */
export const STEP = 1_000_000;

/** How often the guide solves again for what its basis has left wrong, before exact pivots take over. */
export const REFINEMENTS = 6;

/** By the number of rows, and the share of the variables that presolve keeps. */
export function isWorthPresolving(height: number, keptShare: number, settings: Settings): boolean {
  return settings.routes.presolve !== undefined || (height >= 300 && keptShare < 0.9);
}

/**
 * Whether a polytope's points enter a program as the coefficients of a convex combination, which needs no hull but a
 * column for each. Otherwise its facets do, of which there are few in low dimensions.
 */
export function liftsGenerators({ count, width }: Rows, settings: Settings): boolean {
  const forced = settings.routes.generators;
  return forced ? forced === 'combination' : width > 5 && count <= 2000;
}
