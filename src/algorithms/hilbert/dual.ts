// The dual algorithm for Hilbert bases (Pottier 1996): cuts the lattice down by one inequality at a time.
//
// It needs no hull, and the inequalities may be redundant. An element is kept as the row of its values on the forms so
// far, and gets its coordinates only at the end. The first forms are independent, so each cuts a line of the cone in
// two; from then on the cone is pointed.
import { mapDirections, multiplyRows } from '../../kernels/rows/index.js';
import { type ScaledMatrix, inverse } from '../../linalg/echelon.js';
import { shortBasis, splitLattice } from '../../linalg/lattices.js';
import {
  type IntegerMatrix,
  type Vector,
  content,
  dot,
  identity,
  matrixTimes,
  primitive,
  transpose,
  unitVector,
  zeros,
} from '../../linalg/vectors.js';
import { floorDivide } from '../../numbers/integers.js';
import {
  type Rows,
  RowsBuilder,
  concatRows,
  indicesOf,
  noRows,
  rowAt,
  rowsOf,
  selectRows,
  toMatrix,
} from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { complete } from './completion.js';

/** How many elements are looked at to choose the next cut. */
const SAMPLE = 128;

/** Independent forms, and a basis of the lattice in which vector k is positive on form k, and 0 on the earlier ones. */
interface Start {
  readonly forms: Vector[];
  readonly basis: Vector[];
}

/** Each next form has the least gcd on the lines that are left: where that is 1, the cut needs no completion. */
function* chooseStart(inequalities: IntegerMatrix, truncated: boolean): Task<Start> {
  const start: Start = { forms: [], basis: [] };
  let lines: IntegerMatrix = identity(inequalities[0].length);
  while (lines.length > 0) {
    let [best, least] = [inequalities[0], 0n];
    for (const form of truncated && start.forms.length === 0 ? [] : inequalities) {
      const divisor = start.forms.includes(form) ? 0n : content(lines.map((line) => dot(form, line)));
      if (divisor > 0n && (least === 0n || divisor < least)) [best, least] = [form, divisor];
      if (least === 1n) break;
    }
    const { kernel, step } = splitLattice(lines, best);
    start.forms.push(best);
    start.basis.push(step!);
    lines = shortBasis(kernel);
    yield;
  }
  return start;
}

/** Appends a column. */
function withColumn(rows: Rows, column: Vector): Rows {
  const { width, words, starts } = rows;
  const builder = new RowsBuilder(width + 1, rows.count);
  column.forEach((last, index) => {
    if (starts) builder.pushRow(rowAt(rows, index));
    else for (let at = index * width; at < (index + 1) * width; at++) builder.pushNumber(words[at]);
    builder.push(last);
  });
  return builder.finish();
}

/** A matrix that acts on the first values of the elements, with rows of zeros for the others. */
function padded(matrix: IntegerMatrix, elements: Rows): IntegerMatrix {
  return Array.from({ length: elements.width }, (_, row) => matrix[row] ?? zeros(matrix[0].length));
}

/** The elements' values on a form, which is given by rational factors for their first values. */
function* valuesOf(elements: Rows, factors: Vector, denominator: bigint, context: Context): Task<bigint[]> {
  const column = padded(transpose([factors], factors.length), elements);
  return toMatrix(yield* multiplyRows(elements, column, 1, context)).map(([value]) => value / denominator);
}

/**
 * The Hilbert basis of the simplicial cone of the start. Before cut k, an element is known only modulo basis vector k
 * and the later ones, so its value on form k is a residue. It enters with the two that are nearest to 0.
 */
function* cutLines({ forms, basis }: Start, truncated: boolean, context: Context): Task<Rows> {
  const triangle = basis.map((vector) => forms.map((form) => dot(form, vector)));
  let inverted: ScaledMatrix | undefined;
  let elements = noRows(0);
  for (let k = 0; k < forms.length; k++) {
    const modulus = triangle[k][k];
    let residues = zeros(elements.count);
    if (modulus > 1n) {
      // An element's coefficient of basis vector k is 0, and is its values times column k of the triangle's inverse.
      const { numerators, denominator } = (inverted ??= inverse(triangle)!);
      const factors = numerators.slice(0, k).map((row) => -modulus * row[k]);
      const values = yield* valuesOf(elements, factors, denominator, context);
      residues = values.map((value) => value - modulus * floorDivide(value, modulus));
    }
    let seeds = withColumn(elements, residues);
    if (residues.some((residue) => residue > 0n)) {
      const negative = residues.map((residue) => residue && residue - modulus);
      const below = withColumn(elements, negative);
      seeds = yield* complete(concatRows(k + 1, [seeds, below]), truncated, `cutting line ${k + 1}`, context);
    }
    elements = concatRows(k + 1, [seeds, rowsOf([[...zeros(k), modulus]], k + 1)]);
  }
  return elements;
}

/**
 * The index of the next form. While more are left than the dimension, it is the one that leaves least of the cone. Then
 * it is the one that looks cheapest: with the fewest and smallest values of opposite signs.
 */
function* chooseCut(elements: Rows, forms: IntegerMatrix, context: Context): Task<number> {
  if (forms.length === 1) return 0;
  const size = Math.min(elements.count, SAMPLE);
  const evenly = indicesOf(size, (index) => Math.floor((index * elements.count) / size));
  const matrix = padded(transpose(forms, forms[0].length), elements);
  const [above, below] = [new Float64Array(forms.length), new Float64Array(forms.length)];
  for (const values of toMatrix(yield* multiplyRows(selectRows(elements, evenly), matrix, forms.length, context))) {
    values.forEach((value, form) => ((value > 0n ? above : below)[form] += Math.abs(Number(value))));
  }
  const areMany = forms.length > forms[0].length;
  const costs = above.map((sum, form) => below[form] && (areMany ? sum : sum * below[form]));
  return costs.reduce((best, cost, form) => (cost < costs[best] ? form : best), 0);
}

/**
 * The Hilbert basis of a pointed cone, in no particular order. If `truncated`, the first coordinate is never
 * negative, and only the elements where that is at most 1 are found.
 */
export function* dualBasis(inequalities: Rows, truncated: boolean, context: Context): Task<Rows> {
  const dimension = inequalities.width;
  const forms = toMatrix(inequalities).map(primitive);
  if (truncated) forms.unshift(unitVector(dimension, 0));
  const start = yield* chooseStart(forms, truncated);
  let elements = yield* cutLines(start, truncated, context);

  // An element's first values times these are its coordinates.
  const { numerators, denominator } = inverse(transpose(start.forms, dimension))!;
  const others = forms.filter((form) => !start.forms.includes(form));
  const cuts = matrixTimes(others, transpose(numerators, dimension), dimension);
  while (cuts.length > 0 && elements.count > 0) {
    const [factors] = cuts.splice(yield* chooseCut(elements, cuts, context), 1);
    const values = yield* valuesOf(elements, factors, denominator, context);
    if (values.every((value) => value >= 0n)) continue;
    const phase = `cutting by inequality ${forms.length - cuts.length} of ${forms.length}`;
    elements = yield* complete(withColumn(elements, values), truncated, phase, context);
  }
  // An element of a Hilbert basis is primitive, so dividing by the gcd divides by the denominator.
  return yield* mapDirections(elements, padded(numerators, elements), dimension, context);
}
