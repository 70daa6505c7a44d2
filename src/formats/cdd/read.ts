// The .ine and .ext files of cddlib and lrs.
//
//   any text, such as a name
//   H-representation            or V-representation
//   linearity 1  3              row 3 is an equation, or a line; this may also follow `end`
//   begin
//   3 3 rational                rows, columns and a number type; lrs writes ***** for the rows
//   ...
//   end
//   maximize 0 1 1

import type { Definition } from '../../geometry/definition.js';
import { LIMITS, checkShape } from '../../numbers/limits.js';
import { concatRows, signAt } from '../../numbers/rows.js';
import type { Document } from '../document.js';
import { type RowList, packRows, signOf, unitRow } from '../entries.js';
import { NEGATIVE_LEVEL } from '../generators.js';
import { readPackedMatrix, visitMatrix } from '../text/matrix.js';
import { Scanner } from '../text/scanner.js';
import { type Source, quoted } from '../text/source.js';
import { suggestion } from '../text/suggest.js';
import { COMMENT, Options } from './options.js';

/** The word at the start of a line, or anywhere if the size follows. The match ends before it. */
const BEGIN =
  /^[ \t]*(?:[\w-]+tion[ \t]+)?(?=begin(?![ \t]*[a-z]))|^[^*#%\n]*?[ \t](?=begin\s+[\d*]+\s+\d+\s+(?:integer|rational|real))/im;

interface Matrix {
  readonly rows: RowList;
  /** The offset of the first row. */
  readonly start: number;
}

function findBegin(source: Source): number {
  const begin = BEGIN.exec(source.text);
  if (begin !== null) return begin.index + begin[0].length;
  const size = /^[ \t]*(?:\d+|\*+)[ \t]+\d+[ \t]+[a-z]+[ \t]*$/im.exec(source.text);
  const before = /\S*$/.exec(source.text.slice(0, size?.index).trimEnd().slice(-40))?.[0] ?? '';
  const hint = suggestion(before, ['begin']) && `, found ${quoted(before)}`;
  throw source.error(`expected "begin" before the matrix${hint}`, size?.index ?? source.text.length);
}

function readMatrix(scanner: Scanner): Matrix {
  const { source } = scanner;
  const unknownCount = /\s*\*{3,}(?=[ \t]+\d+[ \t]+[a-z])/iy;
  unknownCount.lastIndex = scanner.at;
  const isCounted = !unknownCount.test(source.text);
  if (!isCounted) scanner.at = unknownCount.lastIndex;
  const count = isCounted ? scanner.count('the number of rows') : 0;
  const width = scanner.count('the number of columns', 1, LIMITS.dimension + 1);
  source.placing(scanner.at, () => checkShape(count, width));
  if (scanner.take(/(?:integer|rational|real)\b/iy) === undefined) {
    const hint = suggestion(scanner.peekWord() ?? '', ['integer', 'rational', 'real']);
    throw scanner.unexpected('the number type "integer", "rational" or "real"', hint);
  }

  const start = scanner.next();
  const rows = readPackedMatrix(scanner, { count: isCounted ? count : Infinity, width });
  if (!scanner.takeKeyword('end')) throw scanner.unexpected('"end"');
  return { rows, start };
}

/** Goes over the text again, to find the line of the first row that leads with a negative number. */
function refuseNegativeLevel(source: Source, { rows, start }: Matrix): void {
  visitMatrix(new Scanner(source, { comment: COMMENT }, start), rows, (row, offset) => {
    if (signOf(row[0]) < 0) throw source.error(NEGATIVE_LEVEL, offset);
  });
}

function defineByGenerators(source: Source, matrix: Matrix, { linear, nonnegative }: Options): Definition {
  if (nonnegative !== undefined) source.note('"nonnegative" is for inequalities, and was passed over', nonnegative);
  const { rows } = matrix;
  const { width } = rows;
  const [given, lines] = rows.split(new Set(linear.keys()));
  [...linear]
    .sort(([a], [b]) => a - b)
    .forEach(([row, offset], index) => {
      if (signAt(lines, index, 0) !== 0)
        throw source.error(`row ${row + 1} is a point, so it cannot be a line`, offset);
    });
  let hasPoint = false;
  for (let index = 0; index < given.count; index++) {
    const level = signAt(given, index, 0);
    if (level < 0) refuseNegativeLevel(source, matrix);
    hasPoint ||= level > 0;
  }
  const origin = packRows(width, hasPoint || rows.count === 0 ? [] : [unitRow(width, 0)]);
  return { kind: 'polytope', width, generators: { rays: concatRows(width, [origin, given]), lines } };
}

function defineByConstraints(source: Source, { rows }: Matrix, { linear, nonnegative }: Options): Definition {
  const { width } = rows;
  if (nonnegative !== undefined) {
    source.placing(nonnegative, () => checkShape(rows.count + width, width));
    for (let column = 1; column < width; column++) rows.add(unitRow(width, column));
  }
  return { kind: 'polytope', width, constraints: rows.toConstraints(new Set(linear.keys())) };
}

export function readCdd(source: Source): Document {
  const begin = findBegin(source);
  const scanner = new Scanner(source, { comment: COMMENT }, begin + 'begin'.length);
  const matrix = readMatrix(scanner);
  if (source.text.includes('*Complete enumeration may not', scanner.at))
    source.note('lrs warns that rows may be missing');
  const options = new Options(source, matrix.rows, begin, scanner.at);
  if (options.hasGenerators === undefined && (source.plainName.endsWith('.ext') || source.text.startsWith('rbox '))) {
    source.note('without "V-representation", the rows are inequalities, as they are for cddlib and lrs');
  }
  const define = options.hasGenerators ? defineByGenerators : defineByConstraints;
  return { definition: define(source, matrix, options), objective: options.objective };
}
