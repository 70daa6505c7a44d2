// Works out how a table is laid out, from a sample of its first records.
//
// The *shape* of a record has a letter for each cell: N for a number, T for text, _ for none, with
// empty cells at the end left off. The commonest shape with a number is that of the data. Above the
// data stand headings: titles, export details and the names of the columns. A record that could be
// a damaged row of data is never taken for a heading.

import type { ReadOptions } from '../document.js';
import { type Source, quoted } from '../text/source.js';
import { type TableRecord, forEachRecord } from './records.js';

export interface Layout {
  /** A space stands for any run of blanks. */
  delimiter: string;
  /** The shape of every row of data, with I for an index. */
  shape: string;
  /** Where the data begin. */
  start: number;
  names: string[] | undefined;
  /** The cells of the first rows that should be numbers. */
  sampleNumbers: string[];
}

const SAMPLE_RECORDS = 200;
const NUMBER = /^[-+]?(?:[.,]?\d+(?:[.,'’\u00a0\u202f]\d+)*\.?(?:e[-+]?\d+)?|\d+\/[-+]?\d+)$/i;
const MISSING = /^(?:[-+]?(?:nan|inf(?:inity)?|∞)|n\/?a|null|none|#.*|[-?.]+)$/i;

export function shapeOf(cells: readonly string[]): string {
  return cells.map((cell) => (cell === '' ? '_' : NUMBER.test(cell) ? 'N' : 'T')).join('');
}

/** Whether a cell is text on purpose, and not a number that is missing or damaged. */
export function isLabel(cell: string): boolean {
  return !MISSING.test(cell) && !/^[-+]?[.,]?\d/.test(cell);
}

const countOf = (shape: string, letter: string): number => shape.split(letter).length - 1;

function sampleOf(source: Source, delimiter: string): TableRecord[] {
  const records: TableRecord[] = [];
  forEachRecord(source.text, delimiter, 0, (record) => records.push(record) < SAMPLE_RECORDS);
  return records;
}

/** The delimiter that yields the most numbers and the fewest other cells. */
function chooseDelimiter(source: Source, options: ReadOptions): string {
  const declared = /^"?sep=(.)"?\n/i.exec(source.text)?.[1];
  if (declared !== undefined && declared !== '"') return declared;
  const commaIsMark = options.decimal === 'comma' && !source.text.includes('"');
  const candidates = [';', '\t', ' ', ...(commaIsMark ? [] : [',']), '|'];
  const scores = candidates.map((delimiter) =>
    sampleOf(source, delimiter)
      .map(({ cells }) => shapeOf(cells))
      .reduce((score, shape) => score + Math.max(0, 3 * countOf(shape, 'N') - shape.length), 0),
  );
  return candidates[scores.indexOf(Math.max(...scores))];
}

/** Between equally common shapes, the one with more numbers. */
function commonestShape(shapes: readonly string[]): string | undefined {
  const frequency = (shape: string): number => shapes.filter((other) => other === shape).length;
  const ranked = [...new Set(shapes)].filter((shape) => shape.includes('N'));
  return ranked.sort((a, b) => frequency(b) - frequency(a) || countOf(b, 'N') - countOf(a, 'N')).at(0);
}

/** Dashes stand for a unit that a column lacks, or rule a line. */
function isHeader({ cells }: TableRecord): boolean {
  return cells.every((cell) => isLabel(cell) || /^-+$/.test(cell));
}

/** Text such as "Survey 2024", which has a word and another width than the data. */
function isTitle({ cells }: TableRecord, width: number): boolean {
  return cells.length !== width && cells.some((cell) => /\p{L}{3}/u.test(cell) && !MISSING.test(cell));
}

/** The number of records above the data. Whatever has a word and stands above the header is a heading. */
function countHeadings(records: readonly TableRecord[], firstRow: number, width: number): number {
  const above = records.slice(0, firstRow);
  const header = above.map(isHeader).lastIndexOf(true);
  const damaged = above.findIndex((record, index) =>
    index <= header ? /^(?=.*\d)[-+.,\d]+$/.test(record.cells.join('')) : !isTitle(record, width),
  );
  return damaged < 0 ? firstRow : damaged;
}

/** Whether a heading is a list of names, and no title. Between spaces, only tabs or very short words show that. */
function namesColumns(source: Source, { cells, offset }: TableRecord, delimiter: string): boolean {
  const isDelimited = delimiter !== ' ' || source.text.slice(offset, source.lineEnd(offset)).includes('\t');
  return cells.length > 1 && cells.every((cell) => (isDelimited ? /^\p{L}\S*$/u : /^\p{L}\d*$/u).test(cell));
}

/** The lowest heading with a cell for each column that is not a row of units or of group names. */
function findNames(
  source: Source,
  headings: readonly TableRecord[],
  width: number,
  delimiter: string,
): string[] | undefined {
  const fitting = headings
    .filter((record) => isHeader(record) && record.cells.length === width)
    .map(({ cells }) => cells);
  const last = headings.at(-1);
  if (fitting.length === 0 && last !== undefined && namesColumns(source, last, delimiter)) {
    throw source.error(`the header names ${last.cells.length} columns, but the rows have ${width}`, last.offset);
  }
  return fitting.reverse().find((cells) => new Set(cells).size === width && !cells.some((cell) => /^[-([]/.test(cell)));
}

/** A title such as "Facets:", "6 support hyperplanes" or "Vertices / Rays". */
const OTHER_ROWS =
  /^(?:\d+ )?(?:(?:the|linear|reduced|extreme|support|vertices \/) )*(?:inequalit(?:y|ies)|equations|equalities|facets|constraints|half-? ?spaces|hyperplanes|rays|lineality|hilbert basis)(?![\w ]*\b(?:points|vertices)\b)(?:$|[ :_(])/i;
/** A title that ends in such a word, as "My inequalities:" does, or is the formula "Ax <= b". */
const CONSTRAINT_ROWS =
  /^(?!.*\b(?:points|vertices)\b).*\b(?:inequalities|facets|constraints|half-? ?spaces):?$|\bA ?\*? ?x\b.*[<>≤≥]/i;

/** Says which headings were passed over. One that announces other rows than points is refused, unless the user insists. */
function checkTitles(source: Source, titles: readonly TableRecord[], options: ReadOptions): void {
  for (const { cells, offset, isUnclosed } of titles) {
    const title = cells.join(' ');
    if (isUnclosed) throw source.error('a quote is not closed', offset);
    if (options.format === undefined && (OTHER_ROWS.test(title) || CONSTRAINT_ROWS.test(title))) {
      const advice =
        'say --from table if they are points, or write them in a format that fixes their meaning, such as .ine';
      throw source.error(`the rows under ${quoted(title)} would be read as points; ${advice}`, offset);
    }
  }
  const remark = /^#+ *(.*)/.exec(source.text)?.[1] ?? '';
  if (OTHER_ROWS.test(remark)) source.note(`the rows under the comment ${quoted(remark)} were read as points`, 0);
  const [first, ...others] = titles.map(({ cells }) => cells.join(' ')).filter((title) => !/^sep=/i.test(title));
  if (first !== undefined)
    source.note(`the title ${quoted(first)} was passed over${others.length > 0 ? `, with ${others.length} more` : ''}`);
}

export function findLayout(source: Source, options: ReadOptions): Layout {
  const delimiter = chooseDelimiter(source, options);
  const records = sampleOf(source, delimiter);
  const shapes = records.map(({ cells }) => shapeOf(cells));
  const found = commonestShape(shapes);
  if (found === undefined)
    throw source.error('expected a table of numbers, found no row with one', records.at(-1)?.offset);
  const firstRow = shapes.indexOf(found);
  const headingCount = countHeadings(records, firstRow, found.length);
  const headings = records.slice(0, headingCount);
  const names = findNames(source, headings, found.length, delimiter);
  // Between spaces, a title may happen to have a word for each column.
  const isProse = (cells: readonly string[]): boolean => / (?:of|for|[<>]=|[≤≥]) |:$/.test(cells.join(' '));
  const titles = headings.filter(({ cells }) => cells !== names || (delimiter === ' ' && isProse(cells)));
  checkTitles(source, titles, options);
  // pandas and R put an index in a first column without a name; it is no coordinate.
  const shape = found.replace(/./g, (letter, column: number) => {
    if (column === 0 && names?.[0] === '' && letter !== '_') return 'I';
    if (letter === 'T') return names !== undefined && isLabel(records[firstRow].cells[column]) ? 'T' : 'N';
    return letter === '_' && (names?.[column] ?? '') !== '' ? 'N' : letter;
  });
  const coordinates = (cells: readonly string[]): string[] => cells.filter((_, column) => shape[column] === 'N');
  const data = records.slice(headingCount);
  return {
    delimiter,
    shape,
    start: data[0].offset,
    names: names && coordinates(names),
    sampleNumbers: data.flatMap(({ cells }) => coordinates(cells)),
  };
}
