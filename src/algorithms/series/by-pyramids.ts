// The series of a cone whose hull may be too large to list. A lattice point that the group fixes makes a pyramid with
// each proper face, the least included. Those are the inner cells of a subdivision of the cone, so the cone is their sum
// with the sign (-1)^codimension. The pyramids over one orbit have one series, if the group keeps the lattice.
import { distinctRows, sumOfRows } from '../../kernels/rows/index.js';
import { rationalKernel } from '../../linalg/echelon.js';
import { type IntegerMatrix, primitive, scaled } from '../../linalg/vectors.js';
import { transposeIncidence } from '../../numbers/incidence.js';
import { rowsOf, selectRows, toMatrix } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { degreesOf } from '../cones/graded-cone.js';
import { pullingTriangulation } from '../cones/pulling.js';
import { type OneSide, hullOf, subcone } from '../cones/subcone.js';
import { keepsLattice } from '../symmetry/lattice-group.js';
import { classesOf, linearGroup } from '../symmetry/linear-group.js';
import { type Prospect, leastVastOrbit } from '../symmetry/routes.js';
import { faceOrbits, vastOrbits } from '../symmetry/vast-hull.js';
import { seriesOf } from './index.js';
import { type RationalFunction, ZERO, added, lowestTerms, stretch } from './rational-function.js';

function* seriesOfSpan(generators: IntegerMatrix, width: number, context: Context): Task<RationalFunction> {
  const given = { side: 'generators', rows: rowsOf(generators, width) } as const;
  const pyramid = yield* subcone(given, rationalKernel(generators, width), context);
  const cone = yield* hullOf(pyramid, context);
  const dag = pullingTriangulation(transposeIncidence(cone.incidence), cone.rays.width, context);
  return yield* seriesOf(cone, pyramid.level, () => dag, context);
}

/** In t^step and in lowest terms. Gives up unless the cone is given by generators, and has vast orbits of facets. */
export function* seriesByPyramids(
  cone: OneSide,
  step: bigint,
  prospect: Prospect,
  context: Context,
): Task<RationalFunction | undefined> {
  if (cone.side === 'constraints') return undefined;
  const rows = yield* distinctRows(cone.rows, context);
  const { width } = rows;
  const group = yield* linearGroup({ rows, classes: classesOf(degreesOf(rows)) }, context, prospect.onHint);
  const facets = (yield* keepsLattice(group)) && (yield* vastOrbits(group, leastVastOrbit(context), prospect, context));
  if (!facets) return undefined;
  const apex = primitive(sumOfRows(rows));
  const levels = [[{ members: [], size: 1n }], ...(yield* faceOrbits(group, facets, context))];
  let sum = ZERO;
  for (const [rank, level] of levels.entries()) {
    for (const { members, size } of level) {
      const { numerator, denominator } = yield* seriesOfSpan(
        [apex, ...toMatrix(selectRows(rows, members))],
        width,
        context,
      );
      const term = { numerator: scaled(numerator, (width - 1 - rank) % 2 === 0 ? size : -size), denominator };
      sum = added(sum, term, context);
    }
  }
  return stretch(yield* lowestTerms(sum), Number(step), context);
}
