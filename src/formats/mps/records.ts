// The lines of an MPS file, as headings and records.
//
// In the free form, blanks part the fields of a record. In the fixed form they stand in the columns 2-3, 5-12, 15-22,
// 25-36, 40-47 and 50-61, so a name may hold a blank, or be left out.

import { countHeapItem } from '../../tasks/heap.js';
import type { Source } from '../text/source.js';

export const SECTIONS = [
  'NAME',
  'OBJSENSE',
  'OBJNAME',
  'ROWS',
  'LAZYCONS',
  'COLUMNS',
  'RHS',
  'RANGES',
  'BOUNDS',
  'ENDATA',
];

/** What each section holds that is not of a linear program. */
export const UNSUPPORTED = new Map([
  ...['QUADOBJ', 'QMATRIX', 'QSECTION', 'DMATRIX'].map((name) => [name, 'a quadratic objective'] as const),
  ['QCMATRIX', 'quadratic constraints'],
  ['CSECTION', 'conic constraints'],
  ['SOS', 'special ordered sets'],
  ['SETS', 'special ordered sets'],
  ['INDICATORS', 'indicator constraints'],
  ['GENCONS', 'general constraints'],
  ['PWLOBJ', 'a piecewise linear objective'],
  ['PWLCON', 'piecewise linear constraints'],
  ['USERCUTS', 'user cuts'],
]);

const SYNONYMS = new Map([
  ['OBJSENS', 'OBJSENSE'],
  ['OBJSEN', 'OBJSENSE'],
  ['ENDDATA', 'ENDATA'],
]);

/** The headings that have more on their line. */
const WITH_ARGUMENTS = /^(?:OBJSEN(?:SE?)?|OBJNAME|QSECTION|QCMATRIX|CSECTION)$/i;

const FIELDS = [
  [1, 3],
  [4, 12],
  [14, 22],
  [24, 36],
  [39, 47],
  [49, 61],
];

/** A record with blanks between its fields. A punched card's number may follow from column 73. */
const FIXED_RECORD = /^ .. .{8} {2}.{8} {2}.{12} {3}.{8} {2}.{12}(?: {11}.{0,8})?$/;
const FIXED_LENGTH = 61;
/** A `$` at the start of the third or the fifth field begins a comment. */
const FIXED_COMMENT = /^(.{13} |.{38} )\$.*/;
const WORD = /\S+/g;

export class Records {
  /** Where the current line starts. */
  at = 0;
  /** The section that the current line begins, if it is a heading. */
  heading: string | undefined;
  /** The fields that are not blank; of a heading, the words after it. */
  fields: string[] = [];
  /** In the fixed form, whether the second field, which names a column or a set, is blank. */
  isNameless = false;
  private end = -1;
  private hasBegun = false;

  constructor(
    private readonly source: Source,
    private readonly isFixed: boolean,
    /** Whether a line that would be a comment, as it begins with a lone `*` or `$`, is the record of such a column. */
    private readonly isEntry: (words: readonly string[]) => boolean,
  ) {}

  /** Moves to the next line that is neither empty nor a comment, and returns whether there is one. */
  next(): boolean {
    const { source } = this;
    while (this.end < source.text.length) {
      countHeapItem();
      this.at = this.end + 1;
      this.end = source.lineEnd(this.at);
      const line = source.text.slice(this.at, this.end);
      const words = line.match(WORD);
      if (words === null || line[0] === '*') continue;
      if ((words[0] === '*' || words[0] === '$') && !this.isEntry(words)) continue;
      this.heading = words.length === 1 || !this.hasBegun || line[0] > ' ' ? this.headingOf(words) : undefined;
      if (this.heading !== undefined) this.fields = words.slice(1);
      else this.fields = this.isFixed && words.length > 1 ? this.fixedFields() : words;
      return true;
    }
    return false;
  }

  /** Whether the next line is a record. The current one stays. */
  isRecordNext(): boolean {
    const ahead = new Records(this.source, false, () => false);
    [ahead.end, ahead.hasBegun] = [this.end, true];
    return ahead.next() && ahead.heading === undefined;
  }

  /** The fields of the current line by their columns, blank ones included, if it has the layout of the fixed form. */
  byColumns(): string[] | undefined {
    const record = this.source.text
      .slice(this.at, this.end)
      .replace(FIXED_COMMENT, '$1')
      .trimEnd()
      .padEnd(FIXED_LENGTH);
    return FIXED_RECORD.test(record) ? FIELDS.map(([start, end]) => record.slice(start, end).trim()) : undefined;
  }

  get isIndented(): boolean {
    return this.source.text[this.at] <= ' ';
  }

  /** A record of the free form need not be indented, and its first name may be a keyword. */
  private headingOf(words: readonly string[]): string | undefined {
    const word = words[0].toUpperCase();
    const heading = SYNONYMS.get(word) ?? word;
    if (!SECTIONS.includes(heading) && !UNSUPPORTED.has(heading)) return undefined;
    const hasArguments = heading === 'CSECTION' || (WITH_ARGUMENTS.test(heading) && words.length === 2);
    if (words.length > 1 && this.hasBegun && !hasArguments) return undefined;
    this.hasBegun ||= heading === 'ROWS';
    return heading;
  }

  private fixedFields(): string[] {
    const fields = this.byColumns();
    if (!fields)
      throw this.source.error(
        'expected fields in the columns 2, 5, 15, 25, 40 and 50, as in the lines before',
        this.at,
      );
    this.isNameless = fields[1] === '';
    return fields.filter((field) => field !== '');
  }
}
