// The rules that choose a route to a Hilbert basis. None of them changes a result.
import { factorial } from '../../numbers/integers.js';
import { type Settings, forcedRoute } from '../../tasks/context.js';

/** A simplex with a larger determinant is always split. */
export const LARGEST_WALK = 2 ** 20;

/** The determinant above which to look for a low point. One is to be expected once it passes the dimension's factorial. */
export function splitsAbove(dimension: number, settings: Settings): number {
  const route = forcedRoute(settings, 'hilbertSplit', ['always', 'never']);
  if (route) return route === 'always' ? 1 : LARGEST_WALK;
  return Math.min(Math.max(Number(factorial(dimension)) * 2 ** dimension, 2 ** 14), LARGEST_WALK);
}

/** Whether to split a simplex into parts whose determinants have the given sum, where it could be walked. */
export function isWorthSplitting(sum: bigint, determinant: bigint, settings: Settings): boolean {
  return forcedRoute(settings, 'hilbertSplit', ['always']) !== undefined || 10n * sum < 9n * determinant;
}

/** Whether to reduce each candidate by the generators as it is found, before repeats are dropped. */
export function screensCandidates(facetCount: number, settings: Settings): boolean {
  const route = forcedRoute(settings, 'hilbertScreen', ['always', 'never']);
  return route ? route === 'always' : facetCount <= 1024;
}
