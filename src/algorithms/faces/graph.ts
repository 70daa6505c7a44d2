// The graph of a pointed cone: the pairs of rays that span a face of dimension 2. By duality, also its adjacent facets.
import { pairSearch } from '../../kernels/adjacency/index.js';
import { sortRows } from '../../kernels/rows/index.js';
import {
  type Incidence,
  hasMember,
  membersOf,
  sizeOf,
  toBitSets,
  transposeIncidence,
} from '../../numbers/incidence.js';
import { type Rows, RowsBuilder } from '../../numbers/rows.js';
import { runJobs } from '../../tasks/agenda.js';
import { type Context, checkMemory } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';

const PHASE = 'finding edges';

/** Past this many facets, bit sets are mostly zeros. */
const MOST_FACETS_FOR_BITS = 2048;

type Report = (ray: number, neighbour: number) => void;

function* searchBitSets(facetsOnRays: Incidence, rank: number, report: Report, context: Context): Task<void> {
  const all = { from: 0, to: facetsOnRays.count };
  const shared = { sets: toBitSets(facetsOnRays), minShared: rank - 2, partnerCount: all.to };
  const collect = (pairs: Int32Array): void => {
    for (let at = 0; at < pairs.length; at += 2) report(pairs[at], pairs[at + 1]);
  };
  yield* runJobs({ kind: pairSearch, shared: () => shared, jobs: [all], collect, phase: PHASE }, context);
}

/**
 * A neighbour lies on at least rank - 2 of a ray's facets, so it is found even if the rank - 3 largest are passed over.
 * The neighbours are the rays whose shared facets are maximal. Up to rank 5 that follows from their number, since a
 * face of codimension 2 lies on just two facets.
 */
function* searchLists(facetsOnRays: Incidence, rank: number, report: Report): Task<void> {
  const raysOnFacets = transposeIncidence(facetsOnRays);
  const metBy = new Int32Array(facetsOnRays.count).fill(-1);
  const sharedFacets = (a: number, b: number): Int32Array =>
    sizeOf(facetsOnRays, a) > sizeOf(facetsOnRays, b)
      ? sharedFacets(b, a)
      : membersOf(facetsOnRays, a).filter((facet) => hasMember(facetsOnRays, b, facet));
  for (let ray = 0; ray < facetsOnRays.count; ray++) {
    const facets = Array.from(membersOf(facetsOnRays, ray)).sort(
      (a, b) => sizeOf(raysOnFacets, b) - sizeOf(raysOnFacets, a),
    );
    const candidates: { other: number; shared: Int32Array }[] = [];
    metBy[ray] = ray;
    for (const facet of facets.slice(rank - 3)) {
      for (const other of membersOf(raysOnFacets, facet)) {
        if (metBy[other] === ray) continue;
        metBy[other] = ray;
        const shared = sharedFacets(ray, other);
        if (shared.length >= rank - 2) candidates.push({ other, shared });
      }
    }
    const neighbours: number[] = [];
    for (const { other, shared } of candidates.sort((a, b) => b.shared.length - a.shared.length)) {
      if (rank > 5 && neighbours.some((witness) => shared.every((facet) => hasMember(facetsOnRays, witness, facet))))
        continue;
      neighbours.push(other);
      report(ray, other);
    }
    if (ray % 256 === 0) yield { phase: PHASE, share: ray / facetsOnRays.count };
  }
}

/** The edges among the first `count` rays, as rows of two ascending indices, in lexicographic order. */
export function* edgesOf(facetsOnRays: Incidence, rank: number, count: number, context: Context): Task<Rows> {
  const edges = new RowsBuilder(2);
  const report: Report = (ray, neighbour) => {
    if (ray > neighbour || neighbour >= count) return;
    checkMemory(16 * edges.count, context);
    edges.pushNumber(ray);
    edges.pushNumber(neighbour);
  };
  const route = context.routes.graph ?? (facetsOnRays.universe > MOST_FACETS_FOR_BITS ? 'lists' : 'bits');
  if (rank === 2) report(0, 1);
  if (rank > 2)
    yield* route === 'bits'
      ? searchBitSets(facetsOnRays, rank, report, context)
      : searchLists(facetsOnRays, rank, report);
  return yield* sortRows(edges.finish(), context);
}
