// The rules that choose a route to a Hilbert basis. None of them changes a result.
import { factorial } from '../../numbers/integers.js';
import { type Rows, rowAt } from '../../numbers/rows.js';
import { type Settings, forcedRoute } from '../../tasks/context.js';
import type { Contender } from '../../tasks/task.js';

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

/** Whether to split the cone along its bottom, from its generators by rising degree. */
export function usesBottom(generators: Rows, settings: Settings): boolean {
  const route = forcedRoute(settings, 'hilbertBottom', ['always', 'never']);
  if (route) return route === 'always';
  const { count, width } = generators;
  return count >= width && rowAt(generators, count - 1)[0] >= 10n * rowAt(generators, 0)[0];
}

export function forcedAlgorithm(settings: Settings): 'primal' | 'dual' | undefined {
  return forcedRoute(settings, 'hilbert', ['primal', 'dual']);
}

type Share = Omit<Contender<unknown>, 'task'>;

/** The milliseconds for which the likelier algorithm runs alone, for each time that it is likelier. */
const HEAD_START = 40;

export function shareOfTime(inequalities: Rows, rayCount: number | undefined): { primal: Share; dual: Share } {
  const { count, width: dimension } = inequalities;
  const favoursDual = dimension > 6 && count <= 3 * dimension && (rayCount ?? Infinity) > count;
  const odds = favoursDual || count <= 6 * dimension ? 4 : 16;
  const [likely, unlikely] = [{ weight: () => odds }, { handicap: HEAD_START }];
  return favoursDual ? { primal: unlikely, dual: likely } : { primal: likely, dual: unlikely };
}
