// Tables of points: CSV, TSV and columns apart by spaces. Each row is a plain point or, on request,
// a homogeneous row as polymake writes it.

import { checkShape } from '../../numbers/limits.js';
import type { Document, ReadOptions } from '../document.js';
import type { Entry } from '../entries.js';
import { GeneratorList } from '../generators.js';
import { Scanner } from '../text/scanner.js';
import { type Source, quoted } from '../text/source.js';
import { type Notation, findNotation, parseCell } from './decimals.js';
import { type Layout, findLayout, shapeOf } from './layout.js';
import { type TableRecord, forEachRecord } from './records.js';

const [TAB, NEWLINE, SPACE] = [9, 10, 32];

class TableReader {
  readonly generators: GeneratorList;
  /** The homogeneous row being read; its cells go to the columns from `first` on. */
  private readonly row: Entry[];
  private readonly first: number;

  constructor(
    private readonly source: Source,
    private readonly layout: Layout,
    private readonly notation: Notation,
    isHomogeneous: boolean,
  ) {
    this.first = isHomogeneous ? 0 : 1;
    const width = this.first + layout.shape.replace(/[^N]/g, '').length;
    if (width === this.first) throw source.error('expected a column of coordinates beside the index', layout.start);
    source.placing(layout.start, () => checkShape(0, width));
    this.row = new Array<Entry>(width).fill(1);
    this.generators = new GeneratorList(source, width);
  }

  /** Takes lines of bare numbers straight from the characters. Returns the offset of the first other line. */
  readPlainLines(): number {
    const { source, layout, row, first } = this;
    const { text } = source;
    const delimiter = layout.delimiter.charCodeAt(0);
    const scanner = new Scanner(source, { hasDecimalComma: this.notation.mark === ',' }, layout.start);
    const skipBlanks = (): void => {
      for (let code; (code = text.charCodeAt(scanner.at)) === SPACE || (code === TAB && delimiter !== TAB);)
        scanner.at++;
    };
    while (scanner.at < text.length) {
      const start = scanner.at;
      for (let column = first; column < row.length; column++) {
        if (column > first && delimiter !== SPACE && text.charCodeAt(scanner.at++) !== delimiter) return start;
        skipBlanks();
        const entry = scanner.tryNumber();
        if (entry === undefined) return start;
        row[column] = entry;
        skipBlanks();
      }
      if (text.charCodeAt(scanner.at++) !== NEWLINE) return start;
      this.generators.add(row, start);
    }
    return text.length;
  }

  readRecord({ cells, offset, isUnclosed }: TableRecord): void {
    const { source, row } = this;
    if (isUnclosed) throw source.error('a quote is not closed', offset);
    const { shape } = this.layout;
    const hasOnlyLabels = cells.every((cell, index) => cell === '' || shape[index] === 'T');
    if (hasOnlyLabels && cells.length === shape.length && shape.endsWith('T')) return;
    if (cells.length !== shape.length)
      throw source.error(`expected ${shape.length} cells in the row, found ${cells.length}`, offset);
    let column = this.first;
    cells.forEach((cell, index) => {
      const kind = shape[index];
      if (kind === 'N') row[column++] = parseCell(source, cell, this.notation, offset);
      else if (kind === 'T' && /^(?:[<>]=?|=[<>]|[≤≥])$/.test(cell)) {
        throw source.error(`a table holds points, but ${quoted(cell)} shows that this row is a constraint`, offset);
      } else if (kind !== 'I' && shapeOf([cell]) === 'N') {
        throw source.error(`column ${index + 1} has the number ${quoted(cell)} here, but none in most rows`, offset);
      }
    });
    this.generators.add(row, offset);
  }
}

export function readTable(source: Source, options: ReadOptions): Document {
  const layout = findLayout(source, options);
  const notation = findNotation(layout, options);
  const isHomogeneous = options.homogeneous === true;
  const reader = new TableReader(source, layout, notation, isHomogeneous);
  const mayBePlain = /^N+$/.test(layout.shape) && notation.mark !== undefined && notation.mark !== layout.delimiter;
  forEachRecord(source.text, layout.delimiter, mayBePlain ? reader.readPlainLines() : layout.start, (record) => {
    reader.readRecord(record);
    return true;
  });
  if (/[TI]/.test(layout.shape)) source.note('columns of labels or of an index are no coordinates, and were left out');
  return { definition: reader.generators.toDefinition(), variables: layout.names?.slice(isHomogeneous ? 1 : 0) };
}
