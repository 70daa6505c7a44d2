import { Cone, Polytope } from '../../src/index.js';
import { seededRandom } from '../../src/numbers/random.js';

/** The cuts of the complete graph on n nodes, as 0/1 vectors of its edges. For 8 nodes, the hull takes hours. */
export function cutVectors(n) {
  const edges = [...Array(n).keys()].flatMap((j) => [...Array(j).keys()].map((i) => [i, j]));
  return Array.from({ length: 2 ** (n - 1) }, (_, side) => edges.map(([i, j]) => ((side >> i) ^ (side >> j)) & 1));
}

export const cutPolytope = (n, options = {}) => Polytope.fromPoints(cutVectors(n), options);

/** The rows, columns and diagonals of a square, as 0/1 vectors of its cells. */
function linesOf(n) {
  const line = (holds) => Array.from({ length: n * n }, (_, cell) => Number(holds(Math.floor(cell / n), cell % n)));
  const straight = [...Array(n).keys()].flatMap((k) => [line((i) => i === k), line((_, j) => j === k)]);
  return [...straight, line((i, j) => i === j), line((i, j) => i + j === n - 1)];
}

const orthant = (size) => Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => +(i === j)));

/** The constraints on magic squares with the given sum. */
export function magicSystem(n, sum) {
  return {
    inequalities: orthant(n * n).map((row) => [0, ...row]),
    equations: linesOf(n).map((line) => [-sum, ...line]),
  };
}

export function magicSquares(n, sum, options = {}) {
  const { inequalities, equations } = magicSystem(n, sum);
  return Polytope.fromInequalities(inequalities, { equations, ...options });
}

export function magicCone(n, options = {}) {
  const [first, ...others] = linesOf(n);
  const equations = others.map((line) => line.map((entry, cell) => entry - first[cell]));
  return Cone.fromInequalities(orthant(n * n), { equations, ...options });
}

/** Waits until a condition holds. */
export async function until(condition) {
  while (!(await condition())) await new Promise((resolve) => setTimeout(resolve, 10));
}

/** Half-spaces around a 7-ball, whose normals are too long for cones. From radius 12 on, the walk takes many seconds. */
export function ball(radius) {
  const random = seededRandom(1);
  const normals = Array.from({ length: 40 }, () => Array.from({ length: 7 }, () => Math.floor(41 * random()) - 20));
  return Polytope.fromInequalities(normals.map((normal) => [Math.round(radius * Math.hypot(...normal)), ...normal]));
}
