// Splits a table into records of trimmed cells. Papa Parse knows the quoting rules of CSV.

import Papa from 'papaparse';

export interface TableRecord {
  /** Without the empty cells at the end. */
  cells: string[];
  offset: number;
  /** Whether a quote that is not closed has swallowed the lines after it. */
  isUnclosed?: boolean;
}

/** Returns whether to go on. */
type RecordVisitor = (record: TableRecord) => boolean;

/** A comment starts with "#", but so does a spreadsheet's error value. */
const COMMENT = /^#(?!N\/A|[A-Z/0]+[!?]$|#+$)/;

function visitUnlessBlank(rawCells: readonly string[], offset: number, visit: RecordVisitor): boolean {
  const cells = rawCells.map((cell) => cell.trim());
  while (cells.at(-1) === '') cells.pop();
  return cells.length === 0 || COMMENT.test(cells[0]) || visit({ cells, offset });
}

function forEachSpacedRecord(text: string, start: number, visit: RecordVisitor): void {
  const line = /[^\n]+/g;
  line.lastIndex = start;
  for (let match; (match = line.exec(text)) !== null;) {
    if (!visitUnlessBlank(match[0].trim().split(/[ \t]+/), match.index, visit)) return;
  }
}

/** Visits the records from the offset `start` on, except for empty ones and comments. */
export function forEachRecord(text: string, delimiter: string, start: number, visit: RecordVisitor): void {
  if (delimiter === ' ') {
    forEachSpacedRecord(text, start, visit);
    return;
  }
  let offset = start;
  Papa.parse<string[]>(text.slice(start), {
    delimiter,
    newline: '\n',
    // Its fast mode would split the whole text before the first step.
    fastMode: false,
    step: ({ data, errors, meta }, parser) => {
      const isUnclosed = errors.length > 0 && data.some((cell) => cell.trim().includes('\n'));
      if (!(isUnclosed ? visit({ cells: data, offset, isUnclosed }) : visitUnlessBlank(data, offset, visit)))
        parser.abort();
      offset = start + meta.cursor;
    },
  });
}
