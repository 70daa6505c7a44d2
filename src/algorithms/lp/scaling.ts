// Chooses the units in which the guide sees a program. They take integers of any length into the range of doubles.
// assembly/simplex/scaling.ts balances the matrix.
import { type PackedLines, type SimplexKernel, roughLogarithm } from '../../kernels/simplex/index.js';
import { bitLength } from '../../numbers/integers.js';
import { packedRows } from './doubles.js';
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

/** About the binary logarithm of the magnitude of an integer that is not 0. */
export function logarithmOf(value: bigint): number {
  const magnitude = Math.abs(Number(value));
  return magnitude < Infinity ? roughLogarithm(magnitude) : bitLength(value);
}

/** The coordinates keep the exponents of an `earlier` scaling, if there is one. */
export function scale(kernel: SimplexKernel, region: Region, earlier?: Int32Array): Scaled {
  const { steps } = kernel;
  const { dimension, rows } = region;
  const packed = packedRows(rows);
  const { entries } = packed;
  const scaling = steps.createScaling(dimension, rows.length, entries.length);
  if (entries.includes(Infinity) || entries.includes(-Infinity)) {
    const shifts = kernel.ints(steps.shiftsOf(scaling), entries.length);
    rows
      .flatMap(({ values }) => values)
      .forEach((value, at) => {
        shifts[at] = Math.max(0, bitLength(value) - 64);
        entries[at] = Number(value >> BigInt(shifts[at]));
      });
  }
  kernel.fill(steps.unscaledRowsOf(scaling), packed);
  if (earlier) kernel.ints(steps.exponentsOf(scaling), dimension).set(earlier.subarray(0, dimension));
  const scaled = kernel.take(steps.scale(scaling, earlier ? 0 : ROUNDS), rows.length);
  const exponents = kernel.ints(steps.exponentsOf(scaling), dimension + rows.length).slice();
  if (!earlier) centreBounds(exponents, region);
  return { exponents, rows: scaled };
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
