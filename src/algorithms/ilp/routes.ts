// The rules that choose how an integer program is solved.
import { abs } from '../../numbers/integers.js';
import type { Settings } from '../../tasks/context.js';
import type { IntegerProgram } from '../lp/program.js';
import { STEP } from '../lp/routes.js';
import type { Relaxation } from './relaxation.js';

/** What a branch-and-cut search may do. */
export interface Effort {
  readonly rounds: number;
  readonly nodes: number;
  readonly searchesNeighbourhoods?: boolean;
  /** How deep it may split the program at values that are too large for doubles. */
  readonly splits?: number;
  /** It may restart once with bounds from linear programs. */
  readonly mayBound?: boolean;
  /** It branches on the first fractional coordinate, and looks for no solutions besides. */
  readonly isInOrder?: boolean;
}

export const EFFORTS = {
  full: { rounds: 30, nodes: Infinity, searchesNeighbourhoods: true, mayBound: true, splits: 50 },
  /** Most programs in a few coordinates end sooner than a round of cuts would. */
  glance: { rounds: 0, nodes: 40, isInOrder: true },
  neighbourhood: { rounds: 1, nodes: 100 },
  /** The coordinates are thin directions, the thinnest first. */
  reduced: { rounds: 0, nodes: Infinity, isInOrder: true },
} as const satisfies Record<string, Effort>;

/** In so few coordinates, thin directions are cheap to find, and settle what a glance does not. */
const FEW = 10;

export function isWorthAGlance({ dimension }: IntegerProgram, settings: Settings): boolean {
  return dimension <= FEW && !settings.routes.branching;
}

/** A restart gives up the tree, so the larger that is, the more coordinates must have been fixed. */
export function isWorthRestarting({ integers, domain }: Relaxation, nodes: number): boolean {
  const { lower, upper } = domain;
  const fixed = integers.filter((id) => lower[id] === upper[id]).length;
  return fixed > 10 && fixed > integers.length * (nodes < 100 ? 0.2 : nodes < 1000 ? 0.4 : 0.7);
}

/** Bounding a side costs about one exact solve, so it starts once the lack of bounds has cost a share of that. */
export function isWorthBounding(openSides: number, unboundedNodes: number, settings: Settings): boolean {
  return openSides > 0 && (settings.routes.bounding !== undefined || unboundedNodes > 5 + openSides / 4);
}

/** How the two searches of an integer program share the work, in steps. */
export interface Turns {
  /** What the search on coordinates gets before the other one starts. */
  readonly headStart: number;
  readonly coordinates: number;
  readonly directions: number;
}

/**
 * The head start is about what finding thin directions costs: a few programs a form, and a reduction. A region can be
 * thin across its coordinates only if these have room, or if a row with large entries is bounded on both sides. With
 * small entries alone it seldom is.
 */
export function turnsOf({ dimension, rows, lower, upper, isInteger }: IntegerProgram, settings: Settings): Turns {
  const forced = settings.routes.branching;
  if (forced) return { headStart: 0, coordinates: +(forced === 'coordinates'), directions: +(forced === 'directions') };
  const isNarrow = (id: number, width: bigint): boolean =>
    lower[id] !== undefined && upper[id] !== undefined && upper[id] - lower[id] <= width;
  const isSlab = rows.some(({ indices, values }, row) => {
    const large = values.filter((value, entry) => isInteger[indices[entry]] && abs(value) > 8n);
    return large.length > 1 && isNarrow(dimension + row, abs(large[0]));
  });
  const mayBeThin = isSlab || isInteger.some((marked, id) => marked && !isNarrow(id, 1n));
  if (mayBeThin && dimension <= FEW) return { headStart: 0, coordinates: 1, directions: 4 };
  const count = isInteger.filter(Boolean).length;
  const cost = 1 + (count * (1e5 + 200 * count ** 2 + 200 * rows.length * dimension)) / STEP;
  if (!mayBeThin) return { headStart: 100 * cost, coordinates: 16, directions: 1 };
  const isSteep =
    isSlab ||
    rows.some(({ indices, values }) => values.some((value, entry) => isInteger[indices[entry]] && abs(value) > 1024n));
  return isSteep
    ? { headStart: cost, coordinates: 1, directions: 1 }
    : { headStart: 4 * cost, coordinates: 4, directions: 1 };
}

export const MOST_SLICES = 64n;

/**
 * Whether a region is cut into slices, given how many integer values its thinnest and its widest form take. Each slice
 * costs a reduction, which pays only where branching could creep a long way, or where doubles could not branch at all.
 */
export function isWorthSlicing(thinnest: bigint, widest: bigint, settings: Settings): boolean {
  return widest > 2n ** 40n || (thinnest <= MOST_SLICES && (widest > 256n || settings.routes.slices !== undefined));
}

/** The bytes that the open nodes of a search may take. */
export function nodeRoom(settings: Settings): number {
  return settings.routes.nodes ? 0 : 2 ** 27;
}

/** The work of a search before its first round. A shorter one would be over before another thread could help. */
export function firstRound({ routes }: Settings): number {
  return routes.rounds ? { never: Infinity, always: 0 }[routes.rounds] : 250 * STEP;
}

export interface RoundSize {
  readonly jobs: number;
  /** The open nodes that are dealt out, and the work of each job. */
  readonly nodes: number;
  readonly budget: number;
}

const [LEAST_JOBS, MOST_JOBS] = [6, 32];
/** Jobs learn of a better solution only after their round, so that is at most this share of the work so far. */
const ROUND_SHARE = 1 / 10;
/** About the work of building a relaxation, for each entry and variable. */
const SETUP_WORK = 200;

/**
 * A job solves about so many nodes for each that it is dealt. Fewer would keep closer to the order of best first, but
 * dealing and sending a node costs as much as solving a small one.
 */
const NODES_A_DEALT = 24;

/** From the work of the search so far, and the mean work for a node that is solved and for one that is dealt. */
export function roundSize(
  { rows, lower }: IntegerProgram,
  { work, ofNode, ofDealt }: Readonly<Record<'work' | 'ofNode' | 'ofDealt', number>>,
  openNodes: number,
  settings: Settings,
): RoundSize | undefined {
  if (settings.routes.rounds) return openNodes >= 2 ? { jobs: 2, nodes: 2, budget: 3 * ofNode } : undefined;
  if (openNodes < LEAST_JOBS) return undefined;
  const entries = rows.reduce((sum, { indices }) => sum + indices.length, lower.length);
  const budget = Math.max(5 * STEP, 50 * ofNode, 20 * SETUP_WORK * entries);
  const jobs = Math.min(Math.floor((ROUND_SHARE * work) / budget), MOST_JOBS, openNodes);
  // Where subtrees are small, a job needs more of them to fill its budget. That number shrinks again by itself.
  const hand = Math.ceil(budget / Math.min(NODES_A_DEALT * ofNode, 1.2 * ofDealt));
  return jobs < LEAST_JOBS ? undefined : { jobs, nodes: jobs * hand, budget };
}
