// Collects the rows and bounds of a model.
import { type Ratio, ratio } from '../../numbers/ratio.js';
import type { Condition, Definition, RationalRow, Relation } from '../definition.js';
import { rationalRow } from './constraints.js';

/** A right-hand side or a bound: a rational, or `Infinity` with its sign. */
export type Limit = Ratio | number;

export class ConstraintsBuilder {
  readonly rowNames: (string | undefined)[] = [];
  private readonly rows: RationalRow[] = [];
  private readonly conditions: Condition[] = [];

  /** Returns the row's index. Columns count from 0. */
  addRow(name: string | undefined, columns: readonly number[], coefficients: readonly Ratio[]): number {
    this.rowNames.push(name);
    return this.rows.push(rationalRow(columns, coefficients)) - 1;
  }

  /** An infinite limit holds always or never. */
  addLimit(on: Condition['on'], index: number, relation: Relation, limit: Limit): void {
    if (typeof limit !== 'number') this.conditions.push({ on, index, relation, limit });
    else if (relation !== (limit > 0 ? '<=' : '>='))
      this.addLimit('row', this.addRow(undefined, [], []), '>=', ratio(1n));
  }

  toDefinition(dimension: number): Definition {
    return { kind: 'polytope', width: 1 + dimension, constraints: { rows: this.rows, conditions: this.conditions } };
  }
}
