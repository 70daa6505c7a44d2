import fc from 'fast-check';
import { Cone, Polytope } from '../../src/index.js';
import { lcm } from '../../src/numbers/integers.js';
import { createContext } from '../../src/tasks/context.js';
import { matrix, small } from '../support.js';

export const fractions = (rows) => rows.map((row) => row.map((entry) => entry.toFraction()));

export function homogeneous(point) {
  const denominator = point.reduce((multiple, { d }) => lcm(multiple, d), 1n);
  return [denominator, ...point.map(({ s, n, d }) => (s * n * denominator) / d)];
}

/** The same object, with nothing known about it, under other settings. */
export const withSettings = (object, settings) =>
  new object.constructor(object.body.definition, createContext(settings));

const rare = (rows) => fc.oneof(fc.constant([]), rows);

/** Redundant, flat, empty and unbounded ones, and some with lines, from either side. */
export const polytopeIn = (ambientDimension) =>
  fc.oneof(
    fc
      .tuple(
        matrix(small(2), ambientDimension, 1, 9),
        rare(matrix(small(1), ambientDimension, 0, 3)),
        rare(matrix(small(1), ambientDimension, 0, 1)),
      )
      .map(([points, rays, lineality]) => Polytope.fromPoints(points, { rays, lineality, ambientDimension })),
    fc
      .tuple(matrix(small(2), ambientDimension + 1, 0, 8), rare(matrix(small(2), ambientDimension + 1, 0, 2)))
      .map(([rows, equations]) => Polytope.fromInequalities(rows, { equations, ambientDimension })),
  );

export const coneIn = (ambientDimension) =>
  fc
    .tuple(matrix(small(2), ambientDimension, 0, 8), rare(matrix(small(1), ambientDimension, 0, 2)), fc.boolean())
    .map(([rows, linear, areRays]) =>
      areRays
        ? Cone.fromRays(rows, { lineality: linear, ambientDimension })
        : Cone.fromInequalities(rows, { equations: linear, ambientDimension }),
    );

export const anyPolytope = fc.integer({ min: 1, max: 5 }).chain(polytopeIn);
export const anyCone = fc.integer({ min: 1, max: 6 }).chain(coneIn);
