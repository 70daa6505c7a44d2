// A system of linear constraints on named variables, whose number is known only at its end.

import type { Relation } from '../geometry/definition.js';
import { checkShape } from '../numbers/limits.js';
import type { Document } from './document.js';
import { type Entry, constraintsOf } from './entries.js';
import { type SparseForm, denseForm, difference } from './expression.js';
import type { Source } from './text/source.js';

export type { Relation };

export const RELATION = /<=|>=|=<|=>|==?|[≤≥⩽⩾]/y;

/** The relation that a symbol such as `=<`, `≥` or `==` stands for. */
export function relationOf(symbol: string): Relation {
  return /[<≤⩽]/.test(symbol) ? '<=' : /[>≥⩾]/.test(symbol) ? '>=' : '=';
}

/** The greater side less the smaller. */
export function nonnegativeForm(left: SparseForm, relation: Relation, right: SparseForm): SparseForm {
  return relation === '<=' ? difference(right, left) : difference(left, right);
}

function* denseRows(forms: readonly SparseForm[], width: number): Generator<Entry[]> {
  for (const form of forms) yield denseForm(form, width);
}

export class Variables {
  /** The column of each variable, from 1, in the order of first mention. */
  readonly columns = new Map<string, number>();
  /** The offset of each variable's first mention. */
  readonly mentions = new Map<string, number | undefined>();

  get width(): number {
    return this.columns.size + 1;
  }

  columnOf(name: string, offset?: number): number {
    const known = this.columns.get(name);
    if (known !== undefined) return known;
    const column = this.width;
    this.columns.set(name, column);
    this.mentions.set(name, offset);
    return column;
  }
}

export class LinearSystem extends Variables {
  private readonly inequalities: SparseForm[] = [];
  private readonly equations: SparseForm[] = [];

  constructor(private readonly source: Source) {
    super();
  }

  override columnOf(name: string, offset?: number): number {
    const column = super.columnOf(name, offset);
    this.source.placing(offset, () => checkShape(0, column + 1));
    return column;
  }

  add(left: SparseForm, relation: Relation, right: SparseForm): void {
    (relation === '=' ? this.equations : this.inequalities).push(nonnegativeForm(left, relation, right));
  }

  toDocument(): Document {
    const { width } = this;
    this.source.placing(undefined, () => checkShape(this.inequalities.length + this.equations.length, width));
    const constraints = constraintsOf(width, denseRows(this.inequalities, width), denseRows(this.equations, width));
    return { definition: { kind: 'polytope', width, constraints }, variables: [...this.columns.keys()] };
  }
}
