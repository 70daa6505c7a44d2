// PALP's matrices, as in the lists of Kreuzer and Skarke: "rows columns" and a remark, then the entries.
//
//   2 3  M:4 3 N:10 3        there are more points than coordinates, so here the columns are the points
//   1 0 -1
//   0 1 -1
//
// Under the remark "Equations of P", each row has one entry more, and `a1 a2 b` is a.x + b >= 0.

import type { Definition } from '../../geometry/definition.js';
import type { Document } from '../document.js';
import { constraintsOf, lastToFront } from '../entries.js';
import { GeneratorList } from '../generators.js';
import { isAtNumber, readMatrix, readShape, transposed } from '../text/matrix.js';
import { Scanner } from '../text/scanner.js';
import { type Source } from '../text/source.js';

/** A comment, or the line of point counts that `poly.x -g` prints. */
const COMMENT = /#.*|M:\d.*/y;
const WEIGHTS = /\d+(?:[ \t]+\d+){2,}/y;

/** A weight system gives its polytope in coordinates of PALP's choice, so only a matrix after it can be read. */
function skipWeights(scanner: Scanner): void {
  const start = scanner.next();
  if (scanner.peek(WEIGHTS) === undefined) return;
  const isSummary = scanner.source.restOfLine(start).includes('M:');
  scanner.skipLine();
  if (isSummary && !scanner.isAtEnd() && scanner.peek(WEIGHTS) === undefined) return;
  const advice = 'for a weight system, "poly.x -v" prints the matrix';
  throw scanner.source.error(`expected the numbers of rows and columns, found more numbers; ${advice}`, start);
}

function readPolytope(scanner: Scanner): Definition {
  const { source } = scanner;
  const start = scanner.next();
  const { count, width } = readShape(scanner);
  const remark = source.restOfLine(scanner.at);
  scanner.skipLine();
  if (/^\s*equations of P/i.test(remark)) {
    const rows = readMatrix(scanner, { count, width: width + 1 }, true);
    return { kind: 'polytope', width: width + 1, constraints: constraintsOf(width + 1, rows.map(lastToFront), []) };
  }
  if (count === width || count * width === 0)
    throw source.error(`a ${count} by ${width} matrix does not show whether its rows or its columns are points`, start);
  if (/P-dual/i.test(remark)) source.note('the object is the dual polytope, whose points these are', start);
  const rows = readMatrix(scanner, { count, width }, true);
  const points = new GeneratorList(source, Math.min(count, width) + 1);
  for (const point of count < width ? transposed(rows) : rows) points.add([1, ...point], start);
  return points.toDefinition();
}

export function readPalp(source: Source): Document {
  const scanner = new Scanner(source, { comment: COMMENT });
  skipWeights(scanner);
  const definition = readPolytope(scanner);
  if (isAtNumber(scanner))
    throw source.error('more numbers follow the matrix; a file holds one polytope, so split a list', scanner.at);
  scanner.expectEnd();
  return { definition };
}
