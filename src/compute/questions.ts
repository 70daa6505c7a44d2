// What can be asked of a body, by the name of the method that asks it. Questions and their values are plain data, and
// values stay packed; answers.ts turns them into what the method returns.
import type { Body, Property } from '../geometry/body.js';
import { projection } from '../geometry/operations/project.js';
import {
  adjacentFacets,
  edges,
  inputIndices,
  isSimple,
  isSimplicial,
  membersOfFacets,
  polygons,
} from '../geometry/properties/combinatorics.js';
import { dimension, equations, isBounded, isEmpty, lineality } from '../geometry/properties/description.js';
import { fVector, faces, triangulation } from '../geometry/properties/faces.js';
import { hilbertBasis, isNormal } from '../geometry/properties/hilbert-basis.js';
import { facets, rays, vertices } from '../geometry/properties/hull.js';
import { integerHull } from '../geometry/properties/integer-hull.js';
import { latticeGenerators } from '../geometry/properties/lattice-generators.js';
import {
  boundaryLatticePoints,
  interiorLatticePoints,
  latticePointCount,
  latticePoints,
  someLatticePoint,
} from '../geometry/properties/lattice-points.js';
import { isLattice, isReflexive, isSmooth } from '../geometry/properties/lattice-tests.js';
import { type Goal, optimize } from '../geometry/properties/optimize.js';
import { hStarVector, quasiPolynomial, series } from '../geometry/properties/series.js';
import { centroid, latticeVolume, volume } from '../geometry/properties/volume.js';
import { type Incidence, incidenceOf } from '../numbers/incidence.js';
import type { Context } from '../tasks/context.js';
import type { Task } from '../tasks/task.js';

type Asker<Value, Argument = never> = (body: Body, context: Context, argument: Argument) => Task<Value>;

/** Many short lists take long to clone, and the receiving thread cannot pause in that. */
function packed<Argument>(ask: Asker<number[][], Argument>): Asker<Incidence, Argument> {
  return function* (body, context, argument) {
    return incidenceOf(yield* ask(body, context, argument), 0);
  };
}

function indicesOf(side: 'generators' | 'constraints'): Asker<Int32Array> {
  return function* (body, context) {
    return Int32Array.from(yield* inputIndices(side, body, context));
  };
}

const program = (body: Body, context: Context, goal: Goal): ReturnType<typeof optimize> =>
  optimize(body, goal, context);

const QUESTIONS = {
  dimension,
  equations,
  lineality,
  isEmpty,
  isBounded,
  isPointed: lineality,
  vertices,
  rays,
  facets,
  vertexIndices: indicesOf('generators'),
  rayIndices: indicesOf('generators'),
  facetIndices: indicesOf('constraints'),
  verticesInFacets: packed((body, context) => membersOfFacets('vertices', body, context)),
  raysInFacets: packed((body, context) => membersOfFacets('rays', body, context)),
  edges,
  adjacentFacets,
  polygons: packed(polygons),
  isSimple,
  isSimplicial,
  isLattice,
  isReflexive,
  isSmooth,
  isNormal,
  latticePoints,
  latticePointArray: latticePoints,
  interiorLatticePoints,
  boundaryLatticePoints,
  countLatticePoints: latticePointCount,
  findLatticePoint: someLatticePoint,
  latticeGenerators,
  hilbertBasis,
  integerHull,
  maximize: program,
  minimize: program,
  project: (body: Body, context: Context, coordinates: number[]) => projection(body, coordinates, context),
  fVector,
  faces: packed((body, context, faceDimension: number) => faces(body, faceDimension, context)),
  triangulation,
  volume,
  latticeVolume,
  multiplicity: latticeVolume,
  centroid,
  ehrhartSeries: series,
  hilbertSeries: series,
  ehrhartPolynomial: quasiPolynomial,
  hilbertPolynomial: quasiPolynomial,
  hStarVector,
} satisfies Record<string, Asker<unknown>>;

export type Name = keyof typeof QUESTIONS;

export type ValueOf<Asked extends Name> = (typeof QUESTIONS)[Asked] extends Asker<infer Value> ? Value : never;

export interface Question {
  readonly name: Name;
  readonly argument?: unknown;
}

export const NAMES = Object.keys(QUESTIONS) as readonly Name[];

export function taskOf({ name, argument }: Question, body: Body, context: Context): Task<unknown> {
  return QUESTIONS[name](body, context, argument as never);
}

/** The value, if the body keeps it and has it. */
export function keptValue({ name }: Question, body: Body): unknown {
  return (QUESTIONS[name] as Partial<Property<unknown>>).peek?.(body);
}
