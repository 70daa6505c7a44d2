// The ways in which Normaliz writes a matrix or a vector (its manual, section 3.1):
//
//   plain       2  1 0  0 1           formatted   [[1, 0], [0, 1]]
//   sparse      2 sparse 1:1; 2:1;    shortcuts   unit_matrix, unit_vector 2
//
// `transpose` before a matrix exchanges its rows and columns.

import { LIMITS, checkShape } from '../../numbers/limits.js';
import { type Entry, unitRow } from '../entries.js';
import { type Shape, readMatrix, transposed } from '../text/matrix.js';
import type { Scanner } from '../text/scanner.js';

/** Entries `index:value` or `first..last:value`, up to a semicolon. */
function readSparseRow(scanner: Scanner, width: number): Entry[] {
  const row = new Array<Entry>(width).fill(0);
  while (!scanner.takeSymbol(';')) {
    const first = scanner.count('";" or a column', 1, width);
    const last = scanner.takeSymbol('..') ? scanner.count('a column', first, width) : first;
    scanner.expectSymbol(':');
    row.fill(scanner.number(), first - 1, last);
  }
  return row;
}

/** Items between square brackets, apart by blanks, commas or semicolons. */
function readList<T>(scanner: Scanner, readItem: () => T): T[] {
  const items: T[] = [];
  scanner.expectSymbol('[');
  while (!scanner.takeSymbol(']')) {
    items.push(readItem());
    scanner.take(/[,;]/y);
  }
  return items;
}

/** A row that has `width` entries, if that is known. */
function readFormattedRow(scanner: Scanner, width: number | undefined): Entry[] {
  const start = scanner.next();
  const row = readList(scanner, () => scanner.number('a number or "]"'));
  if (row.length !== (width ?? row.length)) {
    throw scanner.source.error(`expected ${String(width)} entries in the row, found ${row.length}`, start);
  }
  return row;
}

function readFormattedMatrix(scanner: Scanner, width: number | undefined): Entry[][] {
  return readList(scanner, () => {
    const row = readFormattedRow(scanner, width);
    width = row.length;
    return row;
  });
}

function readDenseOrSparse(scanner: Scanner, shape: Shape): Entry[][] {
  const start = scanner.next();
  scanner.source.placing(start, () => checkShape(shape.count, shape.width));
  if (scanner.takeKeyword('sparse')) {
    const rows: Entry[][] = [];
    while (rows.length < shape.count) rows.push(readSparseRow(scanner, shape.width));
    return rows;
  }
  return readMatrix(scanner, shape);
}

/** Under `amb_space auto`, only a formatted matrix or vector may come before the width is known. */
export function knownWidth(scanner: Scanner, width: number | undefined): number {
  if (width === undefined) throw scanner.unexpected('"[", since "amb_space auto" has not yet found the dimension');
  return width;
}

export function readAnyVector(scanner: Scanner, expectedWidth: number | undefined): Entry[] {
  if (scanner.peek(/\[/y) !== undefined) return readFormattedRow(scanner, expectedWidth);
  const width = knownWidth(scanner, expectedWidth);
  if (scanner.takeKeyword('unit_vector')) return unitRow(width, scanner.count('a column', 1, width) - 1);
  return readDenseOrSparse(scanner, { count: 1, width })[0];
}

export function readAnyMatrix(scanner: Scanner, expectedWidth: number | undefined): Entry[][] {
  const isTransposed = scanner.takeKeyword('transpose');
  if (scanner.peek(/\[/y) !== undefined) {
    return isTransposed
      ? transposed(readFormattedMatrix(scanner, undefined))
      : readFormattedMatrix(scanner, expectedWidth);
  }
  const width = knownWidth(scanner, expectedWidth);
  if (scanner.takeKeyword('unit_matrix')) {
    scanner.source.placing(scanner.at, () => checkShape(width, width));
    return Array.from({ length: width }, (_, column) => unitRow(width, column));
  }
  const count = scanner.count('the number of rows', 0, LIMITS.rows);
  if (isTransposed) return transposed(readDenseOrSparse(scanner, { count: width, width: count }));
  return readDenseOrSparse(scanner, { count, width });
}
