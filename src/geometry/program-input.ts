// A program as users state it by names, and its way into sparse constraints.
import { InputError, withPlace } from '../errors.js';
import { type Numeric, toRatio } from '../numbers/parse.js';
import { type Ratio, ratio } from '../numbers/ratio.js';
import type { Definition, Relation } from './definition.js';
import type { Goal } from './properties/goal.js';
import { checkKeys } from './read-rows.js';
import { ConstraintsBuilder, type Limit } from './sparse/builder.js';

/**
 * A linear or integer program by names. It has at most one of `maximize` and `minimize`.
 *
 * @example
 * ```js
 * const statement = {
 *   maximize: { tables: 8, chairs: 5 },
 *   variables: { tables: { integer: true }, chairs: { max: 4 } },
 *   rows: { wood: { terms: { tables: 9, chairs: 5 }, max: 45 } },
 * };
 * ```
 */
export interface ProgramStatement {
  /** The objective's coefficient of each variable that has one. */
  readonly maximize?: Readonly<Record<string, Numeric>>;
  readonly minimize?: Readonly<Record<string, Numeric>>;
  /** The objective's constant. */
  readonly constant?: Numeric;
  /** Every variable, in order. `min` is 0 unless it is given, as in an LP file; `-Infinity` lifts it. */
  readonly variables: Readonly<
    Record<string, { readonly min?: Numeric; readonly max?: Numeric; readonly integer?: boolean }>
  >;
  /** The sum of a row's `terms` is at least `min`, at most `max`, or both; or it is `equal` to a number. */
  readonly rows?: Readonly<
    Record<
      string,
      {
        readonly terms: Readonly<Record<string, Numeric>>;
        readonly min?: Numeric;
        readonly max?: Numeric;
        readonly equal?: Numeric;
      }
    >
  >;
}

/** Distinct names, one for each coordinate and one for each sparse row. */
export interface Names {
  readonly variables: readonly string[];
  readonly rows: readonly string[];
}

const RELATIONS: readonly (readonly [key: string, Relation])[] = [
  ['min', '>='],
  ['max', '<='],
  ['equal', '='],
];

/** A Map or a list has no keys of its own, and would pass for an empty record. */
function entriesOf(record: unknown, part: string): [string, unknown][] {
  if (typeof record === 'object' && record !== null && !(Symbol.iterator in record)) return Object.entries(record);
  throw new InputError('expected an object whose keys are names', { part });
}

function limitOf(value: unknown, key: string, part: string): Limit {
  if (value !== Infinity && value !== -Infinity) return withPlace({ part: `${part}.${key}` }, () => toRatio(value));
  if (key !== (value > 0 ? 'max' : 'min')) throw new InputError(`no number meets ${key}: ${value}`, { part });
  return value;
}

function termsOf(record: unknown, columns: ReadonlyMap<string, number>, part: string): [number[], Ratio[]] {
  const terms = entriesOf(record, part);
  const indices = terms.map(([name]) => {
    const column = columns.get(name);
    if (column === undefined) throw new InputError(`${JSON.stringify(name)} is not among the variables`, { part });
    return column;
  });
  return [indices, terms.map(([name, value]) => withPlace({ part: `${part}.${name}` }, () => toRatio(value)))];
}

function addRow(builder: ConstraintsBuilder, name: string, row: unknown, columns: ReadonlyMap<string, number>): void {
  const part = `rows.${name}`;
  const given = checkKeys(row, ['terms', 'min', 'max', 'equal'], part);
  if ((given.equal === undefined) === (given.min === undefined && given.max === undefined))
    throw new InputError('expected min, max or both, or else equal', { part });
  const index = builder.addRow(name, ...termsOf(given.terms, columns, `${part}.terms`));
  for (const [key, relation] of RELATIONS)
    if (given[key] !== undefined) builder.addLimit('row', index, relation, limitOf(given[key], key, part));
}

/** Returns whether it is an integer. */
function addVariable(builder: ConstraintsBuilder, name: string, variable: unknown, column: number): boolean {
  const part = `variables.${name}`;
  const { min = 0, max = Infinity, integer = false } = checkKeys(variable, ['min', 'max', 'integer'], part);
  if (typeof integer !== 'boolean') throw new InputError('expected true or false', { part: `${part}.integer` });
  builder.addLimit('column', column, '>=', limitOf(min, 'min', part));
  builder.addLimit('column', column, '<=', limitOf(max, 'max', part));
  return integer;
}

export function readStatement(statement: unknown): { definition: Definition; goal: Goal; names: Names } {
  const given = checkKeys(statement, ['maximize', 'minimize', 'constant', 'variables', 'rows']);
  if (given.maximize !== undefined && given.minimize !== undefined)
    throw new InputError('give maximize or minimize, not both');
  const [variables, rows] = [entriesOf(given.variables, 'variables'), entriesOf(given.rows ?? {}, 'rows')];
  const columns = new Map(variables.map(([name], column) => [name, column]));
  const builder = new ConstraintsBuilder();
  for (const [name, row] of rows) addRow(builder, name, row, columns);
  const integers = variables.flatMap(([name, variable], column) =>
    addVariable(builder, name, variable, column) ? [column] : [],
  );
  const sense = given.maximize === undefined ? 'minimize' : 'maximize';
  const form = new Array<Ratio>(1 + columns.size).fill(ratio(0n));
  form[0] = withPlace({ part: 'constant' }, () => toRatio(given.constant ?? 0));
  const [indices, coefficients] = termsOf(given[sense] === undefined ? {} : given[sense], columns, sense);
  indices.forEach((column, entry) => (form[1 + column] = coefficients[entry]));
  return {
    definition: builder.toDefinition(columns.size),
    goal: { sense, form, integers },
    names: { variables: [...columns.keys()], rows: rows.map(([name]) => name) },
  };
}
