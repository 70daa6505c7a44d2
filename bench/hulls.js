// Convex hulls against the native programs: simple and degenerate, with small and with large numbers.
import { boxPoints, cuts, cyclic, magicSquares, permutahedron, spherePoints } from './inputs.js';
import { raceOf } from './race.js';

export default raceOf([
  ['250 lattice points of a 7-cube', 'facets', () => boxPoints(7, 250, 5), 'lrs', 'Normaliz', 'Qhull'],
  ['150 points of a sphere in 6D', 'facets', () => spherePoints(6, 150, 1e6), 'Qhull', 'Normaliz', 'lrs'],
  ['cyclic polytope, 26 points in 14D', 'facets', () => cyclic(14, 26), 'lrs', 'Normaliz'],
  ['50 vertices of an 11-cube', 'facets', () => boxPoints(11, 50, 1), 'lrs', '4ti2', 'Normaliz'],
  ['cuts of a graph with 21 edges', 'facets', () => cuts(9, 3), 'Normaliz', '4ti2', 'lrs'],
  ['permutahedron of order 9', 'vertices', () => permutahedron(9), 'lrs', 'Normaliz', '4ti2'],
  ['magic 6 × 6 squares', 'vertices', () => magicSquares(6, 1), '4ti2', 'Normaliz', 'lrs'],
  ['100,000 points of a sphere in 3D', 'facets', () => spherePoints(3, 100_000, 1e9), 'Qhull'],
]);
