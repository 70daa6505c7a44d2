// A triangulation of a cone, folded into a directed acyclic graph (DAG) of its faces.
//
// A node is a face. A simplicial face is a leaf, and owns all its rays. Any other face owns one ray, its *apex*, and is
// the union of the pyramids over its children: the facets that miss the apex. So each path from the root to a leaf is a
// simplex, whose rays are those owned along the way. Faces recur, so the DAG is often far smaller than the
// triangulation: the 3,628,800 simplices of the 10-cube are the paths through about a thousand nodes.
import { type Incidence, membersOf } from '../../numbers/incidence.js';
import { type Rows, allocateWords } from '../../numbers/rows.js';
import { type Settings, checkMemory } from '../../tasks/context.js';
import type { Shard } from '../../tasks/jobs.js';
import type { Task } from '../../tasks/task.js';

/** Plain data. Children come before their parents, so the root is the last node. */
export interface TriangulationDag {
  /** The number of rays of a simplex. */
  readonly rank: number;
  /** For each node, the rays that it owns, and its children. Neither kind of list is ascending. */
  readonly rays: Incidence;
  readonly children: Incidence;
  /** The number of paths from each node. Exact below 2^53, which is more than can be walked. */
  readonly paths: Float64Array;
}

export function rootOf(dag: TriangulationDag): number {
  return dag.paths.length - 1;
}

export function simplexCount(dag: TriangulationDag): number {
  return dag.paths[rootOf(dag)];
}

/** Writes the rays that a node owns from position `depth` on. */
export function placeRays({ rays }: TriangulationDag, node: number, simplex: Int32Array, depth: number): void {
  for (let at = rays.starts[node]; at < rays.starts[node + 1]; at++) simplex[depth++] = rays.members[at];
}

/** The simplices that start with some apexes, and go on from a node. */
export interface Branch {
  readonly apexes: readonly number[];
  readonly node: number;
}

/**
 * The branches that make up one of several runs of simplices, of about equal length. Past 2^53 the indices are rounded,
 * but alike in all shards, and a child stays within the shards of its parent. So each simplex is in exactly one.
 */
export function branchesOf(dag: TriangulationDag, { index, count }: Shard = { index: 0, count: 1 }): Branch[] {
  const { rays, children, paths } = dag;
  function within(branch: Branch, start: number, least: number, most: number): Branch[] {
    const { apexes, node } = branch;
    const shardAt = (at: number): number =>
      Math.min(Math.max(Math.floor((at / simplexCount(dag)) * count), least), most);
    const first = shardAt(start);
    const last = paths[node] === 1 ? first : shardAt(start + (paths[node] - 1));
    if (index < first || index > last) return [];
    if (first === last) return [branch];
    const longer = [...apexes, ...membersOf(rays, node)];
    let next = start;
    return [...membersOf(children, node)].flatMap((child) => {
      const found = within({ apexes: longer, node: child }, next, first, last);
      next += paths[child];
      return found;
    });
  }
  return within({ apexes: [], node: rootOf(dag) }, 0, 0, count - 1);
}

/** Visits the simplices in the order of their paths, in which neighbours share most of their rays. */
export class SimplexCursor {
  readonly simplex: Int32Array;
  /** The rays before this position are those of the previous simplex. */
  changedFrom = 0;
  /** The path: its node at each depth, and the edge that leads on from there. */
  private readonly nodes: Int32Array;
  private readonly edges: Int32Array;
  private leafDepth = 0;

  /** Starts at the simplex with the given index. */
  constructor(
    private readonly dag: TriangulationDag,
    index = 0,
  ) {
    this.simplex = new Int32Array(dag.rank);
    this.nodes = new Int32Array(dag.rank);
    this.edges = new Int32Array(dag.rank);
    this.follow(rootOf(dag), 0, index);
  }

  /** Takes the path with the given index among those from a node. */
  private follow(node: number, depth: number, index: number): void {
    const { children, paths } = this.dag;
    for (; ; depth++) {
      placeRays(this.dag, node, this.simplex, depth);
      let edge = children.starts[node];
      if (edge === children.starts[node + 1]) break;
      while (index >= paths[children.members[edge]]) index -= paths[children.members[edge++]];
      this.nodes[depth] = node;
      this.edges[depth] = edge;
      node = children.members[edge];
    }
    this.leafDepth = depth;
  }

  /** Returns false after the last simplex. */
  advance(): boolean {
    const { starts, members } = this.dag.children;
    for (let depth = this.leafDepth - 1; depth >= 0; depth--) {
      if (++this.edges[depth] === starts[this.nodes[depth] + 1]) continue;
      this.changedFrom = depth + 1;
      this.follow(members[this.edges[depth]], depth + 1, 0);
      return true;
    }
    return false;
  }
}

/** A row of ascending rays for each simplex. */
export function* listSimplices(dag: TriangulationDag, settings: Settings): Task<Rows> {
  const [count, width] = [simplexCount(dag), dag.rank];
  // Sorting the rows, and handing them out as arrays, takes more than the rows themselves.
  checkMemory(count * (64 + 20 * width), settings);
  const words = allocateWords(count * width);
  const cursor = new SimplexCursor(dag);
  for (let index = 0; index < count; index++, cursor.advance()) {
    words.set(cursor.simplex.toSorted(), index * width);
    if (index % 4096 === 0) yield { phase: 'listing simplices', share: index / count };
  }
  return { count, width, bits: 32 - Math.clz32(dag.rays.universe), words };
}
