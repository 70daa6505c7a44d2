// Brings a program's numbers near 1, where the guide's tolerances mean something.
//
// Each variable is measured in a unit that is a power of two, so scaling adds no rounding, and takes integers of any
// length into the range of doubles. Rows and columns take turns to centre their greatest and least logarithm on 0.
import type { PackedLines } from '../../kernels/simplex/index.js';
import { scaledDouble } from '../../numbers/floats.js';
import { bitLength } from '../../numbers/integers.js';
import type { Region } from './program.js';

const ROUNDS = 3;

/** The bounds' typical magnitude is kept within these powers of two. */
const LEAST_BOUND = -4;
const MOST_BOUND = 14;

export interface Scaled {
  /** By variable: its unit is 2 to this power. */
  readonly exponents: Int32Array;
  /** The rows of [A -I] in those units. */
  readonly rows: PackedLines;
}

/** Within 0.09 of the binary logarithm of the magnitude, and the same on every engine. */
export function logarithmOf(value: bigint, magnitude = Math.abs(Number(value))): number {
  if (!(magnitude < 2 ** 31)) return bitLength(value) - 0.5;
  const whole = 31 - Math.clz32(magnitude);
  return whole + magnitude / (1 << whole) - 1;
}

/** The coordinates keep the exponents of an `earlier` scaling, if there is one. */
export function scale(region: Region, earlier?: Int32Array): Scaled {
  const { dimension, rows } = region;
  const ends = new Int32Array(rows.length);
  rows.forEach(({ indices }, row) => (ends[row] = (ends[row - 1] ?? 0) + indices.length + 1));
  const indices = new Int32Array(ends.at(-1) ?? 0);
  const entries = new Float64Array(indices.length);
  const logarithms = new Float64Array(indices.length);
  let at = 0;
  rows.forEach(({ indices: columns, values }, row) => {
    for (let entry = 0; entry < columns.length; entry++, at++) {
      indices[at] = columns[entry];
      entries[at] = Number(values[entry]);
      logarithms[at] = logarithmOf(values[entry], Math.abs(entries[at]));
    }
    indices[at] = dimension + row;
    entries[at++] = -1;
  });

  const exponents = new Int32Array(dimension + rows.length);
  exponents.set(earlier?.subarray(0, dimension) ?? []);
  balance(exponents, earlier ? 0 : ROUNDS, { ends, indices, entries: logarithms });
  if (!earlier) centreBounds(exponents, region);
  at = 0;
  rows.forEach(({ values }, row) => {
    for (let entry = 0; entry < values.length; entry++, at++) {
      const exponent = exponents[indices[at]] - exponents[dimension + row];
      if (exponent <= 0 && exponent > -31 && logarithms[at] < 1000) entries[at] /= 1 << -exponent;
      else entries[at] = scaledDouble(values[entry], exponent);
    }
    at++;
  });
  return { exponents, rows: { ends, indices, entries } };
}

/** Takes the logarithms of the entries. A last half round makes the greatest entry of each row about 1. */
function balance(exponents: Int32Array, rounds: number, { ends, indices, entries: logarithms }: PackedLines): void {
  const dimension = exponents.length - ends.length;
  const least = new Float64Array(dimension);
  const most = new Float64Array(dimension);
  for (let round = 0; round <= rounds; round++) {
    least.fill(Infinity);
    most.fill(-Infinity);
    for (let row = 0, start = 0; row < ends.length; start = ends[row++]) {
      const end = ends[row] - 1;
      let low = Infinity;
      let high = -Infinity;
      for (let at = start; at < end; at++) {
        low = Math.min(low, logarithms[at] + exponents[indices[at]]);
        high = Math.max(high, logarithms[at] + exponents[indices[at]]);
      }
      const centre = round < rounds ? (low + high) / 2 : high;
      exponents[dimension + row] = Math.round(centre);
      for (let at = start; at < end && round < rounds; at++) {
        least[indices[at]] = Math.min(least[indices[at]], logarithms[at] - centre);
        most[indices[at]] = Math.max(most[indices[at]], logarithms[at] - centre);
      }
    }
    for (let column = 0; column < dimension && round < rounds; column++) {
      // The NaN of an empty line is stored as 0.
      exponents[column] = Math.round(-(least[column] + most[column]) / 2);
    }
  }
}

/** Changing all units alike leaves the matrix as it is. */
function centreBounds(exponents: Int32Array, { lower, upper }: Region): void {
  const sizes: number[] = [];
  for (const bounds of [lower, upper]) {
    bounds.forEach((bound, id) => bound && sizes.push(logarithmOf(bound) - exponents[id]));
  }
  const median = Math.round(Float64Array.from(sizes).sort()[sizes.length >> 1] ?? 0);
  const change = median - Math.min(Math.max(median, LEAST_BOUND), MOST_BOUND);
  exponents.forEach((exponent, id) => (exponents[id] = exponent + change));
}
