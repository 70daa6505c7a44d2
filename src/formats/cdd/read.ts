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
//
// Both programs pass over lines outside the matrix that they do not know, and so do we, except for one that looks like
// a misspelt option. Their options that ask for a computation are accepted: the command decides what is computed.

import { InputError } from '../../errors.js';
import type { Definition } from '../../geometry/definition.js';
import { LIMITS, checkShape } from '../../numbers/limits.js';
import { concatRows, signAt } from '../../numbers/rows.js';
import type { Document, Objective } from '../document.js';
import { type RowList, packRows, ratioOf, signOf, unitRow } from '../entries.js';
import { NEGATIVE_LEVEL } from '../generators.js';
import { isAtNumber, readIndices, readPackedMatrix, visitMatrix } from '../text/matrix.js';
import { Scanner } from '../text/scanner.js';
import { type Source, quoted } from '../text/source.js';
import { nearestKeyword, suggestion } from '../text/suggest.js';

/** lrs prints its cobases, as "V#1 R#0 ...", between the rows. */
const COMMENT = /[*#%].*|[VF]#\d.*/y;
const BEGIN = /^[ \t]*(?:[\w-]+tion[ \t]+)?begin(?![ \t]*[a-z])/im;
const REPRESENTATION = /^([hv])[-_ ]?representation\b|^hull$/i;
/** A word, followed by numbers at most. */
const OPTION = /^([a-z][\w-]*)(?=[ \t]+[-+.]?\d|[ \t]*(?:$|[*#%]))/i;
const LRS_BANNER = /^\*\w+:lrslib/m;
const KEYWORDS = ['H-representation', 'V-representation', 'linearity', 'nonnegative', 'maximize', 'minimize', 'begin'];

interface Matrix {
  readonly rows: RowList;
  /** The offset of the first row. */
  readonly start: number;
}

interface Options {
  hasGenerators?: boolean;
  isNonnegative?: boolean;
  objective?: Objective;
  /** Each row of the linearity, with the offset of the option that names it. */
  readonly linear: Map<number, number>;
}

function skipToMatrix(source: Source): number {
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

/** A faulty objective does not stop the commands that have no use for one. */
function readObjective(scanner: Scanner, keyword: string, width: number): Objective | undefined {
  const start = scanner.at;
  try {
    const form = Array.from({ length: width }, () => ratioOf(scanner.number(`${width} numbers for the objective`)));
    if (isAtNumber(scanner)) throw scanner.unexpected(`only ${width} numbers for the objective`);
    return { sense: keyword.startsWith('max') ? 'maximize' : 'minimize', form, integers: [] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    scanner.source.note(`the objective on line ${scanner.source.lineAt(start)} was not read: ${error.reason}`);
    scanner.at = start;
    return undefined;
  }
}

/** Reads the option that starts at the cursor with `word`, if it is one that we know. */
function readOption(scanner: Scanner, word: string, rows: RowList, isHead: boolean, options: Options): void {
  const { source, at: offset } = scanner;
  const keyword = word.toLowerCase();
  scanner.at += word.length;
  if (/^(linearity|equality|partial_enum)$/.test(keyword)) {
    // lrs announces lines before it finds that a polyhedron is empty.
    if (rows.count === 0) return;
    for (const index of readIndices(scanner, 'row', rows.count)) options.linear.set(index, offset);
  } else if (/^(max|min)imi[sz]e$/.test(keyword)) {
    if (isHead && LRS_BANNER.test(source.text.slice(0, offset)))
      source.note('the objective was not read: lrs prints it scaled, and may change its sign');
    else options.objective = readObjective(scanner, keyword, rows.width);
  } else if (keyword === 'nonnegative') {
    if (!isHead)
      throw source.error('"nonnegative" must come before "begin"; after "end", lrs and cdd disagree', offset);
    options.isNonnegative = true;
  } else if (/^(project|eliminate|extract|voronoi|truncate)$/.test(keyword)) {
    source.note(`the option "${keyword}" asks for another computation; the object is the matrix as it stands`);
  } else if (nearestKeyword(keyword, KEYWORDS) !== undefined && keyword !== 'begin') {
    throw source.error(`unknown option ${quoted(word)}${suggestion(word, KEYWORDS)}`, offset);
  }
}

/** Reads the lines from the cursor up to the offset `end`. */
function readOptions(scanner: Scanner, end: number, rows: RowList, options: Options): void {
  const { source } = scanner;
  const isHead = end < source.text.length;
  while (scanner.next() < end) {
    const line = source.text.slice(scanner.at, source.lineEnd(scanner.at)).trimEnd();
    // cddexec --repall goes on to print its input, which is the same polyhedron.
    if (line === 'The first (input) representation') return;
    const representation = REPRESENTATION.exec(line);
    const word = OPTION.exec(line)?.[1];
    if (representation === null) {
      const start = scanner.at;
      if (word !== undefined) readOption(scanner, word, rows, isHead, options);
      // An option's numbers may run over several lines, and the search for more of them stops at the next option.
      if (scanner.at > source.lineEnd(start)) continue;
    } else if (isHead || options.hasGenerators === undefined) {
      options.hasGenerators = representation.at(1)?.toLowerCase() !== 'h';
    } else if (representation.at(1) !== undefined) {
      throw source.error('a second representation follows the first; a file holds one', scanner.at);
    }
    scanner.skipLine();
  }
}

/** Goes over the text again, to find the line of the first row that leads with a negative number. */
function refuseNegativeLevel(source: Source, { rows, start }: Matrix): void {
  visitMatrix(new Scanner(source, { comment: COMMENT }, start), rows, (row, offset) => {
    if (signOf(row[0]) < 0) throw source.error(NEGATIVE_LEVEL, offset);
  });
}

function defineByGenerators(source: Source, matrix: Matrix, { linear }: Options): Definition {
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

function defineByConstraints(source: Source, { rows }: Matrix, { linear, isNonnegative }: Options): Definition {
  const { width } = rows;
  if (isNonnegative) {
    source.placing(undefined, () => checkShape(rows.count + width, width));
    for (let column = 1; column < width; column++) rows.add(unitRow(width, column));
  }
  return { kind: 'polytope', width, constraints: rows.toConstraints(new Set(linear.keys())) };
}

export function readCdd(source: Source): Document {
  const matrixStart = skipToMatrix(source);
  const scanner = new Scanner(source, { comment: COMMENT }, matrixStart);
  const matrix = readMatrix(scanner);
  if (source.text.includes('*Complete enumeration may not', scanner.at))
    source.note('lrs warns that rows may be missing');
  const options: Options = { linear: new Map() };
  readOptions(new Scanner(source, { comment: COMMENT }), matrixStart, matrix.rows, options);
  readOptions(scanner, source.text.length, matrix.rows, options);
  // cddlib finds the keyword anywhere in a line.
  options.hasGenerators ??= /^[^*#%\n]*\bV-representation/im.test(source.text.slice(0, matrixStart)) || undefined;
  if (options.hasGenerators === undefined && /\.ext$/i.test(source.name ?? '')) {
    source.note('without "V-representation", the rows are inequalities, as they are for cddlib and lrs');
  }
  const define = options.hasGenerators ? defineByGenerators : defineByConstraints;
  return { definition: define(source, matrix, options), objective: options.objective };
}
