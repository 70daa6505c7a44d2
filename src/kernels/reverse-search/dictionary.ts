// The twin of assembly/reverse-search/dictionary.ts, which has the layout. These are immutable, and share their columns.
import { eliminate } from '../../linalg/pivot.js';
import { type IntegerMatrix, type Vector, dot, negated, unitVector } from '../../linalg/vectors.js';
import { abs } from '../../numbers/integers.js';

export interface Dictionary {
  readonly basis: readonly number[];
  readonly columns: IntegerMatrix;
  readonly determinant: bigint;
}

function exchanged({ basis, columns, determinant }: Dictionary, column: number, row: Vector): Dictionary {
  const pivot = dot(row, columns[column]);
  const [scale, edge] = [abs(pivot), pivot < 0n ? negated(columns[column]) : columns[column]];
  const next = columns.map((entries, k) => {
    if (k === column) return edge;
    const factor = dot(row, entries);
    if (factor === 0n && scale === determinant) return entries;
    const changed = entries.slice();
    eliminate(changed, scale, -factor, edge, determinant);
    return changed;
  });
  return { basis, columns: next, determinant: scale };
}

/** The dictionary in which a row has replaced the constraint of a column. */
export function pivoted(dictionary: Dictionary, column: number, row: number, rows: IntegerMatrix): Dictionary {
  return { ...exchanged(dictionary, column, rows[row]), basis: dictionary.basis.with(column, row) };
}

export function dictionaryOf(basis: number[], rows: IntegerMatrix, normaliser: Vector, objective: Vector): Dictionary {
  const identity = objective.map((cost, k) => [...unitVector(objective.length, k), cost]);
  let dictionary: Dictionary = { basis, columns: identity, determinant: 1n };
  for (const [k, row] of [...basis.map((index) => rows[index]), normaliser].entries()) {
    const { columns } = dictionary;
    const free = columns.findIndex((entries, place) => place >= k && dot(row, entries) !== 0n);
    if (free < 0) throw new RangeError('the rows of a basis are dependent');
    dictionary = exchanged({ ...dictionary, columns: columns.with(k, columns[free]).with(free, columns[k]) }, k, row);
  }
  return dictionary;
}
