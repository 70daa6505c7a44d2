// Collects the rows and bounds of a model, for the formats that state one: LP and MPS.

import type { Condition, RationalRow, Relation } from '../geometry/definition.js';
import { rationalRow } from '../geometry/sparse/constraints.js';
import { type Ratio, ratio } from '../numbers/ratio.js';
import type { Document, Objective } from './document.js';

/** A right-hand side or a bound: a rational, or `Infinity` with its sign. */
export type Limit = Ratio | number;

export class ModelBuilder {
  private readonly rows: RationalRow[] = [];
  private readonly rowNames: (string | undefined)[] = [];
  private readonly conditions: Condition[] = [];

  /** Returns the row's index. Columns count from 0. */
  addRow(name: string | undefined, columns: readonly number[], coefficients: readonly Ratio[]): number {
    this.rowNames.push(name);
    return this.rows.push(rationalRow(columns, coefficients)) - 1;
  }

  /** An infinite limit holds always or never. */
  require(on: Condition['on'], index: number, relation: Relation, limit: Limit): void {
    if (typeof limit !== 'number') this.conditions.push({ on, index, relation, limit });
    else if (relation !== (limit > 0 ? '<=' : '>='))
      this.require('row', this.addRow(undefined, [], []), '>=', ratio(1n));
  }

  toDocument(variables: readonly string[], objective: Objective): Document {
    const { rows, conditions, rowNames } = this;
    const width = variables.length + 1;
    return {
      definition: { kind: 'polytope', width, constraints: { rows, conditions } },
      variables,
      rowNames,
      objective,
    };
  }
}
