// The rules that choose how an integer program is solved.
import type { Settings } from '../../tasks/context.js';
import { STEP } from '../lp/routes.js';
import type { Program } from './program.js';

/** How the two searches of an integer program share the work, in steps. */
export interface Turns {
  /** What the search on coordinates gets before the other one starts. */
  readonly headStart: number;
  readonly coordinates: number;
  readonly directions: number;
}

/** The head start is about what finding thin directions costs: a few programs a form, and a reduction. */
export function turnsOf({ isInteger }: Program, size: number, settings: Settings): Turns {
  const forced = settings.routes.branching;
  if (forced) return { headStart: 0, coordinates: +(forced === 'coordinates'), directions: +(forced === 'directions') };
  const count = isInteger.filter(Boolean).length;
  return { headStart: 1 + (count ** 3 * 50 + count * size * 50) / STEP, coordinates: 1, directions: 1 };
}

/**
 * Whether a region is cut into slices, given how many integer values its thinnest and its
 * widest form take. Each slice costs a reduction, which pays only where branching could creep a long way.
 */
export function isWorthSlicing(thinnest: bigint, widest: bigint, settings: Settings): boolean {
  return thinnest <= 64n && (widest > 256n || settings.routes.slices !== undefined);
}

/** The 64-bit words that the open nodes of a search may take: 32 MB. */
export function nodeRoom(settings: Settings): number {
  return settings.routes.nodes ? 0 : 2 ** 22;
}
