// From the packed value of a question to what the method of that name returns. Long lists are boxed with pauses.
import { boxIntegers, boxLatticePoints, boxList, boxPairs, boxPoints, boxSets, savable } from '../geometry/boxing.js';
import { flatArray } from '../geometry/flat-array.js';
import { optimumOf } from '../geometry/optimum.js';
import type { Polyhedron } from '../geometry/polyhedron.js';
import type { Polytope } from '../geometry/polytope.js';
import type { Goal } from '../geometry/properties/optimize.js';
import type { Incidence } from '../numbers/incidence.js';
import type { Rows } from '../numbers/rows.js';
import type { Context } from '../tasks/context.js';
import type { Task } from '../tasks/task.js';
import { type Name, type Question, type ValueOf, keptValue } from './questions.js';
import { detachable } from './transfer.js';

interface Asking {
  readonly owner: Polyhedron;
  readonly argument: unknown;
  readonly context: Context;
}

type Boxer<Value> = (value: Value, asking: Asking) => Task<unknown>;

const forms: Boxer<Rows> = (rows, { context }) => boxIntegers(rows, 0, context);
const vectors: Boxer<Rows> = (rows, { owner, context }) => boxIntegers(rows, owner.leads, context);
const points: Boxer<Rows> = (rows, { context }) => boxLatticePoints(rows, context);
const indices: Boxer<Int32Array> = (list) => boxList(list.length, 1, (index) => list[index]);

const sets: Boxer<Incidence> = (incidence, { context }) => boxSets(incidence, context);

const optimum: Boxer<ValueOf<'maximize'>> = function* (outcome, { owner, argument }) {
  return optimumOf(outcome, argument as Goal, owner as Polytope);
};

/** The other values are booleans, or are small and follow from what the body has learnt. */
const BOXERS: { readonly [Asked in Name]?: Boxer<ValueOf<Asked>> } = {
  vertices: (rows, { context }) => boxPoints(rows, context),
  rays: vectors,
  facets: forms,
  vertexIndices: indices,
  rayIndices: indices,
  facetIndices: indices,
  verticesInFacets: sets,
  raysInFacets: sets,
  edges: ({ words }, { context }) => boxPairs(words, context),
  adjacentFacets: (pairs, { context }) => boxPairs(pairs, context),
  polygons: sets,
  latticePoints: points,
  *latticePointArray(rows) {
    return rows.starts || rows.count < 2 ** 16 ? flatArray(rows) : yield* detachable(rows.words);
  },
  interiorLatticePoints: points,
  boundaryLatticePoints: points,
  *latticeGenerators({ points, rays, lineality }, asking) {
    return savable({
      points: yield* vectors(points, asking),
      rays: yield* vectors(rays, asking),
      lineality: yield* vectors(lineality, asking),
    });
  },
  hilbertBasis: forms,
  maximize: optimum,
  minimize: optimum,
  *project(definition, { owner }) {
    return owner.derive(function* () {
      return definition;
    });
  },
  faces: sets,
  triangulation: sets,
};

export function* answerOf(question: Question, value: unknown, owner: Polyhedron, context: Context): Task<unknown> {
  const { name, argument } = question;
  const box = BOXERS[name] as Boxer<unknown> | undefined;
  // Of two calls for one property, the second takes the first's value, so that its own copy can be freed.
  if (box) return yield* box(keptValue(question, owner.body) ?? value, { owner, argument, context });
  return typeof value === 'boolean' ? value : (owner as unknown as Record<Name, () => unknown>)[name]();
}
