// The twin of assembly/reverse-search/index.ts.
import { type IntegerMatrix, type Vector, primitive } from '../../linalg/vectors.js';
import { RowsBuilder } from '../../numbers/rows.js';
import { type Dictionary, dictionaryOf, pivoted } from './dictionary.js';
import { Filter } from './filter.js';
import { type SearchSteps, TO_PARENT } from './steps.js';
import { Vertex } from './vertex.js';

interface Child {
  readonly parent: Dictionary;
  readonly column: number;
  readonly row: number;
}

function columnToParent({ basis, columns }: Dictionary): number {
  return basis.indexOf(Math.min(...basis.filter((_, k) => columns[k][columns.length] < 0n)));
}

export function bigintSearch(rows: IntegerMatrix, normaliser: Vector, objective: Vector): SearchSteps {
  const [width, dimension] = [normaliser.length, normaliser.length - 1];
  const filter = new Filter(rows, width);
  const load = (basis: Int32Array): Dictionary => dictionaryOf([...basis], rows, normaliser, objective);
  return {
    search(bases, budget) {
      const rays = new RowsBuilder(width);
      const [members, ends, waiting]: [number[], number[], Child[]] = [[], [], []];
      let [next, visited] = [0, 0];
      for (; visited < budget && (waiting.length > 0 || next < bases.length); visited++) {
        const child = waiting.pop();
        const dictionary = child
          ? pivoted(child.parent, child.column, child.row, rows)
          : load(bases.subarray(next, (next += dimension)));
        const vertex = new Vertex(dictionary, rows, filter);
        if (vertex.isGreatestBasis()) {
          rays.pushRow(primitive(dictionary.columns[dimension].slice(0, width)));
          for (const row of [...dictionary.basis, ...vertex.tight]) members.push(row);
          ends.push(members.length);
        }
        for (let column = 0; column < dimension; column++) {
          if (dictionary.columns[column][width] <= 0n) continue;
          const row = vertex.endOfEdge(column);
          if (vertex.leadsToChild(column, row)) waiting.push({ parent: dictionary, column, row });
        }
      }
      const children = waiting.reverse().flatMap(({ parent, column, row }) => parent.basis.with(column, row));
      return {
        found: { rays: rays.finish(), members: Int32Array.from(members), ends: Int32Array.from(ends) },
        visited,
        left: Int32Array.from([...children, ...bases.subarray(next)]),
      };
    },

    walk(basis, columns) {
      const path: number[] = [];
      let dictionary = load(basis);
      for (const given of columns) {
        const column = given === TO_PARENT ? columnToParent(dictionary) : given;
        if (column < 0) break;
        dictionary = pivoted(dictionary, column, new Vertex(dictionary, rows, filter).endOfEdge(column), rows);
        path.push(...dictionary.basis);
      }
      return Int32Array.from(path);
    },
  };
}
