// The examples of the menu. The tutorial's are made as the tutorial makes them, and only when they are chosen.
import { type Polytope, cube, randSphere } from '../index.js';
import { BLANK } from './address.js';
import type { Input } from './messages.js';

function pointsOf(polytope: Polytope): string {
  const rows = polytope.vertices().map((vertex) => vertex.map((entry) => entry.toFraction()).join(' '));
  return rows.join('\n');
}

/** The equations of a magic square: its rows, columns and diagonals have the sum of its first row. */
function magicSquares(size: number): string {
  const range = (length: number): number[] => Array.from({ length }, (_, index) => index);
  const lines = [
    ...range(size).map((row) => (cell: number) => Math.floor(cell / size) === row),
    ...range(size).map((column) => (cell: number) => cell % size === column),
    (cell: number) => Math.floor(cell / size) === cell % size,
    (cell: number) => Math.floor(cell / size) + (cell % size) === size - 1,
  ];
  const [first, ...others] = lines.map((holds) => range(size * size).map((cell) => Number(holds(cell))));
  const equations = others.map((line) => first.map((entry, cell) => entry - line[cell]).join(' '));
  return [`amb_space ${size * size}`, `equations ${others.length}`, ...equations, 'grading', first.join(' ')].join(
    '\n',
  );
}

const sphere = (): Polytope => randSphere(3, 20, { seed: 1 });
const hull = (): string => pointsOf(sphere().scale(2).integerHull());

const RECIPES: Readonly<Record<string, () => Partial<Input>>> = {
  'A linear and an integer program': () => ({
    input: '3x + 4y <= 25\n-2x + 3y <= 7\n2x - y <= 11\nx >= 0, y >= 0',
    objective: 'x + 2y',
    layers: 'lattice,hull',
  }),
  'Tutorial 1: the cube': () => ({ input: pointsOf(cube(3, 0)) }),
  'Tutorial 2: points on the sphere': () => ({ input: pointsOf(sphere()) }),
  'Tutorial 3: scaled by 2': () => ({ input: pointsOf(sphere().scale(2)), layers: 'lattice' }),
  'Tutorial 4: the integer hull': () => ({ input: hull(), layers: 'lattice' }),
  'Tutorial 5: the linear program': () => ({ input: hull(), objective: 'x + y + z' }),
  'A knapsack': () => ({ input: '4x + 5y + 6z <= 17\nx, y, z >= 0', layers: 'lattice,hull' }),
  'An unbounded region': () => ({ input: '2x + y >= 5\nx + 3y >= 6\nx - y >= -4', layers: 'lattice,hull' }),
  'A cone and its Hilbert basis': () => ({ input: 'amb_space 2\ncone 2\n3 -1\n2 5', layers: 'lattice,basis' }),
  'The permutahedron': () => ({
    input: [
      'a + b + c + d = 10',
      '1 <= a <= 4, 1 <= b <= 4',
      '1 <= c <= 4, 1 <= d <= 4',
      ...['b', 'c', 'd'].map((other) => `3 <= a + ${other} <= 7`),
    ].join('\n'),
    objective: 'a + 2b + 3c + 4d',
  }),
  'Magic squares, to race': () => ({ input: magicSquares(5) }),
};

export const EXAMPLES = Object.keys(RECIPES);

export function example(name: string): Input {
  return { ...BLANK, ...RECIPES[name]() };
}
