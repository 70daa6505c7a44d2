// Meets every proper face of a pointed cone once, depth first, in memory that is linear in the input (Kliem and Stump
// 2022). A face is reached through the first facet that holds it: once a facet has been walked, it is closed.
//
// The *rank* of a face is its dimension as a cone, so a ray has rank 1. The walk costs least where the facets are few,
// so it runs on the dual cone if there are fewer rays than facets.
import { type FaceStack, openFaceStack } from '../../kernels/faces/index.js';
import { zeros } from '../../linalg/vectors.js';
import { type Incidence, hasMember, membersOf, sizeOf, transposeIncidence } from '../../numbers/incidence.js';
import { runJobs } from '../../tasks/agenda.js';
import { type Context, checkMemory } from '../../tasks/context.js';
import type { JobKind, JobOutcome } from '../../tasks/jobs.js';
import type { Task } from '../../tasks/task.js';

export interface FaceLattice {
  /** The extreme rays in each facet. */
  readonly facets: Incidence;
  readonly rank: number;
  /** The first so many sets are not facets, but faces that are left out with all their own faces. */
  readonly closed: number;
}

interface Walk extends FaceLattice {
  /** The rank whose faces are listed. Without one, all faces are counted. */
  readonly listed?: number;
}

/** The sets of one level from `from` on, and all below them. `path` has the set to enter at each level above. */
interface Branch {
  readonly path: readonly number[];
  readonly from: number;
}

interface Found {
  /** By rank. */
  readonly counts: bigint[];
  readonly faces: number[][];
}

/** Sets that are looked at in one job. */
const BUDGET = 1 << 16;

/** Each choice among a simplex's open facets cuts out one face that lies in no closed facet. */
function countInSimplex(counts: bigint[], rank: number, open: number): void {
  for (let chosen = 1, choices = 1n; chosen <= open && chosen < rank; chosen++) {
    choices = (choices * BigInt(open - chosen + 1)) / BigInt(chosen);
    counts[rank - chosen] += choices;
  }
}

function walkBranch(stack: FaceStack, walk: Walk, branch: Branch): JobOutcome<Branch, Found> {
  const { rank, listed } = walk;
  const lengths = [walk.facets.count];
  branch.path.forEach((set, depth) => lengths.push(stack.enter(depth, set, set, rank - depth - 2)));
  // The next set at each level. Above the current level, it follows the one that was entered.
  const next = [...branch.path.map((set) => set + 1), branch.from];
  const top = branch.path.length;
  const met = new Array<number>(rank).fill(0);
  const result: Found = { counts: zeros(rank), faces: [] };

  let depth = top;
  for (let work = 0; depth >= top && work < BUDGET;) {
    if (next[depth] === lengths[depth]) {
      depth--;
      continue;
    }
    const set = next[depth]++;
    const faceRank = rank - depth - 1;
    met[faceRank]++;
    if (faceRank === listed) {
      result.faces.push(Array.from(stack.members(depth, set)));
      work += 16;
    }
    // The facets of a level's last set all lie in the earlier ones.
    if (faceRank === (listed ?? 1) || next[depth] === lengths[depth]) continue;
    work += depth === 0 ? 64 : lengths[depth];
    const length = stack.enter(depth, set, set, faceRank - 1);
    const closed = stack.closedCount(depth + 1);
    // Each facet is among the traces. So a simplex with no more traces than facets has only whole facets closed.
    if (!listed && length === faceRank && length - closed > 2 && stack.members(depth, set).length === faceRank) {
      countInSimplex(result.counts, faceRank, length - closed);
    } else {
      lengths[++depth] = length;
      next[depth] = closed;
    }
  }

  met.forEach((count, faceRank) => (result.counts[faceRank] += BigInt(count)));
  const remainder: Branch[] = [];
  for (; depth >= top; depth--) {
    const path = next.slice(0, depth).map((set) => set - 1);
    if (next[depth] < lengths[depth]) remainder.push({ path, from: next[depth] });
  }
  return { result, remainder };
}

export const faceJobs: JobKind<Walk, Branch, Found> = {
  name: 'faces',
  open(walk, context) {
    const stack = openFaceStack(transposeIncidence(walk.facets), walk.rank, context);
    return { run: (branch) => walkBranch(stack, walk, branch), close: () => stack.close() };
  },
};

function* walkFaces(walk: Walk, collect: (found: Found) => void, context: Context): Task<void> {
  const jobs = walk.rank > 1 ? [{ path: [], from: walk.closed }] : [];
  yield* runJobs({ kind: faceJobs, shared: () => walk, jobs, collect, phase: 'walking the faces' }, context);
}

/**
 * Whether to walk up from the rays, in place of down from the facets. A walk that stops at the faces of one rank, given
 * as a share of the cone's rank, starts from the nearer end, unless that has far more sets.
 */
function prefersDualFaces({ count, universe }: Incidence, context: Context, height = 1 / 2): boolean {
  const forced = context.routes.faces;
  return forced ? forced === 'dual' : universe < count * 1000 ** (1 - 2 * height);
}

function dualOf({ facets, rank }: FaceLattice): FaceLattice {
  return { facets: transposeIncidence(facets), rank, closed: 0 };
}

/** The number of proper faces of each rank, from 1 up. */
export function* countFaces(lattice: FaceLattice, context: Context): Task<bigint[]> {
  const dual = lattice.closed === 0 && prefersDualFaces(lattice.facets, context);
  const total = zeros(lattice.rank);
  const add = ({ counts }: Found): void => counts.forEach((count, rank) => (total[rank] += count));
  yield* walkFaces(dual ? dualOf(lattice) : lattice, add, context);
  return dual ? total.slice(1).reverse() : total.slice(1);
}

/** The rays that lie in all of the given facets. */
function commonRays(facets: Incidence, chosen: readonly number[]): number[] {
  const smallest = chosen.reduce((a, b) => (sizeOf(facets, b) < sizeOf(facets, a) ? b : a));
  const rays = Array.from(membersOf(facets, smallest));
  return rays.filter((ray) => chosen.every((facet) => hasMember(facets, facet, ray)));
}

/** The proper faces of one rank as ascending lists of rays, in no particular order. */
export function* listFaces(lattice: FaceLattice, rank: number, context: Context): Task<number[][]> {
  const dual = lattice.closed === 0 && prefersDualFaces(lattice.facets, context, rank / lattice.rank);
  const list: number[][] = [];
  let bytes = 0;
  function add({ faces }: Found): void {
    for (const found of faces) {
      const face = dual ? commonRays(lattice.facets, found) : found;
      list.push(face);
      checkMemory((bytes += 64 + 8 * face.length), context);
    }
  }
  const walk = dual ? { ...dualOf(lattice), listed: lattice.rank - rank } : { ...lattice, listed: rank };
  yield* walkFaces(walk, add, context);
  return list;
}
