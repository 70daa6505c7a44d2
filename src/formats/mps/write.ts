// Writes free MPS. The fields stand in the columns of the fixed form, so a file with short names and numbers is both.

import type { SparseConstraints } from '../../geometry/definition.js';
import { isSparse, sparseConstraints } from '../../geometry/sparse/constraints.js';
import { type Ratio, addRatios, compareRatios, negatedRatio } from '../../numbers/ratio.js';
import type { Task } from '../../tasks/task.js';
import { variableNames } from '../document.js';
import { distinctNames, rowNamesOf } from '../names.js';
import { constraintRows } from '../sides.js';
import { type Writing, decimalText, linesOf, requireDecimal } from '../writing.js';
import { ZERO } from './bounds.js';
import { type DecimalRow, type Limits, decimalModel } from './limits.js';

const NAME_LENGTH = 200;

/** A name without blanks, quotes or the mark of a comment. */
function safeName(name: string): string {
  const plain = name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^!-~]|['"]|^[$*]/g, '_');
  return plain.slice(0, NAME_LENGTH) || '_';
}

function record(type: string, first: string, second = '', value = ''): string {
  return ` ${type.padEnd(2)} ${first.padEnd(8)}  ${second.padEnd(8)}  ${value}`.trimEnd();
}

function marker(isStart: boolean): string {
  return record('', 'MARKER', "'MARKER'", `${' '.repeat(15)}'${isStart ? 'INTORG' : 'INTEND'}'`);
}

function section(heading: string, records: readonly string[]): string[] {
  return records.length === 0 ? [] : [heading, ...records];
}

function isFixed({ lower, upper }: Limits): boolean {
  return lower !== undefined && upper !== undefined && compareRatios(lower, upper) === 0;
}

/** Solvers disagree on the default bounds of an integer variable, so it gets both. */
function boundsOf(limits: Limits, isInteger: boolean): [type: string, value?: Ratio][] {
  const { lower, upper } = limits;
  if (isFixed(limits)) return [['FX', lower]];
  if (!lower) return upper ? [['MI'], ['UP', upper]] : [['FR']];
  const below: [string, Ratio][] = lower.numerator === 0n && !isInteger ? [] : [['LO', lower]];
  return upper ? [...below, ['UP', upper]] : isInteger ? [...below, ['PL']] : below;
}

function* constraintsToWrite(writing: Writing): Task<SparseConstraints> {
  const { constraints } = writing.definition;
  if (isSparse(constraints)) return constraints;
  const { inequalities, equations } = yield* constraintRows(writing);
  return sparseConstraints(inequalities, equations);
}

class MpsWriter {
  private readonly variables: readonly string[];
  private readonly rows: readonly DecimalRow[];
  private readonly bounds: readonly Limits[];
  private readonly integers: ReadonlySet<number>;
  private readonly rowNames: readonly string[];
  /** The names of the objective and of the sets, which no row and no column may have. */
  private readonly own: Readonly<Record<'objective' | 'sides' | 'ranges' | 'bounds', string>>;

  constructor(
    private readonly writing: Writing,
    constraints: SparseConstraints,
  ) {
    const given = { variables: variableNames(writing), rows: rowNamesOf(constraints, writing.rowNames) };
    this.variables = distinctNames(given.variables.map(safeName));
    const names = { variables: this.variables, rows: given.rows.map(safeName) };
    if ((['variables', 'rows'] as const).some((kind) => names[kind].some((name, at) => name !== given[kind][at])))
      writing.notes.add('some variables or rows were renamed, as mps does not allow their names');
    this.integers = new Set(writing.objective?.integers);
    ({ rows: this.rows, bounds: this.bounds } = decimalModel(constraints, names, this.integers));
    if (this.rows.some(({ isShrunk }) => isShrunk))
      writing.notes.add(
        'mps takes 1e20 for infinity, so rows with such limits were divided by a power of 10; a solver that rounds may drop their small coefficients',
      );
    this.rowNames = distinctNames(this.rows.map(({ name }) => name));
    const taken = [...this.rowNames, ...this.variables];
    const [objective, sides, ranges, bounds] = distinctNames([...taken, 'obj', 'RHS', 'RNG', 'BND']).slice(-4);
    this.own = { objective, sides, ranges, bounds };
  }

  text(): string {
    const { rows, rowNames, own, writing } = this;
    const isMaximized = writing.objective?.sense === 'maximize';
    if (isMaximized)
      writing.notes.add('GLPK reads no OBJSENSE section: for glpsol, delete its two lines and say --max');
    const typeOf = (row: Limits): string => (isFixed(row) ? 'E' : row.lower ? 'G' : 'L');
    return linesOf(
      'NAME          MODEL',
      isMaximized ? ['OBJSENSE', '    MAX'] : [],
      ['ROWS', record('N', own.objective), ...rows.map((row, index) => record(typeOf(row), rowNames[index]))],
      ['COLUMNS', ...this.columnRecords()],
      ['RHS', ...this.sideRecords()],
      section('RANGES', this.rangeRecords()),
      section('BOUNDS', this.boundRecords()),
      'ENDATA',
    );
  }

  private exact(value: Ratio): string {
    return decimalText(value, { ...this.writing, digits: undefined })!;
  }

  private columnRecords(): string[] {
    const { variables, integers, writing } = this;
    const entries = variables.map((): string[] => []);
    this.rows.forEach(({ columns, coefficients }, row) =>
      columns.forEach((column, entry) =>
        entries[column].push(record('', variables[column], this.rowNames[row], this.exact(coefficients[entry]))),
      ),
    );
    return entries.flatMap((records, column) => {
      const cost = requireDecimal(writing.objective?.form[1 + column] ?? ZERO, writing, 'mps');
      if (cost !== '0' || records.length === 0)
        records.unshift(record('', variables[column], this.own.objective, cost));
      if (integers.has(column) && !integers.has(column - 1)) records.unshift(marker(true));
      if (integers.has(column) && !integers.has(column + 1)) records.push(marker(false));
      return records;
    });
  }

  private sideRecords(): string[] {
    const { own, writing } = this;
    const records = this.rows.flatMap(({ lower, upper }, row) => {
      const side = (lower ?? upper)!;
      return side.numerator === 0n ? [] : [record('', own.sides, this.rowNames[row], this.exact(side))];
    });
    const constant = writing.objective?.form[0] ?? ZERO;
    if (constant.numerator === 0n) return records;
    writing.notes.add("the objective's right-hand side is minus its constant; GLPK reads it with the other sign");
    return [record('', own.sides, own.objective, requireDecimal(negatedRatio(constant), writing, 'mps')), ...records];
  }

  private rangeRecords(): string[] {
    return this.rows.flatMap((limits, row) => {
      if (!limits.lower || !limits.upper || isFixed(limits)) return [];
      const range = addRatios(limits.upper, negatedRatio(limits.lower));
      return [record('', this.own.ranges, this.rowNames[row], this.exact(range))];
    });
  }

  private boundRecords(): string[] {
    return this.bounds.flatMap((limits, column) =>
      boundsOf(limits, this.integers.has(column)).map(([type, value]) =>
        record(type, this.own.bounds, this.variables[column], value && this.exact(value)),
      ),
    );
  }
}

export function* writeMps(writing: Writing): Task<string> {
  return new MpsWriter(writing, yield* constraintsToWrite(writing)).text();
}
