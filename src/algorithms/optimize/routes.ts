// The rules that choose how a program is solved. Tests force each choice through the context's routes.
import type { Rows } from '../../numbers/rows.js';
import { type Settings, forcedRoute } from '../../tasks/context.js';
import type { Program } from './program.js';

/** The work between two yields, in tableau entries: a millisecond or a few. */
export const STEP = 50_000;

/**
 * How many pivots in a row may make no progress before ties are broken by the lexicographic rule. Until then the
 * largest pivot wins, which is cheaper and seldom stalls.
 */
export function patience(settings: Settings): number {
  return forcedRoute(settings, 'ties', ['lexicographic']) ? 0 : 20;
}

/** How the two searches of an integer program share the work, in steps. */
export interface Turns {
  /** What the search on coordinates gets before the other one starts. */
  readonly headStart: number;
  readonly coordinates: number;
  readonly directions: number;
}

/** The head start is about what finding thin directions costs: a few programs a form, and a reduction. */
export function turnsOf({ isInteger }: Program, size: number, settings: Settings): Turns {
  const forced = forcedRoute(settings, 'branching', ['coordinates', 'directions']);
  if (forced) return { headStart: 0, coordinates: +(forced === 'coordinates'), directions: +(forced === 'directions') };
  const count = isInteger.filter(Boolean).length;
  return { headStart: 1 + (count ** 3 * 50 + count * size * 50) / STEP, coordinates: 1, directions: 1 };
}

/**
 * Whether a region is cut into slices, given how many integer values its thinnest and its
 * widest form take. Each slice costs a reduction, which pays only where branching could creep a long way.
 */
export function isWorthSlicing(thinnest: bigint, widest: bigint, settings: Settings): boolean {
  return thinnest <= 64n && (widest > 256n || forcedRoute(settings, 'slices', ['always']) !== undefined);
}

/** The 64-bit words that the open nodes of a search may take: 32 MB. */
export function nodeRoom(settings: Settings): number {
  return forcedRoute(settings, 'nodes', ['depth-first']) ? 0 : 2 ** 22;
}

/**
 * Whether a polytope's points enter a program as the coefficients of a convex combination, which needs no hull but a
 * column for each. Otherwise its facets do, of which there are few in low dimensions.
 */
export function liftsGenerators({ count, width }: Rows, settings: Settings): boolean {
  const forced = forcedRoute(settings, 'generators', ['combination', 'facets']);
  return forced ? forced === 'combination' : width > 5 && count <= 2000;
}
