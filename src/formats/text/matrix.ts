// A matrix in free format, as cddlib, lrs, Normaliz, LattE and 4ti2 write it: the entries row by
// row, with line ends anywhere. Memory is taken for the entries that are there, never for the size
// that a header claims.

import { checkShape } from '../../numbers/limits.js';
import { type Entry, RowList } from '../entries.js';
import type { Scanner } from './scanner.js';
import { scanShortRows } from './short-rows.js';

/** Gets each row, in an array that is reused, and the offset of its first entry. */
export type RowVisitor = (row: readonly Entry[], offset: number) => void;

export interface Shape {
  /** Infinity stands for as many rows as there are. */
  count: number;
  width: number;
}

/** The header "rows columns". */
export function readShape(scanner: Scanner): Shape {
  const start = scanner.next();
  const shape = { count: scanner.count('the number of rows'), width: scanner.count('the number of columns') };
  scanner.source.placing(start, () => checkShape(shape.count, shape.width));
  return shape;
}

/**
 * In free format, a missing or extra entry shows only at the matrix's end. Where the lines from
 * `start` to `end` are mostly one row each, the first one that is not is the place to name.
 */
function raggedLine(scanner: Scanner, width: number, start: number, end: number): Error | undefined {
  const { source } = scanner;
  let ragged: Error | undefined;
  let balance = 0;
  for (let at = start; at < end && source.lineEnd(at) <= end; at = source.lineEnd(at) + 1) {
    const line = source.text.slice(at, source.lineEnd(at));
    const length = /^[-+.\d\s/eE]*$/.test(line) ? (line.match(/\S+/g)?.length ?? 0) : 0;
    if (length === 0) continue;
    balance += length === width ? 1 : -1;
    if (length !== width) ragged ??= source.error(`expected ${width} entries in the row, found ${length}`, at);
  }
  return balance >= 0 ? ragged : undefined;
}

/** Reads the rows from the one numbered `first` on, of a matrix that began at the offset `start`. */
function readRows(scanner: Scanner, shape: Shape, visit: RowVisitor, start: number, first = 0): void {
  const { count, width } = shape;
  const row: Entry[] = [];
  for (let index = first; index < count && (count < Infinity || isAtNumber(scanner)); index++) {
    const offset = scanner.next();
    for (let column = 0; column < width; column++) {
      scanner.next();
      const entry = scanner.tryNumber();
      if (entry === undefined) {
        const place = `row ${index + 1}${count < Infinity ? ` of ${count}` : ''}`;
        throw raggedLine(scanner, width, start, scanner.at) ?? scanner.unexpected(`a number in ${place}`);
      }
      row[column] = entry;
    }
    visit(row, offset);
  }
}

export function isAtNumber(scanner: Scanner): boolean {
  return scanner.peek(/[-+]?\.?\d/y) !== undefined;
}

/** Visits the rows of a matrix, and refuses a number after them. */
export function visitMatrix(
  scanner: Scanner,
  shape: Shape,
  visit: RowVisitor,
  start = scanner.next(),
  first = 0,
): void {
  readRows(scanner, shape, visit, start, first);
  if (!isAtNumber(scanner)) return;
  const { source, at } = scanner;
  const surplus = `more entries than the ${shape.count} rows of ${shape.width} that were announced`;
  throw raggedLine(scanner, shape.width, start, source.lineEnd(at)) ?? source.error(surplus, at);
}

/** For a matrix whose entries still need rearranging. A number may follow it only if `mayContinue`. */
export function readMatrix(scanner: Scanner, shape: Shape, mayContinue = false): Entry[][] {
  const rows: Entry[][] = [];
  (mayContinue ? readRows : visitMatrix)(scanner, shape, (row) => rows.push([...row]), scanner.next());
  return rows;
}

export function transposed(rows: readonly Entry[][]): Entry[][] {
  return (rows.at(0) ?? []).map((_, column) => rows.map((row) => row[column]));
}

/** For a matrix whose rows are used as they stand. It needs at least one column. */
export function readPackedMatrix(scanner: Scanner, shape: Shape): RowList {
  const start = scanner.next();
  const { rows, end } = scanShortRows(scanner.source.text, start, shape.width, shape.count);
  const list = new RowList(shape.width, rows);
  scanner.at = end;
  visitMatrix(scanner, shape, (row) => list.add(row), start, rows.count);
  return list;
}

/** A list "k i1 ... ik" of indices from 1 to `most`, which commas may separate. Returns them counted from 0. */
export function readIndices(scanner: Scanner, noun: string, most: number): number[] {
  const count = scanner.count(`the number of ${noun}s`);
  const indices: number[] = [];
  while (indices.length < count) {
    scanner.takeSymbol(',');
    indices.push(scanner.count(`${noun} ${indices.length + 1} of ${count}, an index`, 1, most) - 1);
  }
  if (scanner.source.text[scanner.at] === ',') scanner.at++;
  const end = scanner.at;
  if (scanner.peek(/\d/y) !== undefined && scanner.at < scanner.source.lineEnd(end)) {
    throw scanner.unexpected(`no more than the ${count} ${noun}s that were announced`);
  }
  scanner.at = end;
  return indices;
}
