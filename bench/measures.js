// Volumes and Ehrhart series against Normaliz, which is told the best of its algorithms.
import { boxPoints, halfSpaces, magicSquares } from './inputs.js';
import { raceOf } from './race.js';

export default raceOf([
  ['40 vertices of an 11-cube', 'volume', () => boxPoints(11, 40, 1), 'Normaliz'],
  ['30 half-spaces in 7D', 'volume', () => halfSpaces(7, 30, 10), 'Normaliz SignedDec'],
  ['25 lattice points of a 7-cube', 'ehrhart', () => boxPoints(7, 25, 7), 'Normaliz'],
  ['magic 4 × 4 squares', 'ehrhart', () => magicSquares(4, 1), 'Normaliz'],
]);
