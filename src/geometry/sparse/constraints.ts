// The constraints of a polytope as a model states them: sparse rows, and bounds as bounds.
//
// `0 <= x, 1 <= 2x + y/2 <= 7` has the one row (4x + y) / 2 and three conditions. Each condition stands for one dense
// row, so the order of the conditions is that of the polytope's inequalities and equations.
import { MemoryError } from '../../errors.js';
import type { IntegerMatrix } from '../../linalg/vectors.js';
import { lcm } from '../../numbers/integers.js';
import { LIMITS } from '../../numbers/limits.js';
import { type Ratio, commonDenominator, ratio } from '../../numbers/ratio.js';
import { type Rows, RowsBuilder } from '../../numbers/rows.js';
import { type SparseRow, denseRow, sparseRow } from '../../numbers/sparse.js';
import { type Settings, checkMemory } from '../../tasks/context.js';
import type { Condition, Constraints, Definition, RationalRow, SparseConstraints } from '../definition.js';

export function isSparse(constraints: Definition['constraints']): constraints is SparseConstraints {
  return constraints !== undefined && 'conditions' in constraints;
}

const MOST_DENSE_ENTRIES = 2_000_000;

/** Whether it is sparse, and merely making its dense matrix would take seconds. */
export function isLargeModel({ constraints, width }: Definition): boolean {
  return isSparse(constraints) && constraints.conditions.length * width > MOST_DENSE_ENTRIES;
}

/** The indices are distinct. Coefficients that are 0 are left out. */
export function rationalRow(indices: readonly number[], coefficients: readonly Ratio[]): RationalRow {
  const { numerators, denominator } = commonDenominator(coefficients);
  if (!numerators.includes(0n)) return { indices, values: numerators, denominator };
  const isKept = (_: unknown, entry: number): boolean => numerators[entry] !== 0n;
  return { indices: indices.filter(isKept), values: numerators.filter(isKept), denominator };
}

/** The row of a dense form, without its constant. */
export function linearPart(form: readonly Ratio[]): RationalRow {
  const coefficients = form.slice(1);
  return rationalRow([...coefficients.keys()], coefficients);
}

/** A row for each form, whose constant comes first. */
export function sparseConstraints(inequalities: IntegerMatrix, equations: IntegerMatrix): SparseConstraints {
  const forms = [...inequalities, ...equations];
  return {
    rows: forms.map((form) => ({ ...sparseRow(form, 1), denominator: 1n })),
    conditions: forms.map(([constant], index) => {
      return { on: 'row', index, relation: index < inequalities.length ? '>=' : '=', limit: ratio(-constant) };
    }),
  };
}

export function conditionsOf({ conditions }: SparseConstraints, areEquations: boolean): Condition[] {
  return conditions.filter(({ relation }) => (relation === '=') === areEquations);
}

export function constraintCounts(constraints: Definition['constraints']): { inequalities: number; equations: number } {
  if (!isSparse(constraints))
    return { inequalities: constraints?.inequalities.count ?? 0, equations: constraints?.equations.count ?? 0 };
  const equations = conditionsOf(constraints, true).length;
  return { inequalities: constraints.conditions.length - equations, equations };
}

/** The greater side less the smaller, times the least `scale` that makes it whole. The constant has the index 0. */
export function formOf({ rows }: SparseConstraints, condition: Condition): SparseRow & { scale: bigint } {
  const { on, index, relation, limit } = condition;
  const row = on === 'row' ? rows[index] : { indices: [index], values: [1n], denominator: 1n };
  const scale = lcm(row.denominator, limit.denominator);
  const signed = relation === '<=' ? -scale : scale;
  const indices = row.indices.map((column) => 1 + column);
  const values = row.values.map((value) => value * (signed / row.denominator));
  if (limit.numerator === 0n) return { indices, values, scale };
  return { indices: [0, ...indices], values: [-limit.numerator * (signed / limit.denominator), ...values], scale };
}

/** An entry in the long layout, and the room that its builder takes to grow. */
const BYTES_A_PACKED_ENTRY = 8;

function expand(constraints: SparseConstraints, width: number, areEquations: boolean): [Rows, bigint[]] {
  const conditions = conditionsOf(constraints, areEquations);
  const builder = new RowsBuilder(width, conditions.length);
  const scales = conditions.map((condition) => {
    const form = formOf(constraints, condition);
    builder.pushRow(denseRow(form, width));
    return form.scale;
  });
  return [builder.finish(), scales];
}

/** For the questions that need a matrix. That of a large model is past the limits, or does not fit in memory. */
export function denseConstraints({ constraints, width }: Definition, settings?: Settings): Constraints | undefined {
  if (!isSparse(constraints)) return constraints;
  const { length } = constraints.conditions;
  if (width - 1 > LIMITS.dimension || length * width > LIMITS.entries) {
    const limits = `${LIMITS.dimension} coordinates and ${LIMITS.entries} entries`;
    throw new MemoryError(`this needs the model as a dense ${length} by ${width} matrix, past the limits of ${limits}`);
  }
  if (settings) checkMemory(BYTES_A_PACKED_ENTRY * length * width, settings);
  const [inequalities, inequalityScales] = expand(constraints, width, false);
  const [equations, equationScales] = expand(constraints, width, true);
  const isScaled = [...inequalityScales, ...equationScales].some((scale) => scale !== 1n);
  return { inequalities, equations, ...(isScaled && { inequalityScales, equationScales }) };
}
