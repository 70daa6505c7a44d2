// The twin of assembly/triangulation.
import { sumOf } from '../../numbers/lists.js';
import { type Rows, indicesOf, toMatrix } from '../../numbers/rows.js';
import { type Dictionary, pivoted } from './dictionary.js';
import { MOST_DEPTH, type Subtree, type TriangulationSteps } from './steps.js';

/** Whether column a has a smaller ratio than column b. Both are negative in the leaving row. */
function isNearer({ basic, nonbasic, rows }: Dictionary, leaving: number, a: number, b: number): boolean {
  const minor = (row: number): bigint => rows[row][a] * rows[leaving][b] - rows[row][b] * rows[leaving][a];
  const higher = Math.max(nonbasic[a], nonbasic[b]);
  let order = minor(0);
  for (let row = basic.length - 1; order === 0n && basic[row] > higher; row--) order = -minor(row);
  return order === 0n ? nonbasic[a] < higher : order > 0n;
}

/** The column of the generator beyond the facet that is opposite a row's, or -1 at the cone's boundary. */
function ratioTest(dictionary: Dictionary, row: number): number {
  let best = -1;
  for (let column = 0; column < dictionary.nonbasic.length; column++) {
    if (dictionary.rows[row][column] < 0n && (best < 0 || isNearer(dictionary, row, column, best))) best = column;
  }
  return best;
}

/** Whether, after the exchange, the entering generator would be the one to leave on the way to the root. */
function isChild({ basic, nonbasic, rows, determinant }: Dictionary, leaving: number, entering: number): boolean {
  const target = nonbasic.length;
  return rows.every((entries, row) => {
    if (row === 0 || row === leaving) return true;
    const order = (entries[entering] + determinant) * rows[leaving][target] - rows[leaving][entering] * entries[target];
    return order > 0n || (order === 0n && basic[row] > nonbasic[entering]);
  });
}

export class BigintTriangulation implements TriangulationSteps {
  private readonly root: Dictionary;

  constructor(
    entries: Rows,
    private readonly withTargets: boolean,
  ) {
    const rows = toMatrix(entries);
    const nonbasic = [...indicesOf(entries.width - 1, (column) => entries.count + column)];
    this.root = { basic: [...rows.keys()], nonbasic, rows, determinant: rows[0][nonbasic.length] };
  }

  search(simplex: Int32Array, budget: number): Subtree {
    const [simplices, frontier]: number[][] = [[], []];
    const [determinants, targets]: bigint[][] = [[], []];
    const { withTargets } = this;
    function visit(dictionary: Dictionary, depth: number): void {
      const { basic, nonbasic, rows } = dictionary;
      simplices.push(...basic);
      determinants.push(dictionary.determinant);
      if (withTargets) for (const row of rows) targets.push(row[nonbasic.length]);
      for (let row = 1; row < basic.length; row++) {
        const column = rows[row][nonbasic.length] > 0n ? ratioTest(dictionary, row) : -1;
        if (column < 0 || !isChild(dictionary, row, column)) continue;
        if (depth < MOST_DEPTH && determinants.length < budget) visit(pivoted(dictionary, row, column), depth + 1);
        else frontier.push(...basic.with(row, nonbasic[column]));
      }
    }
    const first = this.dictionaryOf(simplex);
    visit(first, 0);
    return {
      simplices: Int32Array.from(simplices),
      determinants,
      sum: sumOf(determinants),
      targets,
      frontier: Int32Array.from(frontier),
      coplanar: first.nonbasic.filter((_, column) => first.rows[0][column] === 0n).length,
    };
  }

  private dictionaryOf(simplex: Int32Array): Dictionary {
    return this.root.nonbasic.reduce((dictionary, generator, column) => {
      if (!simplex.includes(generator)) return dictionary;
      const row = dictionary.basic.findIndex((other, at) => !simplex.includes(other) && dictionary.rows[at][column]);
      if (row < 0) throw new Error('the generators of a simplex are dependent');
      return pivoted(dictionary, row, column);
    }, this.root);
  }
}
