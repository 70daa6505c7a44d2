// The facets of a cone up to symmetry, by adjacency decomposition (Bremner, Dutour Sikirić and Schürmann 2009). The
// cone is pointed, and a group's vectors generate it. By duality, its facets are also the extreme rays of the cone that
// those vectors bound.
//
// The graph of the facets is connected. So it is enough to *solve* one facet of each orbit that is met: to find its
// ridges, by a smaller hull, and the neighbours over them. Facets with few vectors are solved first, as jobs. Larger ones
// are cones with groups of their own, and are decomposed in turn. The largest often stay *open*: see `separateRays`.
import { rationalKernel } from '../../../linalg/echelon.js';
import { type Vector, dot, negated } from '../../../linalg/vectors.js';
import { incidenceOf, membersOf } from '../../../numbers/incidence.js';
import { sumOf } from '../../../numbers/lists.js';
import { type Rows, concatRows, rowAt, rowsOf, toMatrix } from '../../../numbers/rows.js';
import { runJobs } from '../../../tasks/agenda.js';
import type { Context } from '../../../tasks/context.js';
import { type Task, inTurns } from '../../../tasks/task.js';
import { expandOrbits } from '../../symmetry/expansion.js';
import { type FacetOrbits, actionOn, representatives, withMembers } from '../../symmetry/facet-orbits.js';
import { type Configuration, type LinearGroup, linearGroup } from '../../symmetry/linear-group.js';
import { type PermutationGroup, orbitsOf, restricted } from '../../symmetry/permutations.js';
import { Prospect } from '../../symmetry/routes.js';
import { type SubsetOrbit, SubsetOrbits } from '../../symmetry/subsets.js';
import { plainFacets } from '../routes.js';
import { PHASE } from '../start.js';
import { Bank } from './bank.js';
import { neighboursOver, vectorsOnFacet } from './gift-wrapping.js';
import { type Neighbours, orbitJobs } from './jobs.js';
import { Separation } from './separation.js';

interface Orbit extends SubsetOrbit {
  readonly facet: Vector;
  isSolved: boolean;
}

const MOST_JOBS = 256;

function totalSize(orbits: readonly Orbit[]): bigint {
  return sumOf(orbits.map(({ size }) => size));
}

class Decomposition {
  private readonly orbits: Orbit[] = [];
  private readonly subsets: SubsetOrbits;
  /** The fewest members of a facet that was too large for a job. */
  private leastLarge = Infinity;

  constructor(
    private readonly group: LinearGroup,
    private readonly separation: Separation,
    private readonly bank: Bank,
    private readonly context: Context,
  ) {
    this.subsets = new SubsetOrbits(group, context);
  }

  *run(): Task<FacetOrbits> {
    const { orbits } = this;
    yield* this.separate([negated(rowAt(this.group.vectors, 0))]);
    for (;;) {
      const open = orbits.filter(({ isSolved }) => !isSolved).sort((a, b) => a.members.length - b.members.length);
      if (open.length < orbits.length && this.leavesConnected(open)) break;
      const small = this.nextJobs(open);
      if (small.length > 0) yield* this.solveAsJobs(small);
      else if (totalSize(open) >= open[0].members.length) yield* this.solveAsCone(open[0]);
      else if (!(yield* this.separateRays(open))) break;
    }
    return this.packed(orbits);
  }

  private packed(orbits: readonly Orbit[]): FacetOrbits {
    const { width, count } = this.group.vectors;
    const [forms, members] = [orbits.map(({ facet }) => facet), orbits.map(({ members }) => members)];
    return { forms: rowsOf(forms, width), members: incidenceOf(members, count), sizes: orbits.map(({ size }) => size) };
  }

  /** Adds the orbits of those facets that are new. */
  private *meet(forms: Rows): Task<void> {
    const { group, orbits, context } = this;
    const { members } = yield* withMembers(forms, group.vectors, context);
    for (let index = 0; index < forms.count; index++) {
      const orbit = yield* this.subsets.orbitOf(membersOf(members, index).slice());
      orbits[orbit.index] ??= { ...orbit, facet: rowAt(forms, index), isSolved: false };
      if (index % 16 === 0) yield { phase: PHASE };
    }
  }

  /** Meets a facet against each of the points that is outside the cone. */
  private *separate(points: readonly Vector[]): Task<void> {
    for (const point of points) {
      const facet = yield* this.separation.facetAgainst(point);
      if (facet) yield* this.meet(rowsOf([facet], facet.length));
    }
  }

  /**
   * Whether the graph of the facets stays connected without the open orbits. Then no facet is left to find, since it
   * would be reached from a solved one. That is so if they are fewer than the dimension of the cone's section (Balinski
   * 1961), or if all hold one vector, from which the simplex method leads away.
   */
  private leavesConnected(open: readonly Orbit[]): boolean {
    const { vectors, generators } = this.group;
    if (totalSize(open) < vectors.width - 1) return true;
    const holders = new Int32Array(vectors.count);
    for (const { members } of open) for (const member of members) holders[member]++;
    if (!holders.includes(open.length)) return false;
    return orbitsOf(vectors.count, generators).some((orbit) => orbit.every((at) => holders[at] === open.length));
  }

