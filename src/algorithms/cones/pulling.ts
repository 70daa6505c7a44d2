// The pulling triangulation of a pointed cone, from its incidences alone (De Loera, Rambau and Santos 2010).
//
// The rays are put in one order, and the apex of every face is its first ray. A face is therefore triangulated in the
// same way wherever it is met, so the simplices meet in common faces, and each face has to be worked out only once.
import { type FaceStack, openFaceStack } from '../../kernels/faces/index.js';
import { type Incidence, selectSets, sizeOf } from '../../numbers/incidence.js';
import { allocateWords, indicesOf } from '../../numbers/rows.js';
import { type Context, checkMemory } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import type { TriangulationDag } from './triangulation.js';

/** Sets and members that are looked at between pauses. */
const STEP = 1 << 14;

/** Lists that are appended one after the other. */
class Lists {
  readonly starts = [0];
  members = new Int32Array(256);
  private length = 0;

  push(list: ArrayLike<number>): void {
    if (this.length + list.length > this.members.length) {
      const old = this.members;
      this.members = allocateWords(2 * (this.length + list.length));
      this.members.set(old);
    }
    if (list.length > 0) this.members.set(list, this.length);
    this.starts.push((this.length += list.length));
  }

  pack(universe: number): Incidence {
    const { starts, members, length } = this;
    return { count: starts.length - 1, universe, starts: new Int32Array(starts), members: members.slice(0, length) };
  }
}

function hashOf(members: Int32Array): number {
  let hash = 0;
  for (let i = 0; i < members.length; i++) {
    hash = Math.imul(hash ^ members[i], 0x9e3779b1) + 1;
    hash ^= hash >>> 15;
  }
  return hash;
}

/**
 * The finished nodes, with a hash table that finds a face among them. It is not the kernels' record table, since a node
 * does not store its key, and not a Map, which takes half as much memory again for a large triangulation.
 */
class Nodes {
  readonly rays = new Lists();
  readonly children = new Lists();
  readonly paths: number[] = [];
  private readonly hashes: number[] = [];
  /** Open addressing, at most half full. A slot holds a node plus 1. */
  private slots = new Int32Array(64);

  get bytes(): number {
    return this.rays.members.byteLength + this.children.members.byteLength + 80 * this.paths.length;
  }

  add(hash: number, rays: ArrayLike<number>, children: readonly number[]): number {
    const node = this.paths.length;
    this.rays.push(rays);
    this.children.push(children);
    this.paths.push(children.reduce((sum, child) => sum + this.paths[child], 0) || 1);
    this.hashes.push(hash);
    if (2 * node >= this.slots.length) {
      this.slots = new Int32Array(4 * this.slots.length);
      for (let old = 0; old < node; old++) this.insert(old);
    }
    this.insert(node);
    return node;
  }

  private insert(node: number): void {
    const mask = this.slots.length - 1;
    let slot = this.hashes[node] & mask;
    while (this.slots[slot] !== 0) slot = (slot + 1) & mask;
    this.slots[slot] = node + 1;
  }

  /** The node of the face with these rays, or -1. */
  find(hash: number, face: Int32Array, rank: number): number {
    const mask = this.slots.length - 1;
    for (let slot = hash & mask; this.slots[slot] !== 0; slot = (slot + 1) & mask) {
      const node = this.slots[slot] - 1;
      if (this.hashes[node] === hash && this.isFace(node, face, rank)) return node;
    }
    return -1;
  }

  /**
   * A node's first simplex spans its face. So a face of the same rank that holds that simplex is the same face, and no
   * node has to remember all its rays. The rays along a path ascend.
   */
  private isFace(node: number, face: Int32Array, rank: number): boolean {
    const { rays, children } = this;
    for (let position = 0; ; node = children.members[children.starts[node]]) {
      for (let at = rays.starts[node]; at < rays.starts[node + 1]; at++, rank--) {
        while (position < face.length && face[position] < rays.members[at]) position++;
        if (face[position] !== rays.members[at]) return false;
      }
      if (children.starts[node] === children.starts[node + 1]) return rank === 0;
    }
  }
}

/** A face whose facets fill one level of the stack. */
interface Frame {
  readonly hash: number;
  readonly apex: number;
  readonly facetCount: number;
  readonly children: number[];
  next: number;
}

function* pullFaces(stack: FaceStack, root: Frame, rank: number, nodes: Nodes, context: Context): Task<void> {
  const frames = [root];
  /** Moves to the next facet of the deepest face, and returns the work that took. */
  function step(): number {
    const depth = frames.length - 1;
    const frame = frames[depth];
    if (frame.next === frame.facetCount) {
      frames.pop();
      const node = nodes.add(frame.hash, [frame.apex], frame.children);
      frames.at(-1)?.children.push(node);
      return 1;
    }
    const set = frame.next++;
    if (stack.firstMember(depth, set) === frame.apex) return 1;
    const facet = stack.members(depth, set);
    const facetRank = rank - depth - 1;
    const size = facet.length;
    const hash = hashOf(facet);
    let node = nodes.find(hash, facet, facetRank);
    if (node < 0 && size === facetRank) node = nodes.add(hash, facet, []);
    if (node >= 0) {
      frame.children.push(node);
      return size;
    }
    frames.push({ hash, apex: facet[0], facetCount: stack.enter(depth, set, 0, facetRank - 1), children: [], next: 0 });
    return size + (frame.facetCount >> 4);
  }

  while (frames.length > 0) {
    for (let work = 0; work < STEP && frames.length > 0;) work += step();
    checkMemory(nodes.bytes, context);
    yield { phase: 'triangulating' };
  }
}

/**
 * Takes the facets that hold each extreme ray of a cone of the given rank, which is 1 or more. A ray that lies in many
 * facets leaves few pyramids, so those are pulled first; the rays' own order breaks ties.
 *
 * From `inside`, the root's apex is a vector in the interior, with the index `holders.count`. The other rays of the
 * simplices then triangulate every facet.
 */
export function* pullingTriangulation(
  holders: Incidence,
  rank: number,
  context: Context,
  from: 'ray' | 'inside' = 'ray',
): Task<TriangulationDag> {
  const order = indicesOf(holders.count).sort((a, b) => sizeOf(holders, b) - sizeOf(holders, a) || a - b);

  const nodes = new Nodes();
  if (holders.count === rank && from === 'ray') {
    nodes.add(0, order, []);
  } else {
    const stack = openFaceStack(selectSets(holders, order), rank, context);
    try {
      const apex = from === 'ray' ? 0 : holders.count;
      yield* pullFaces(
        stack,
        { hash: 0, apex, facetCount: holders.universe, children: [], next: 0 },
        rank,
        nodes,
        context,
      );
    } finally {
      stack.close();
    }
  }
  const rays = nodes.rays.pack(holders.count + Number(from === 'inside'));
  for (let at = 0; at < rays.members.length; at++) rays.members[at] = order[rays.members[at]] ?? holders.count;
  return { rank, rays, children: nodes.children.pack(rays.count), paths: new Float64Array(nodes.paths) };
}
