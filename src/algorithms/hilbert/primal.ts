// The primal algorithm for Hilbert bases (Bruns and Ichim 2010; Bruns, Ichim and Söger 2016).
//
// The Hilbert basis of a cone lies among its generators and the Hilbert bases of the simplices that cover it, and those
// lie in the simplices' parallelepipeds. A vector's degree is carried as an extra first coordinate, so that sorting
// rows sorts by degree.
import { type Rows, concatRows, filterRows, indicesOf, rowAt } from '../../numbers/rows.js';
import { type Context, checkMemory } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { bottomPyramids } from '../cones/bottom.js';
import { Prospect } from '../symmetry/routes.js';
import { coverByClasses } from './cover.js';
import { type GradedCone, type GradedFacets, grade, withDegrees, withoutDegrees } from './grading.js';
import { withImages } from './images.js';
import { searchPyramids } from './pyramids.js';
import { reduceCandidates } from './reduction.js';
import { DELAY_OF_ORBITS, isWorthLowering, screensCandidates, usesBottom } from './routes.js';

/** Candidates are reduced early once they take this many words, and more than twice what the last reduction left. */
const POOL_WORDS = 1 << 23;
/** Sorting and reducing hold about this many copies of the candidates. */
const COPIES = 4;

/** The candidates so far. */
class CandidatePool {
  private parts: Rows[] = [];
  private words = 0;
  private limit: number;

  constructor(
    private readonly cone: GradedFacets,
    private readonly context: Context,
  ) {
    this.limit = Math.min(POOL_WORDS, context.maxMemory / (8 * COPIES));
  }

  get isFull(): boolean {
    return this.words > this.limit;
  }

  add(rows: Rows): void {
    this.parts.push(rows);
    this.words += rows.words.length;
    checkMemory(4 * COPIES * this.words, this.context);
  }

  *reduce(): Task<Rows> {
    this.words = 0;
    const kept = yield* reduceCandidates(this.parts, this.cone, this.context);
    this.add(kept);
    this.limit = Math.max(this.limit, 2 * this.words);
    return kept;
  }
}

/**
 * The pyramids over the cone's bottom, and their generators by rising degree. The subdivision point of a large simplex
 * lies below the bottom. As one more generator it lowers the bottom for all the simplices around, so such points are
 * added for as long as that pays.
 */
function* decomposeBottom(
  generators: Rows,
  cone: GradedFacets,
  context: Context,
): Task<{ generators: Rows; pyramids: Int32Array[] }> {
  for (;;) {
    const pyramids = yield* bottomPyramids(generators, context);
    const found: Rows[] = [];
    const search = { generators, truncated: false, onlySubdivides: true };
    yield* searchPyramids(search, pyramids, (points) => void found.push(points), context);
    const subdivisionPoints = concatRows(generators.width, found);
    if (subdivisionPoints.count === 0) return { generators, pyramids };
    generators = yield* reduceCandidates([generators, subdivisionPoints], cone, context);
    if (!isWorthLowering(subdivisionPoints.count, pyramids.length)) {
      return { generators, pyramids: yield* bottomPyramids(generators, context) };
    }
  }
}

/** The irreducible ones among the generators and the candidates of the pyramids, as rows of a degree and coordinates. */
function* irreduciblesIn(
  pyramids: readonly Int32Array[],
  { generators, facets, valuePerDegree }: GradedCone,
  truncated: boolean,
  context: Context,
): Task<Rows> {
  const graded = { facets, valuePerDegree };
  const pool = new CandidatePool(graded, context);
  pool.add(truncated ? filterRows(generators, (index) => rowAt(generators, index)[1] <= 1n) : generators);
  const cone = { generators, truncated, screen: screensCandidates(graded.facets.count, context) ? graded : undefined };
  for (const pause of searchPyramids(cone, pyramids, (candidates) => pool.add(candidates), context)) {
    yield pause;
    if (pool.isFull) yield* pool.reduce();
  }
  return yield* pool.reduce();
}

function* byWholeCone(cone: GradedCone, truncated: boolean, context: Context): Task<Rows> {
  const { generators, pyramids } = usesBottom(cone.generators, context)
    ? yield* decomposeBottom(cone.generators, cone, context)
    : { generators: cone.generators, pyramids: [indicesOf(cone.generators.count)] };
  return yield* irreduciblesIn(pyramids, { ...cone, generators }, truncated, context);
}

function* byOrbits(cone: GradedCone, prospect: Prospect, context: Context): Task<Rows | undefined> {
  const { generators, facets, grading } = cone;
  const rays = yield* withoutDegrees(generators, context);
  const cover = yield* coverByClasses(rays, facets, prospect, context);
  if (!cover) return undefined;
  const found = yield* withoutDegrees(yield* irreduciblesIn(cover.pyramids, cone, false, context), context);
  const all = yield* withDegrees(yield* withImages(found, cover.maps, rays, context), grading, context);
  return all.count === 0 ? generators : yield* reduceCandidates([generators, all], cone, context);
}

/**
 * The Hilbert basis of a pointed, full-dimensional cone with primitive rays, in no particular order. If `truncated`,
 * the first coordinate is never negative, and only the elements where it is at most 1 are found.
 */
export function* primalBasis(rays: Rows, facets: Rows, truncated: boolean, context: Context): Task<Rows> {
  const cone = yield* grade(rays, facets, context);
  const [plain, prospect] = [byWholeCone(cone, truncated, context), new Prospect(DELAY_OF_ORBITS)];
  const question = { rank: rays.width, choice: 'hilbertBottom' } as const;
  const found = truncated ? plain : prospect.beside(plain, byOrbits(cone, prospect, context), question, context);
  return yield* withoutDegrees(yield* found, context);
}
