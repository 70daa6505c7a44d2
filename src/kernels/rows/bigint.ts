// The twin of assembly/rows.
import { type IntegerMatrix, compareVectors, primitive, vectorTimes } from '../../linalg/vectors.js';
import { compare, isSafe } from '../../numbers/integers.js';
import { formatRatio, ratio } from '../../numbers/ratio.js';
import {
  type Rows,
  allocateWords,
  areRowsEqual,
  indicesOf,
  indicesWhere,
  rowAt,
  rowsOf,
  selectRows,
  toMatrix,
} from '../../numbers/rows.js';
import type { RowFormat, RowSteps } from './steps.js';

function comparePoints(a: readonly bigint[], b: readonly bigint[]): number {
  if (a[0] === b[0]) return compareVectors(a, b);
  if (a[0] === 0n || b[0] === 0n) return compare(b[0], a[0]);
  let difference = 0;
  for (let i = 1; i < a.length && difference === 0; i++) difference = compare(a[i] * b[0], b[i] * a[0]);
  return difference;
}

function rowComparison(rows: Rows, asPoints: boolean): (a: number, b: number) => number {
  const { width, words } = rows;
  // Short rows are compared in place, where their cross products are exact in doubles.
  if (!rows.starts && (!asPoints || rows.bits <= 26)) {
    return (a, b) => {
      const scaleA = (asPoints && words[b * width]) || 1;
      const scaleB = (asPoints && words[a * width]) || 1;
      let difference = asPoints ? Math.sign(words[b * width]) - Math.sign(words[a * width]) : 0;
      for (let i = 0; i < width && difference === 0; i++) {
        difference = words[a * width + i] * scaleA - words[b * width + i] * scaleB;
      }
      return difference;
    };
  }
  const matrix = toMatrix(rows);
  const compareRows = asPoints ? comparePoints : compareVectors;
  return (a, b) => compareRows(matrix[a], matrix[b]);
}

/** The entries of a row, with a separator between them. */
function entriesOf(rows: Rows, index: number, { json, points }: RowFormat): string {
  const { width, words, starts } = rows;
  const separator = json ? ',' : ' ';
  if (!starts && !(points && words[index * width] > 1))
    return words.subarray(index * width, (index + 1) * width).join(separator);
  const row = rowAt(rows, index);
  const denominator = points && row[0] > 0n ? row[0] : 1n;
  const entries = row.map((entry) => {
    const value = ratio(entry, denominator);
    return json && !(value.denominator === 1n && isSafe(value.numerator))
      ? `"${formatRatio(value)}"`
      : formatRatio(value);
  });
  return entries.join(separator);
}

function textOf(rows: Rows, isFirst: boolean, format: RowFormat): string {
  const { json, lead } = format;
  let text = '';
  for (let index = 0; index < rows.count; index++) {
    const entries = rows.width > 0 ? [entriesOf(rows, index, format)] : [];
    if (lead !== undefined) entries.unshift(`${lead}`);
    text += json ? `${index > 0 || !isFirst ? ',' : ''}[${entries.join(',')}]` : `${entries.join(' ')}\n`;
  }
  return text;
}

/** The entries of a short matrix that are not 0, column by column. */
interface Terms {
  readonly ends: number[];
  readonly indices: number[];
  readonly values: number[];
}

function termsOf({ count, width, words }: Rows): Terms {
  const terms: Terms = { ends: [], indices: [], values: [] };
  for (let column = 0; column < width; column++) {
    for (let row = 0; row < count; row++) {
      if (words[row * width + column] === 0) continue;
      terms.indices.push(row);
      terms.values.push(words[row * width + column]);
    }
    terms.ends.push(terms.indices.length);
  }
  return terms;
}

/** For short rows, where no sum can have over 31 bits. */
function shortProduct({ count, width: length, words }: Rows, { ends, indices, values }: Terms): Rows {
  const width = ends.length;
  const product = allocateWords(count * width);
  let magnitudes = 0;
  for (let row = 0; row < count; row++) {
    for (let column = 0, k = 0; column < width; column++) {
      let sum = 0;
      for (; k < ends[column]; k++) sum += Math.imul(words[row * length + indices[k]], values[k]);
      product[row * width + column] = sum;
      magnitudes |= Math.abs(sum);
    }
  }
  return { count, width, bits: 32 - Math.clz32(magnitudes), words: product };
}

function multiplier(matrix: IntegerMatrix, width: number, _: number, isPrimitive: boolean): (batch: Rows) => Rows {
  const packed = rowsOf(matrix, width);
  const room = packed.starts ? -1 : 31 - packed.bits - (32 - Math.clz32(packed.count));
  let terms: Terms | undefined;
  return (batch) => {
    const short = batch.starts || batch.bits > room ? undefined : shortProduct(batch, (terms ??= termsOf(packed)));
    if (short && !isPrimitive) return short;
    const product = short ? toMatrix(short) : toMatrix(batch).map((row) => vectorTimes(row, matrix, width));
    return rowsOf(isPrimitive ? product.map(primitive) : product, width);
  };
}

export function bigintRows(): RowSteps {
  return {
    multiplier,
    formatter: (_, format) => (batch, isFirst) => new TextEncoder().encode(textOf(batch, isFirst, format)),
    *sortedOrder(rows, asPoints) {
      return indicesOf(rows.count).sort(rowComparison(rows, asPoints));
    },
    *sortInPlace(rows, asPoints) {
      const order = yield* this.sortedOrder(rows, asPoints);
      const groupStarts = indicesWhere(rows.count, (at) => at === 0 || !areRowsEqual(rows, order[at - 1], order[at]));
      const firsts = groupStarts.map((place) => order[place]);
      return { distinct: selectRows(rows, firsts), order, groupStarts };
    },
  };
}
