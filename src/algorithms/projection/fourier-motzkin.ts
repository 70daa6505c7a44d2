// One step of Fourier-Motzkin elimination: the constraints of a cone's projection along one coordinate.
//
// An equation that involves the coordinate is substituted in all other rows. Without one, every inequality that bounds
// the coordinate from below is combined with every one that bounds it from above. Most of these are redundant, and the
// caller removes them before the next step.
import { type IntegerMatrix, type Vector, combination } from '../../linalg/vectors.js';
import { abs, sign } from '../../numbers/integers.js';
import { type Rows, RowsBuilder, toMatrix } from '../../numbers/rows.js';
import { type Context, checkMemory } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';

/** The combination of `row` and `pivot` that is 0 in the column, without that column. It is positive in `row`. */
function cancel(row: Vector, pivot: Vector, column: number): Vector {
  return combination(abs(pivot[column]), row, -BigInt(sign(pivot[column])) * row[column], pivot).toSpliced(column, 1);
}

/** Removes the one of the columns that leaves the fewest inequalities. */
export function* eliminateColumn(
  inequalities: Rows,
  equations: IntegerMatrix,
  columns: readonly number[],
  context: Context,
): Task<{ column: number; rows: Rows; linear: IntegerMatrix }> {
  const all = toMatrix(inequalities);
  const options = columns.map((column) => {
    const [below, level, above] = [-1, 0, 1].map((side) => all.filter((row) => sign(row[column]) === side));
    const pivot = equations.find((equation) => equation[column] !== 0n);
    return { column, pivot, below, level, above, size: pivot ? 0 : level.length + below.length * above.length };
  });
  const { column, pivot, below, level, above, size } = options.reduce((best, next) =>
    next.size < best.size ? next : best,
  );
  checkMemory(16 * size * inequalities.width, context);
  const drop = (row: Vector): Vector => (pivot ? cancel(row, pivot, column) : row.toSpliced(column, 1));
  const rows = new RowsBuilder(inequalities.width - 1);
  for (const row of pivot ? all : level) rows.pushRow(drop(row));
  for (const upper of pivot ? [] : above) {
    for (const lower of below) rows.pushRow(cancel(upper, lower, column));
    yield { phase: 'eliminating variables' };
  }
  return { column, rows: rows.finish(), linear: equations.map(drop) };
}
