// MPS, fixed and free. Where solvers disagree, this follows HiGHS and gives a note.
//
//   ROWS      N profit, L weight                     each row's type: N has no limit, and L, G, E are <=, >=, =
//   COLUMNS   x profit 5 weight 2                    a column's entries, one or two to a record
//   RHS       set weight 11.5
//   RANGES    set weight 4                           7.5 <= weight <= 11.5
//   BOUNDS    UP set x 4
//
// The object is the relaxation. A variable is non-negative unless its bounds say otherwise.

import { InputError } from '../../errors.js';
import { type Limit, ConstraintsBuilder } from '../../geometry/sparse/builder.js';
import { abs } from '../../numbers/integers.js';
import { parseRatio } from '../../numbers/parse.js';
import { type Ratio, negatedRatio } from '../../numbers/ratio.js';
import type { Document, Objective, Sense } from '../document.js';
import { Source, quoted } from '../text/source.js';
import { suggestion } from '../text/suggest.js';
import { BOUND_TYPES, type Column, INFINITE, ONE, ZERO, rangedLimits, setBounds, signOfLimit } from './bounds.js';
import { Records, SECTIONS, UNSUPPORTED } from './records.js';

const RELATIONS = { L: '<=', G: '>=', E: '=' } as const;

const NUMERIC = /^[-+.\d]/;
const SENSE = /^m(?:ax|in)(?:imi[sz]e|imum)?$/i;
const MARKER = /^['"]?MARKER['"]?$/i;

interface Row {
  readonly type: keyof typeof RELATIONS | 'N';
  readonly columns: number[];
  readonly coefficients: Ratio[];
  side: Limit | undefined;
  range: Limit | undefined;
}

type BoundFields = readonly [set?: string, column?: string, value?: string];

function withSet([, first, second, third]: readonly string[], hasSet: boolean): BoundFields {
  return hasSet ? [first, second, third] : [undefined, first, second];
}

class MpsReader {
  readonly records: Records;
  private readonly rows = new Map<string, Row>();
  private readonly columns = new Map<string, Column>();
  /** A model has few distinct numbers. */
  private readonly numbers = new Map<string, Ratio>();
  /** The first name of a set in each section. */
  private readonly sets = new Map<string, string>();
  private section = '';
  private sense: Sense | undefined;
  private objectiveName: string | undefined;
  private columnName: string | undefined;
  private isAmongIntegers = false;

  constructor(
    readonly source: Source,
    isFixed: boolean,
  ) {
    this.records = new Records(source, isFixed, (words) => this.isStarredEntry(words));
  }

  read(): Document {
    const { records } = this;
    while (this.section !== 'ENDATA') {
      if (!records.next()) throw this.error('expected "ENDATA", found the end of the input');
      if (this.section === 'OBJSENSE' && records.heading && !this.sense)
        throw this.error('OBJSENSE has no "MAX" or "MIN"');
      const section = (this.section = records.heading ?? this.section);
      if (records.heading === undefined) this.readRecord(section, records.fields);
      else if (UNSUPPORTED.has(section)) this.skipEmptySection(section);
      else if (section.startsWith('OBJ') && records.fields.length > 0) this.readRecord(section, records.fields);
    }
    // Some files give the quadratic part as a second model.
    while (records.next()) {
      this.note('what follows ENDATA was not read');
      if (UNSUPPORTED.has(records.heading ?? '')) this.skipEmptySection(records.heading!);
    }
    return this.toDocument();
  }

  private error(message: string): InputError {
    return this.source.error(message, this.records.at);
  }

  private note(message: string): void {
    this.source.note(message, this.records.at);
  }

  private unsupported(what: string, at = this.records.at): InputError {
    const reason = 'objective and constraints must be linear, and the set convex';
    return this.source.error(`${what} is not supported: ${reason}`, at);
  }

  private skipEmptySection(section: string): void {
    const { at } = this.records;
    if (this.records.isRecordNext())
      throw this.unsupported(`the section ${section}, with ${UNSUPPORTED.get(section)},`, at);
  }

  private unexpected(expected: string): InputError {
    const { fields } = this.records;
    const hint = fields.length === 1 ? suggestion(fields[0], SECTIONS) : '';
    return this.error(`expected ${expected}, found ${quoted(fields.join(' '))}${hint}`);
  }

  private readRecord(section: string, fields: string[]): void {
    if (section === 'COLUMNS') this.readEntries(fields);
    else if (section === 'BOUNDS') this.readBound(fields);
    else if (section === 'ROWS' || section === 'LAZYCONS') this.readRow(fields);
    else if (section === 'RHS' || section === 'RANGES') this.readSides(section, fields);
    else if (section === 'OBJSENSE') this.readSense(fields);
    else if (section === 'OBJNAME' && this.objectiveName === undefined) this.objectiveName = fields.join(' ');
    else if (section === 'NAME' && SENSE.test(fields.join(' ')))
      throw this.error(`${quoted(fields[0])} needs the heading "OBJSENSE" before it`);
    else if (section !== 'NAME' || fields.length > 1 || suggestion(fields[0], SECTIONS))
      throw this.unexpected('a section such as "ROWS"');
  }

  private readSense(fields: readonly string[]): void {
    if (this.sense !== undefined || !SENSE.test(fields.join(' ')))
      throw this.unexpected(this.sense ? 'a section such as "ROWS"' : '"MAX" or "MIN"');
    this.sense = /^max/i.test(fields[0]) ? 'maximize' : 'minimize';
  }

  /** Drops a comment: a word that starts with `$`, from the field `first` on, unless it is one of the `names`. */
  private dropComment(fields: string[], first: number, names: ReadonlyMap<string, unknown> = this.rows): void {
    for (let place = first; place < fields.length; place++)
      if (fields[place][0] === '$' && !names.has(fields[place])) fields.length = place;
  }

  private readRow(fields: string[]): void {
    this.dropComment(fields, 2);
    const [type, name] = [fields[0].toUpperCase(), fields[1]];
    // Gurobi puts a priority, a weight and two tolerances after each of several objectives.
    if (type === 'N' && fields.length === 6) throw this.unsupported('a row of multi-objectives');
    if (fields.length !== 2 || (type !== 'N' && type !== 'L' && type !== 'G' && type !== 'E'))
      throw this.unexpected('N, L, G or E and the name of a row');
    if (this.rows.has(name)) throw this.error(`there is already a row ${quoted(name)}`);
    this.rows.set(name, { type, columns: [], coefficients: [], side: undefined, range: undefined });
  }

  private rowNamed(name: string): Row {
    const row = this.rows.get(name);
    if (row === undefined)
      throw this.error(`${quoted(name)} is not among the ROWS${suggestion(name, this.rows.keys())}`);
    return row;
  }

  private columnNamed(name: string): Column {
    let column = this.columns.get(name);
    if (column === undefined) {
      const isMarked = this.isAmongIntegers;
      column = { index: this.columns.size, isMarked, isInteger: isMarked, lower: undefined, upper: undefined };
      this.columns.set(name, column);
    }
    return column;
  }

  /** Fortran writes an exponent with D. */
  private numberOf(text: string): Ratio {
    let value = this.numbers.get(text);
    if (value === undefined) {
      value = this.source.placing(this.records.at, () => parseRatio(text.replace(/(?<=[\d.])d(?=[-+]?\d)/i, 'e')));
      this.numbers.set(text, value);
    }
    return value;
  }

  private limitOf(text: string): Limit {
    if (/^[-+]?inf(?:inity)?$/i.test(text)) return text[0] === '-' ? -Infinity : Infinity;
    const value = this.numberOf(text);
    if (abs(value.numerator) < INFINITE * value.denominator) return value;
    this.note('a bound or right-hand side of 1e20 or more is taken as infinite');
    return signOfLimit(value) * Infinity;
  }

  /** HiGHS and GLPK take an indented `*` for a name. */
  private isStarredEntry([name, row, number]: readonly string[]): boolean {
    const isEntry = this.section === 'COLUMNS' && this.rows.has(row) && NUMERIC.test(number ?? '');
    if (isEntry) this.note(`an indented ${quoted(name)} is taken for the name of a column, and not for a comment`);
    return isEntry;
  }

  private readMarker(kind: string): void {
    if (/SOS/i.test(kind)) throw this.unsupported(`the marker ${kind}, of a special ordered set,`);
    if (!/^['"]?INT(?:ORG|END)['"]?$/i.test(kind)) throw this.unexpected("the marker 'INTORG' or 'INTEND'");
    this.isAmongIntegers = /ORG/i.test(kind);
  }

  private readEntries(fields: string[]): void {
    this.dropComment(fields, 1);
    const last = fields[fields.length - 1];
    // Most records end in a number that has been met before, which spares them the pattern.
    const isMarker = !this.numbers.has(last) && MARKER.test(fields.at(-2) ?? '') && !this.rows.has(fields.at(-2)!);
    if (isMarker) return this.readMarker(last);
    if (this.records.isNameless && this.columnName !== undefined) fields.unshift(this.columnName);
    if (fields.length % 2 === 0 || (fields.length === 1 && (!this.records.isIndented || suggestion(last, SECTIONS))))
      throw this.unexpected('a column, and then pairs of a row and a number');
    const isResumed = fields[0] !== this.columnName && this.columns.has(fields[0]);
    if (isResumed) this.note('the entries of a column do not stand together, and are read as one column');
    this.columnName = fields[0];
    const { index } = this.columnNamed(fields[0]);
    for (let place = 1; place < fields.length; place += 2) {
      const { columns, coefficients } = this.rowNamed(fields[place]);
      const coefficient = this.numberOf(fields[place + 1]);
      const isRepeated = index < this.columns.size - 1 ? columns.includes(index) : columns.at(-1) === index;
      if (isRepeated) this.note('a column has two entries in one row, and the first counts');
      else coefficients[columns.push(index) - 1] = coefficient;
    }
  }

  private noteSet(section: string, name: string): void {
    if (!this.sets.has(section)) this.sets.set(section, name);
    if (this.sets.get(section) !== name) this.note(`${section} has several sets, which are read as one`);
  }

  private readSides(section: 'RHS' | 'RANGES', fields: string[]): void {
    this.dropComment(fields, 1);
    if (fields.length < 2) throw this.unexpected('pairs of a row and a number');
    if (fields.length % 2 === 1) this.noteSet(section, fields.shift()!);
    const key = section === 'RHS' ? 'side' : 'range';
    for (let place = 0; place < fields.length; place += 2) {
      const row = this.rowNamed(fields[place]);
      const value = row.type === 'N' ? this.numberOf(fields[place + 1]) : this.limitOf(fields[place + 1]);
      if (row[key] !== undefined) this.note(`a row is twice in ${section}, and the first value counts`);
      if (row.type === 'N' && key === 'range') this.note('the range of an N row is ignored');
      row[key] ??= value;
    }
  }

  private readBound(fields: string[]): void {
    this.dropComment(fields, 2, this.columns);
    const code = fields[0].toUpperCase();
    if (code === 'SC' || code === 'SI') throw this.unsupported(`the bound ${code}, of a semi-continuous variable,`);
    const type = BOUND_TYPES.get(code);
    if (type === undefined) throw this.unexpected(`a bound: ${[...BOUND_TYPES.keys()].join(', ')}`);
    const hasValue = type.lower === 'value' || type.upper === 'value';
    const [set, name, text] = hasValue ? withSet(fields, fields.length === 4) : this.valuelessBound(fields);
    if (name === undefined || fields.length > 4 || (hasValue && text === undefined))
      throw this.unexpected(`${code}, a set, a column${hasValue ? ' and a number' : ''}`);
    const value = text === undefined ? ZERO : this.limitOf(text);
    if (set) this.noteSet('BOUNDS', set);
    if (!this.columns.has(name)) this.note('a variable has a bound, but is not among the COLUMNS');
    this.isAmongIntegers = false;
    if (!setBounds(this.columnNamed(name), type, value))
      this.note('a variable has two lower or two upper bounds, and the first record counts');
  }

  /**
   * Its set's name may be missing, and it may have a value all the same. So `BV 2 1` has two readings, between which the
   * columns of the fixed form decide if they can.
   */
  private valuelessBound(fields: readonly string[]): BoundFields {
    const fixed = this.records.byColumns();
    if (fixed && this.columns.has(fixed[2])) return [fixed[1], fixed[2], fixed[3] || undefined];
    const [, first, second] = fields;
    if (fields.length !== 3 || !this.columns.has(first)) return withSet(fields, fields.length > 2);
    if (!this.columns.has(second)) return withSet(fields, false);
    const isSet = !NUMERIC.test(second) || this.sets.get('BOUNDS') === first;
    if (!isSet)
      this.note(`both ${quoted(first)} and ${quoted(second)} are columns, and the bound is taken to be on the first`);
    return withSet(fields, isSet);
  }

  private objectiveRow(): Row | undefined {
    const free = [...this.rows.values()].filter(({ type }) => type === 'N');
    if (free.length > 1) this.source.note('N rows other than the objective are ignored');
    if (this.objectiveName === undefined) return free.at(0);
    const row = this.rows.get(this.objectiveName);
    if (row?.type !== 'N') throw this.source.error(`OBJNAME is ${quoted(this.objectiveName)}, which is no N row`);
    return row;
  }

  private objective(): Objective {
    const form = new Array<Ratio>(1 + this.columns.size).fill(ZERO);
    const row = this.objectiveRow();
    row?.columns.forEach((column, entry) => (form[1 + column] = row.coefficients[entry]));
    if (typeof row?.side === 'object' && row.side.numerator !== 0n) {
      this.source.note("the objective's right-hand side is taken as minus its constant");
      form[0] = negatedRatio(row.side);
    }
    if (this.sense === undefined && /^\*\s*(?:OBJ)?SENSE:?\s*MAX/im.test(this.source.text.slice(0, 1000)))
      this.source.note('a comment says to maximize, but without an OBJSENSE section the objective is minimized');
    const integers = [...this.columns.values()].filter(({ isInteger }) => isInteger).map(({ index }) => index);
    return { sense: this.sense ?? 'minimize', form, integers };
  }

  private addRow(
    model: ConstraintsBuilder,
    name: string,
    { type, columns, coefficients, side = ZERO, range }: Row,
  ): void {
    if (type === 'N') return;
    const index = model.addRow(name, columns, coefficients);
    if (range === undefined || typeof side === 'number') return model.addLimit('row', index, RELATIONS[type], side);
    if (signOfLimit(range) === 0) return model.addLimit('row', index, '=', side);
    const [lower, upper] = rangedLimits(type, side, range);
    model.addLimit('row', index, '>=', lower);
    model.addLimit('row', index, '<=', upper);
  }

  private addBounds(model: ConstraintsBuilder, { index, isMarked, isInteger, lower, upper }: Column): void {
    const isBinary = isInteger && lower === undefined && upper === undefined;
    if (isBinary) this.source.note('an integer variable without any bound is taken as 0 or 1');
    else if (isMarked && upper === undefined)
      this.source.note('an integer variable with only a lower bound has no upper one');
    if (lower === undefined && upper !== undefined && signOfLimit(upper) < 0)
      this.source.note('a variable with a negative upper bound keeps its lower bound 0, so nothing is feasible');
    model.addLimit('column', index, '>=', lower ?? ZERO);
    model.addLimit('column', index, '<=', upper ?? (isBinary ? ONE : Infinity));
  }

  private toDocument(): Document {
    const model = new ConstraintsBuilder();
    this.rows.forEach((row, name) => this.addRow(model, name, row));
    this.columns.forEach((column) => this.addBounds(model, column));
    const variables = [...this.columns.keys()];
    const { rowNames } = model;
    return { definition: model.toDefinition(variables.length), variables, rowNames, objective: this.objective() };
  }
}

/** Most fixed files are free ones too. Of a file that is neither, the error is that of the form that gets further. */
export function readMps(source: Source): Document {
  let failure: { error: InputError; at: number } | undefined;
  for (const isFixed of [false, true]) {
    const reader = new MpsReader(new Source(source.text, source.name), isFixed);
    try {
      const document = reader.read();
      source.notes.push(...reader.source.notes);
      return document;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (!failure || reader.records.at > failure.at) failure = { error, at: reader.records.at };
    }
  }
  throw failure!.error;
}
