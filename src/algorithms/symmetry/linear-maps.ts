// The linear map that takes a list of vectors to another list, found on a basis and verified on all, in integers.
import { multiplyRows } from '../../kernels/rows/index.js';
import { type ScaledMatrix, inverse } from '../../linalg/echelon.js';
import { content, identity, scaled } from '../../linalg/vectors.js';
import { type Rows, areMatricesEqual, rowsOf, selectRows, toMatrix } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';

function inLowestTerms(numerators: bigint[][], denominator: bigint): ScaledMatrix {
  const divisor = denominator === 1n ? 1n : content([denominator, ...numerators.map(content)]);
  const divided = divisor === 1n ? numerators : numerators.map((row) => row.map((entry) => entry / divisor));
  return { numerators: divided, denominator: denominator / divisor };
}

export class LinearMaps {
  private known: { readonly rows: Rows; readonly denominator: bigint } | undefined;

  constructor(
    readonly vectors: Rows,
    /** The indices of a basis among the vectors. */
    readonly basis: Int32Array,
    private readonly context: Context,
  ) {}

  /** The matrix A with `vectors[i] * A = targets[order[i]]` for the i of the basis. */
  *onBasis(targets: Rows, order: Int32Array): Task<ScaledMatrix> {
    const { width } = this.vectors;
    const { rows, denominator } = (this.known ??= this.invertBasis());
    const places = this.basis.map((index) => order[index]);
    const product = yield* multiplyRows(rows, toMatrix(selectRows(targets, places)), width, this.context);
    return inLowestTerms(toMatrix(product), denominator);
  }

  /** The same if it holds for all i, and otherwise undefined. */
  *onto(targets: Rows, order: Int32Array): Task<ScaledMatrix | undefined> {
    const { vectors, context } = this;
    const { width } = vectors;
    const map = yield* this.onBasis(targets, order);
    const images = yield* multiplyRows(vectors, map.numerators, width, context);
    let wanted = selectRows(targets, order);
    if (map.denominator > 1n) {
      const dilation = identity(width).map((row) => scaled(row, map.denominator));
      wanted = yield* multiplyRows(wanted, dilation, width, context);
    }
    return areMatricesEqual(images, wanted) ? map : undefined;
  }

  private invertBasis(): { rows: Rows; denominator: bigint } {
    const found = inverse(toMatrix(selectRows(this.vectors, this.basis)))!;
    const { numerators, denominator } = inLowestTerms(found.numerators, found.denominator);
    return { rows: rowsOf(numerators, numerators.length), denominator };
  }
}
