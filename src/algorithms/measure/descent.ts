// Volume and centroid by descent through the faces (Bruns and Ichim 2018): one determinant for each edge of a diagram,
// however many simplices it stands for.
//
// A face is first reached by some path, whose apexes complete each of its simplices to one of the whole cone. The
// face's *mass* is the sum, over those simplices, of |det| / (the product of the degrees of the face's own rays in it).
// Another path multiplies all these determinants by one factor, so the factor can be read off a single simplex: the
// face's first one, whose determinant on the first path is its *reference*. No lattice of a face is ever needed.
//
// Masses are kept times a common denominator, so that every division is exact.
import { MovingSimplex } from '../../kernels/moving-simplex.js';
import { addMultiple, zeros } from '../../linalg/vectors.js';
import { membersOf, sizeOf } from '../../numbers/incidence.js';
import { bitLength } from '../../numbers/integers.js';
import { type Ratio, ratio } from '../../numbers/ratio.js';
import { rowAt } from '../../numbers/rows.js';
import { type Context, checkMemory } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { type Diagram, placeRays, rootOf } from '../triangulation/diagram.js';
import { type GradedCone, degreesOf } from './cone.js';
import { commonMultipleOfProducts } from './exact-sum.js';
import { BUDGET } from './ranges.js';
import { denominatorOf } from './simplex-sums.js';

interface Descent {
  readonly denominator: bigint;
  /** For each node. */
  readonly masses: bigint[];
  readonly references: bigint[];
  /** For each edge, the determinant of the first simplex through it. */
  readonly determinants: bigint[];
}

/** The mass of an edge's child, as seen from its parent. */
function massAlong({ children }: Diagram, { masses, references, determinants }: Descent, edge: number): bigint {
  const child = children.members[edge];
  const determinant = determinants[edge];
  return determinant === references[child] ? masses[child] : (masses[child] * determinant) / references[child];
}

function* descend(cone: GradedCone, diagram: Diagram, context: Context): Task<Descent> {
  const { rays: owned, children, paths } = diagram;
  const degrees = degreesOf(cone.rays);
  const denominator = denominatorOf(cone);
  const massBytes = bitLength(denominator) / 8 + 32;
  checkMemory(paths.length * massBytes + 32 * children.members.length, context);
  const [masses, references, determinants] = [paths, paths, children.members].map(({ length }) => zeros(length));
  const descent = { denominator, masses, references, determinants };
  const simplex = new MovingSimplex(cone.rays, context);
  const rays = new Int32Array(diagram.rank);
  let finished = 0;

  /** Completes the current path by the first simplex of a node. */
  function firstDeterminant(node: number, depth: number): bigint {
    for (; sizeOf(children, node) > 0; node = children.members[children.starts[node]]) {
      placeRays(diagram, node, rays, depth++);
    }
    placeRays(diagram, node, rays, depth);
    simplex.moveTo(rays);
    return simplex.determinant();
  }

  function* visit(node: number, depth: number): Task<void> {
    const [first, end] = [children.starts[node], children.starts[node + 1]];
    placeRays(diagram, node, rays, depth);
    let mass = 0n;
    for (let edge = first; edge < end; edge++) {
      const child = children.members[edge];
      const isNew = references[child] === 0n;
      if (isNew) yield* visit(child, depth + 1);
      determinants[edge] = isNew ? references[child] : firstDeterminant(child, depth + 1);
      mass += massAlong(diagram, descent, edge);
      if ((simplex.work += 16 * massBytes) < BUDGET) continue;
      simplex.work = 0;
      yield { phase: 'descending through the faces', share: finished / paths.length };
    }
    references[node] = first < end ? determinants[first] : firstDeterminant(node, depth);
    let divisor = 1n;
    for (let at = owned.starts[node]; at < owned.starts[node + 1]; at++) divisor *= degrees[owned.members[at]];
    masses[node] = (first < end ? mass : denominator * references[node]) / divisor;
    finished++;
  }

  try {
    yield* visit(rootOf(diagram), 0);
  } finally {
    simplex.close();
  }
  return descent;
}

export function* volumeByDescent(cone: GradedCone, diagram: Diagram, context: Context): Task<Ratio> {
  const { masses, denominator } = yield* descend(cone, diagram, context);
  return ratio(masses[rootOf(diagram)], denominator);
}

/**
 * A vector on the ray through the centroid of the cone's section. A simplex's centroid is the mean of its vertices, so
 * each vertex is weighted by the volume of the simplices that hold it. The volume flows down from the root, and splits
 * at each node in proportion to the masses of the children.
 */
export function* centroidDirection(cone: GradedCone, diagram: Diagram, context: Context): Task<bigint[]> {
  const descent = yield* descend(cone, diagram, context);
  const { rays: owned, children } = diagram;
  const degrees = degreesOf(cone.rays);
  const weights = zeros(degrees.length);
  const root = rootOf(diagram);
  const flows = zeros(root + 1);
  flows[root] = descent.masses[root];
  for (let node = root; node >= 0; node--) {
    const rays = membersOf(owned, node);
    for (const ray of rays) weights[ray] += flows[node];
    const share = ratio(flows[node], descent.masses[node] * degrees[rays[0]]);
    for (let edge = children.starts[node]; edge < children.starts[node + 1]; edge++) {
      flows[children.members[edge]] += (share.numerator * massAlong(diagram, descent, edge)) / share.denominator;
    }
    if (node % 64 === 0) yield;
  }
  const level = commonMultipleOfProducts(degrees, 1);
  const direction = zeros(diagram.rank);
  for (let ray = 0; ray < degrees.length; ray++) {
    addMultiple(direction, weights[ray] * (level / degrees[ray]), rowAt(cone.rays, ray));
    if (ray % 64 === 0) yield;
  }
  return direction;
}
