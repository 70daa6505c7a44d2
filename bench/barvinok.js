// Counts that are too large to walk, against barvinok.
import { equalityKnapsack, flows, halfSpaces, hives, magicSquares, tables } from './inputs.js';
import { raceOf } from './race.js';

export default raceOf(
  [
    ['4 × 4 tables', () => tables(4, 4, 1000)],
    ['5 × 5 tables', () => tables(5, 5, 1000)],
    ['flows on 7 nodes', () => flows(7, 1000)],
    ['hives of side 6', () => hives(6, 1000)],
    ['magic 4 × 4 squares of sum 10^6', () => magicSquares(4, 10 ** 6)],
    ['equality knapsack, 8 weights up to 10^5', () => equalityKnapsack(8, 10 ** 5)],
    ['20 half-spaces in 4D, radius 10^6', () => halfSpaces(4, 20, 10 ** 6)],
  ].map(([name, makeInput]) => [name, 'count', makeInput, 'barvinok']),
);
