// The twin of assembly/rows.
import { compareVectors, primitive, vectorTimes } from '../../linalg/vectors.js';
import { compare, isSafe } from '../../numbers/integers.js';
import { formatRatio, ratio } from '../../numbers/ratio.js';
import {
  type Rows,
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

function textOf(rows: Rows, isFirst: boolean, { json, points, lead }: RowFormat): string {
  let text = '';
  for (let index = 0; index < rows.count; index++) {
    const row = rowAt(rows, index);
    const denominator = points && row[0] > 0n ? row[0] : 1n;
    const entries = row.map((entry) => {
      const value = ratio(entry, denominator);
      return json && !(value.denominator === 1n && isSafe(value.numerator))
        ? `"${formatRatio(value)}"`
        : formatRatio(value);
    });
    if (lead !== undefined) entries.unshift(`${lead}`);
    text += json ? `${index > 0 || !isFirst ? ',' : ''}[${entries.join(',')}]` : `${entries.join(' ')}\n`;
  }
  return text;
}

export function bigintRows(): RowSteps {
  return {
    multiplier: (matrix, width, _, isPrimitive) => (batch) => {
      const product = toMatrix(batch).map((row) => vectorTimes(row, matrix, width));
      return rowsOf(isPrimitive ? product.map(primitive) : product, width);
    },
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
