// Volume and centroid by descent through the faces (Bruns and Ichim 2018): one determinant for each edge of the
// triangulation's DAG, however many simplices it stands for.
//
// A face is first reached by some path, whose apexes complete each of its simplices to one of the whole cone. The
// face's *mass* is the sum, over those simplices, of |det| / (the product of the degrees of the face's own rays in it).
// Another path multiplies all these determinants by one factor, so the factor can be read off a single simplex: the
// face's first one, whose determinant on the first path is its *reference*. No lattice of a face is ever needed.
//
// Masses are kept times a common denominator, so that every division is exact.
import { BasisExchange } from '../../kernels/measure/index.js';
import { addMultiple, zeros } from '../../linalg/vectors.js';
import { membersOf, sizeOf } from '../../numbers/incidence.js';
import { bitLength } from '../../numbers/integers.js';
import { rowAt } from '../../numbers/rows.js';
import { type Context, checkMemory } from '../../tasks/context.js';
import type { Shard } from '../../tasks/jobs.js';
import type { Task } from '../../tasks/task.js';
import { type GradedCone, degreesOf, volumeDenominator } from '../cones/graded-cone.js';
import { BUDGET } from '../cones/simplex-ranges.js';
import { type Branch, type TriangulationDag, branchesOf, placeRays, rootOf } from '../cones/triangulation.js';
import { product } from './exact-sum.js';

interface Descent {
  /** For each node. */
  readonly masses: bigint[];
  readonly references: bigint[];
  /** For each edge, the determinant of the first simplex through it. */
  readonly determinants: bigint[];
  /** The multiplicity of the branches, times the denominator. */
  readonly total: bigint;
}

function* descend(
  cone: GradedCone,
  dag: TriangulationDag,
  branches: readonly Branch[],
  denominator: bigint,
  context: Context,
): Task<Descent> {
  const { rays: owned, children, paths } = dag;
  const degrees = degreesOf(cone.rays);
  const massBytes = bitLength(denominator) / 8 + 32;
  checkMemory(paths.length * massBytes + 32 * children.members.length, context);
  const [masses, references, determinants] = [paths, paths, children.members].map(({ length }) => zeros(length));
  const simplex = new BasisExchange(cone.rays, context);
  const rays = new Int32Array(dag.rank);
  let finished = 0;

  /** Completes the current path by the first simplex of a node. */
  function firstDeterminant(node: number, depth: number): bigint {
    for (; sizeOf(children, node) > 0; node = children.members[children.starts[node]]) {
      placeRays(dag, node, rays, depth++);
    }
    placeRays(dag, node, rays, depth);
    simplex.moveTo(rays);
    return simplex.determinant();
  }

  function* visit(node: number, depth: number): Task<void> {
    const [first, end] = [children.starts[node], children.starts[node + 1]];
    placeRays(dag, node, rays, depth);
    let mass = 0n;
    for (let edge = first; edge < end; edge++) {
      const child = children.members[edge];
      const isNew = references[child] === 0n;
      if (isNew) yield* visit(child, depth + 1);
      const determinant = (determinants[edge] = isNew ? references[child] : firstDeterminant(child, depth + 1));
      mass += determinant === references[child] ? masses[child] : (masses[child] * determinant) / references[child];
      if ((simplex.work += 32 * massBytes) < BUDGET) continue;
      simplex.work = 0;
      yield { phase: 'descending through the faces', share: finished / paths.length };
    }
    references[node] = first < end ? determinants[first] : firstDeterminant(node, depth);
    let divisor = 1n;
    for (let at = owned.starts[node]; at < owned.starts[node + 1]; at++) divisor *= degrees[owned.members[at]];
    masses[node] = (first < end ? mass : denominator * references[node]) / divisor;
    finished++;
  }

  let total = 0n;
  try {
    for (const { apexes, node } of branches) {
      rays.set(apexes);
      if (references[node] === 0n) yield* visit(node, apexes.length);
      const divisor = apexes.reduce((all, apex) => all * degrees[apex], references[node]);
      total += (masses[node] * firstDeterminant(node, apexes.length)) / divisor;
    }
  } finally {
    simplex.close();
  }
  return { masses, references, determinants, total };
}

/** The multiplicity, or a shard's part of it, times a multiple of its denominator. */
export function* sumByDescent(
  cone: GradedCone,
  dag: TriangulationDag,
  shard: Shard | undefined,
  denominator: bigint,
  context: Context,
): Task<bigint> {
  return (yield* descend(cone, dag, branchesOf(dag, shard), denominator, context)).total;
}

/**
 * A vector on the ray through the centroid of the cone's section. A simplex's centroid is the mean of its vertices, so
 * each vertex is weighted by the volume of the simplices that hold it.
 *
 * A face's *load* mirrors its mass: it is the sum over the paths that lead to it, each completed by the face's first
 * simplex, of |det| / (the product of the degrees of the path's apexes). The simplices through the face then have the
 * volume load * mass / reference.
 */
export function* centroidDirection(cone: GradedCone, dag: TriangulationDag, context: Context): Task<bigint[]> {
  const denominator = product(volumeDenominator(cone));
  const { masses, references, determinants } = yield* descend(cone, dag, branchesOf(dag), denominator, context);
  const { rays: owned, children } = dag;
  const degrees = degreesOf(cone.rays);
  const weights = zeros(degrees.length);
  const root = rootOf(dag);
  const loads = zeros(root + 1).with(root, denominator * references[root]);
  for (let node = root; node >= 0; node--) {
    const rays = membersOf(owned, node);
    const volume = (loads[node] * masses[node]) / references[node];
    for (const ray of rays) weights[ray] += volume;
    const divisor = references[node] * degrees[rays[0]];
    for (let edge = children.starts[node]; edge < children.starts[node + 1]; edge++) {
      loads[children.members[edge]] += (loads[node] * determinants[edge]) / divisor;
    }
    loads[node] = masses[node] = 0n;
    if (node % 16 === 0) yield { phase: 'weighing the vertices', share: (root - node) / (root + 1) };
  }
  // A weight holds the denominator twice, so it can be divided by a degree.
  const direction = zeros(dag.rank);
  weights.forEach((weight, ray) => addMultiple(direction, weight / degrees[ray], rowAt(cone.rays, ray)));
  return direction;
}
