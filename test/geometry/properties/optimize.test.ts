import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MemoryError } from '../../../src/errors.js';
import { bodyOf } from '../../../src/geometry/body.js';
import { equations } from '../../../src/geometry/properties/description.js';
import { facets, vertices } from '../../../src/geometry/properties/hull.js';
import { optimalFace, optimalVertices, optimize } from '../../../src/geometry/properties/optimize.js';
import { compareVectors, dot } from '../../../src/linalg/vectors.js';
import { ratio } from '../../../src/numbers/ratio.js';
import { rowAt, rowsOf, toMatrix } from '../../../src/numbers/rows.js';
import { createContext } from '../../../src/tasks/context.js';
import { run } from '../../../src/tasks/task.js';
import { big, box, grid } from '../../algorithms/lp/support.js';
import { matrix, small, vector } from '../../support.js';

const context = createContext();
const constraintsOf = (width, inequalities, equal = []) => ({
  inequalities: rowsOf(inequalities, width),
  equations: rowsOf(equal, width),
});
const generatorsOf = (width, rays, lines = []) => ({ rays: rowsOf(rays, width), lines: rowsOf(lines, width) });
const polytope = (width, parts) => bodyOf({ kind: 'polytope', width, ...parts });
const goalOf = (form, integers = []) => ({
  sense: 'maximize',
  form: form.map((entry) => ratio(BigInt(entry))),
  integers,
});
const solve = (body, goal, routes = {}) => run(optimize(body, goal, createContext({ routes })));
const answer = (outcome) => outcome.value ?? outcome.status;

const points = fc.array(fc.tuple(fc.bigInt(1n, 3n), small(6), small(6), small(6)), { maxLength: 7 });
const directions = (most) => matrix(small(2), 3, 0, most).map((rows) => rows.map((row) => [0n, ...row]));
const ROUTES = [{ generators: 'combination' }, { generators: 'facets' }];

describe('optimize', () => {
  it('gives on generators, cut or not, what it gives on the facets', () => {
    const lines = fc.oneof(fc.constant([]), directions(1));
    const cases = fc.tuple(
      points,
      directions(2),
      lines,
      matrix(small(), 4, 0, 1),
      vector(small(), 4),
      fc.subarray([0, 1, 2]),
    );
    fc.assert(
      fc.property(cases, ([corners, rays, lineality, cuts, form, integers]) => {
        const body = polytope(4, {
          generators: generatorsOf(4, [...corners, ...rays], lineality),
          constraints: constraintsOf(4, cuts),
        });
        const goal = goalOf(form, integers);
        const outcomes = ROUTES.map((routes) => solve(body, goal, routes));
        const constraints = constraintsOf(4, toMatrix(run(facets(body, context))), run(equations(body, context)));
        for (const outcome of outcomes)
          expect(answer(outcome)).toEqual(answer(solve(polytope(4, { constraints }), goal)));
        // The hull is known by now.
        expect(ROUTES.map((routes) => solve(body, goal, routes))).toEqual(outcomes);
      }),
      { numRuns: 150 },
    );
  });

  it('gives the same vertex and face from points as from inequalities', () => {
    fc.assert(
      fc.property(points, vector(small(1), 4), (corners, form) => {
        fc.pre(corners.length > 0);
        const goal = goalOf(form);
        const byPoints = polytope(4, { generators: generatorsOf(4, corners) });
        const constraints = constraintsOf(
          4,
          toMatrix(run(facets(byPoints, context))),
          run(equations(byPoints, context)),
        );
        const [first, second] = [byPoints, polytope(4, { constraints })].map((body) => {
          const { value, point } = solve(body, goal);
          const face = toMatrix(run(vertices(bodyOf(optimalFace(body.definition, goal, value)), context)));
          const indices = run(optimalVertices(body, goal, value, context));
          expect(indices.map((index) => rowAt(run(vertices(body, context)), index))).toEqual(face);
          return { point, face: face.sort(compareVectors) };
        });
        expect(first).toEqual(second);
        expect(first.face).toContainEqual(first.point);
      }),
    );
  });

  it('keeps to a sublattice', () => {
    const cases = fc.tuple(matrix(small(), 4, 0, 2), vector(small(), 4), fc.bigInt(2n, 7n), vector(small(9), 4));
    fc.assert(
      fc.property(cases, ([cuts, form, modulus, objective]) => {
        const rows = [...cuts, ...box(3, -3n, 3n)];
        const body = polytope(4, {
          constraints: constraintsOf(4, rows),
          sublattice: { congruences: [{ form, modulus }] },
        });
        const values = [...grid(3, -3n, 3n)]
          .map((point) => [1n, ...point])
          .filter((point) => dot(form, point) % modulus === 0n && rows.every((row) => dot(row, point) >= 0n))
          .map((point) => Number(dot(objective, point)));
        const expected = values.length > 0 ? ratio(BigInt(Math.max(...values))) : 'infeasible';
        expect(answer(solve(body, goalOf(objective, [0, 1, 2])))).toEqual(expected);
      }),
    );
  });

  it('takes listed coordinates from a point of the sublattice, and keeps to its span', () => {
    const square = constraintsOf(3, box(2, 0n, 8n));
    const lattice = {
      generators: big([
        [1, 1, 0],
        [0, 3, 0],
        [0, 0, 5],
      ]),
    };
    const body = polytope(3, { constraints: square, sublattice: lattice });
    const best = (integers) => solve(body, goalOf([0, 1, 1], integers)).point;
    expect([[], [0], [1], [0, 1]].map(best)).toEqual(
      big([
        [1, 8, 8],
        [1, 7, 8],
        [1, 8, 5],
        [1, 7, 5],
      ]),
    );
    const line = polytope(3, {
      constraints: square,
      sublattice: {
        generators: big([
          [1, 0, 0],
          [0, 3, 1],
        ]),
      },
    });
    expect(solve(line, goalOf([0, 1, 1])).point).toEqual([3n, 24n, 8n]);
    expect(solve(line, goalOf([0, 1, 1], [0])).point).toEqual([1n, 6n, 2n]);
  });

  it('gives a ray that stays in the sublattice', () => {
    const sublattice = { congruences: [{ form: [-1n, 1n], modulus: 4n }] };
    const { point, ray } = solve(
      polytope(2, { constraints: constraintsOf(2, [[0n, 1n]]), sublattice }),
      goalOf([0, 1], [0]),
    );
    expect([point[1] % 4n, ray[1] % 4n, ray[1] > 0n]).toEqual([1n, 0n, true]);
  });

  it('refuses a program that cannot fit in memory', () => {
    const body = polytope(201, { constraints: constraintsOf(201, box(200, 0n, 1n)) });
    const task = optimize(body, goalOf(new Array(201).fill(1)), createContext({ maxMemory: 2 ** 21 }));
    expect(() => run(task)).toThrow(MemoryError);
  });
});