  /** The smallest open facets, unless they are too large. The others may never have to be solved. */
  private nextJobs(open: readonly Orbit[]): Orbit[] {
    const rank = this.group.vectors.width - 1;
    const most = Math.min(2 * open[0].members.length - rank + 4, this.leastLarge - 1);
    return open.slice(0, MOST_JOBS).filter(({ members }) => members.length <= most);
  }

  private *solveAsJobs(small: readonly Orbit[]): Task<void> {
    const { vectors } = this.group;
    const jobs = small.map(({ facet, stabiliser }, index) => ({ index, facet, generators: stabiliser.generators }));
    const found: Rows[] = [];
    const collect = ({ index, forms }: Neighbours): void => void (found[index] = forms);
    yield* runJobs({ kind: orbitJobs, shared: () => vectors, jobs, collect, phase: PHASE }, this.context);
    small.forEach((orbit, index) => {
      orbit.isSolved = found[index].count > 0;
      if (!orbit.isSolved) this.leastLarge = Math.min(this.leastLarge, orbit.members.length);
    });
    yield* this.meet(concatRows(vectors.width, found));
  }

  private *solveAsCone(orbit: Orbit): Task<void> {
    const { vectors } = this.group;
    const { facet, members, stabiliser } = orbit;
    const generators = stabiliser.generators.map((generator) => restricted(generator, members));
    const rows = vectorsOnFacet(vectors, facet, members);
    const ridges = yield* this.facetsUpTo({ generators, order: stabiliser.order }, { rows });
    orbit.isSolved = true;
    yield* this.meet(yield* neighboursOver(ridges, facet, vectors, this.context));
  }

  /**
   * Looks for a new facet among those that cut off the extreme rays of the cone that the open facets bound. Returns
   * whether there is one. If not, all facets are known.
   *
   * For take an extreme ray of the cone that the known facets bound. If it lies on a solved facet, all of whose
   * neighbours are known, it is in our cone. If not, it is extreme for the open facets alone, and so it is in our cone
   * or a known facet cuts it off, which cannot be. Where the open facets leave lines, either end of one will do: the
   * facets against them are not open, and if lines are left in a second direction, the open facets define no ray.
   */
  private *separateRays(open: readonly Orbit[]): Task<boolean> {
    const { group, orbits, context } = this;
    const known = orbits.length;
    const { forms, members } = yield* expandOrbits(this.packed(open), group, context);
    const matrix = toMatrix(forms);
    const [line] = rationalKernel(matrix, forms.width);
    if (line) {
      yield* this.separate([line, negated(line)]);
    } else {
      const scales = matrix.map((form) => dot(form, this.separation.centre));
      const generators = yield* actionOn(members, group.generators, context);
      const rays = yield* this.facetsUpTo({ generators, order: group.order }, { rows: forms, scales });
      yield* this.separate(toMatrix(rays));
    }
    return orbits.length > known;
  }

  /** One facet of each orbit of another cone, under a faithful action on its vectors. Its own group may be larger. */
  private *facetsUpTo(subgroup: PermutationGroup, configuration: Configuration): Task<Rows> {
    const { bank, context } = this;
    const group = yield* linearGroup(configuration, context);
    let orbits = yield* bank.find(group);
    if (!orbits) bank.add(group, (orbits = yield* facetOrbits(group, context, bank)));
    if (group.order === subgroup.order) return orbits.forms;
    return (yield* representatives(yield* expandOrbits(orbits, group, context), subgroup.generators, context)).forms;
  }
}

/** For a cone of rank 3 or more. */
export function* decompose(group: LinearGroup, context: Context, bank = new Bank(context)): Task<FacetOrbits> {
  const separation = new Separation(group.vectors, context);
  try {
    return yield* new Decomposition(group, separation, bank, context).run();
  } finally {
    separation.close();
  }
}

function* byPlainHull({ vectors, generators }: LinearGroup, context: Context): Task<FacetOrbits> {
  const facets = yield* withMembers(yield* plainFacets(vectors, context), vectors, context);
  return yield* representatives(facets, generators, context);
}

/** By decomposition, in turns with a hull that knows nothing of the group. */
export function facetOrbits(group: LinearGroup, context: Context, bank?: Bank): Task<FacetOrbits> {
  const route = context.routes.symmetry;
  if (group.vectors.width < 3 || route === 'never') return byPlainHull(group, context);
  if (route) return decompose(group, context, bank);
  if (group.order === 1n) return byPlainHull(group, context);
  const prospect = new Prospect(0);
  prospect.onOrder(group.order);
  return inTurns([{ task: byPlainHull(group, context) }, { task: decompose(group, context, bank), ...prospect.turns }]);
}
