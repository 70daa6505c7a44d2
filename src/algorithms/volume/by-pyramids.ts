// The multiplicity of a cone whose hull may be too large to list. A point that the group fixes is the apex of pyramids
// over all facets, and those over one orbit are congruent. The base of each is measured in the same way.
import { distinctRows, sumOfRows } from '../../kernels/rows/index.js';
import { type Vector, dot } from '../../linalg/vectors.js';
import { membersOf } from '../../numbers/incidence.js';
import { sumOf } from '../../numbers/lists.js';
import { type Ratio, addRatios, ratio } from '../../numbers/ratio.js';
import { type Rows, rowAt, selectRows } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { type GradedCone, degreesOf } from '../cones/graded-cone.js';
import { type OneSide, hullOf, subcone } from '../cones/subcone.js';
import { irredundantRows, relativeInterior } from '../hull/redundancy.js';
import { linearGroup, withDegreeForm } from '../symmetry/linear-group.js';
import { orbitsOf } from '../symmetry/permutations.js';
import { Prospect, leastVastOrbit } from '../symmetry/routes.js';
import { vastOrbits } from '../symmetry/vast-hull.js';
import { hullOrSearch, multiplicity } from './index.js';

/** The pyramids over one orbit. */
interface Pyramids {
  readonly facet: Vector;
  /** Gives the facet, together with its equation. */
  readonly rows: Rows;
  /** The sum of the orbit's values at the apex, which has degree 1. */
  readonly heights: Ratio;
}

function* overGenerators(
  given: Rows,
  least: number,
  prospect: Prospect,
  context: Context,
): Task<Pyramids[] | undefined> {
  const rows = yield* distinctRows(given, context);
  const group = yield* linearGroup({ rows, scales: degreesOf(rows) }, context, prospect.onHint);
  const orbits = yield* vastOrbits(group, least, prospect, context);
  const apex = sumOfRows(group.vectors);
  return orbits?.sizes.map((size, orbit) => {
    const facet = rowAt(orbits.forms, orbit);
    const heights = ratio(size * dot(facet, apex), apex[0]);
    return { facet, rows: selectRows(rows, membersOf(orbits.members, orbit)), heights };
  });
}

/** The sum of an orbit's values is the same at any point as at the mean of that point's images. */
function* overConstraints(
  given: Rows,
  least: number,
  prospect: Prospect,
  context: Context,
): Task<Pyramids[] | undefined> {
  const facets = selectRows(given, yield* irredundantRows(given, context));
  const group = yield* linearGroup(withDegreeForm(facets), context, prospect.onHint);
  if (!(yield* vastOrbits(group, least, prospect, context))) return undefined;
  const { point } = yield* relativeInterior(facets, context);
  return orbitsOf(facets.count, group.generators).map((orbit) => {
    const heights = ratio(sumOf(orbit.map((index) => dot(rowAt(facets, index), point))), point[0]);
    return { facet: rowAt(facets, orbit[0]), rows: facets, heights };
  });
}

function* byPyramids(
  { side, rows }: OneSide,
  least: number,
  prospect: Prospect,
  context: Context,
): Task<Ratio | undefined> {
  const all = yield* (side === 'generators' ? overGenerators : overConstraints)(rows, least, prospect, context);
  if (!all) return undefined;
  let sum = ratio(0n);
  for (const { facet, rows, heights } of all) {
    const base = yield* subcone({ side, rows }, [facet], context);
    const { numerator, denominator } = yield* multiplicityFrom(base, hullOf(base, context), context, true);
    const scale = heights.denominator * base.level ** BigInt(base.rows.width);
    sum = addRatios(sum, ratio(numerator * heights.numerator, denominator * scale));
  }
  return ratio(sum.numerator, sum.denominator);
}

/** Through the hull, in turns with the routes that need none for as long as it is not known. */
export function* multiplicityFrom(
  cone: OneSide,
  hull: Task<GradedCone>,
  context: Context,
  isFace = false,
): Task<Ratio> {
  const prospect = isFace ? new Prospect(0) : new Prospect();
  const symmetric = byPyramids(cone, leastVastOrbit(context, isFace), prospect, context);
  const plain = hullOrSearch(cone, hull, context);
  const found = yield* prospect.beside(plain, symmetric, { rank: cone.rows.width, choice: 'volume' }, context);
  return 'rays' in found ? yield* multiplicity(found, context) : found;
}
