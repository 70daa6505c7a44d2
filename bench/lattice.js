// Lattice points against Normaliz.
import { boxPoints, halfSpaces, knapsack, magicSquares } from './inputs.js';
import { raceOf } from './race.js';

const PRIMES = [2, 3, 5, 7, 11, 13, 17, 19];

export default raceOf([
  ['knapsack in 8D, capacity 250', 'count', () => knapsack(PRIMES, 250), 'Normaliz'],
  ['magic 5 × 5 squares of sum 5', 'count', () => magicSquares(5, 5), 'Normaliz'],
  ['40 half-spaces in 6D', 'count', () => halfSpaces(6, 40, 8), 'Normaliz'],
  ['knapsack in 8D, capacity 90', 'lattice-points', () => knapsack(PRIMES, 90), 'Normaliz NoLLL'],
  ['10 lattice points of a 7-cube', 'lattice-points', () => boxPoints(7, 10, 20), 'Normaliz NoLLL'],
  ['20 half-spaces in 4D', 'integer-hull', () => halfSpaces(4, 20, 7), 'Normaliz'],
]);
