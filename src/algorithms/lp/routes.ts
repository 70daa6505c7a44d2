// The rules that choose how a linear program is solved.
import type { Rows } from '../../numbers/rows.js';
import type { Settings } from '../../tasks/context.js';

/** The work between two yields, in tableau entries: a millisecond or a few. */
export const STEP = 50_000;

/**
 * How many pivots in a row may make no progress before ties are broken by the lexicographic rule. Until then the
 * largest pivot wins, which is cheaper and seldom stalls.
 */
export function patience(settings: Settings): number {
  return settings.routes.ties ? 0 : 20;
}

/**
 * Whether a polytope's points enter a program as the coefficients of a convex combination, which needs no hull but a
 * column for each. Otherwise its facets do, of which there are few in low dimensions.
 */
export function liftsGenerators({ count, width }: Rows, settings: Settings): boolean {
  const forced = settings.routes.generators;
  return forced ? forced === 'combination' : width > 5 && count <= 2000;
}
