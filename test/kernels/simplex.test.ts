import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DENOMINATOR, Tableau, VALUE } from '../../src/kernels/simplex/index.js';
import { ratio } from '../../src/numbers/ratio.js';
import { createContext } from '../../src/tasks/context.js';
import { EDGES, around, edgyMatrix, everyContext, small } from '../support.js';

const [ROWS, COLUMNS] = [4, 3];

const times = (a, b) => ratio(a.numerator * b.numerator, a.denominator * b.denominator);
const plus = (a, b) => ratio(a.numerator * b.denominator + b.numerator * a.denominator, a.denominator * b.denominator);

/** The textbook exchange on rows of fractions [value, entries...]. */
function exchanged(rows, index, place) {
  const { numerator, denominator } = rows[index][place];
  const solved = rows[index].map((entry, at) =>
    at === place ? ratio(denominator, numerator) : times(entry, ratio(-denominator, numerator)),
  );
  return rows.map((row, other) =>
    other === index
      ? solved
      : row.map((entry, at) => plus(at === place ? ratio(0n) : entry, times(row[place], solved[at]))),
  );
}

function tableauOf(matrix, context) {
  const tableau = new Tableau(matrix[0].length - 1, context);
  matrix.forEach((row, index) => tableau.setRow(index, [1n, ...row]));
  return tableau;
}

function expectRows(tableau, rows) {
  const places = (row) => [...row.keys()].map((at) => VALUE + at);
  const found = rows.map((row, index) => places(row).map((column) => tableau.entry(index, column)));
  expect(found.map((row, index) => row.map((entry) => ratio(entry, tableau.entry(index, DENOMINATOR))))).toEqual(rows);
  expect(rows.map((row, index) => places(row).map((column) => tableau.estimate(index, column)))).toEqual(
    found.map((row) => row.map(Number)),
  );
}

describe('Tableau', () => {
  it('pivots and shifts as fractions do, wherever it is handed over', () => {
    const amounts = fc.oneof(small(), ...EDGES.map(around));
    const steps = fc.array(fc.tuple(fc.nat(ROWS - 1), fc.nat(COLUMNS - 1), fc.option(amounts, { freq: 2 })), {
      maxLength: 12,
      size: 'max',
    });
    fc.assert(
      fc.property(edgyMatrix(1 + COLUMNS, ROWS, ROWS), steps, (matrix, list) => {
        const tableaux = everyContext().map((context) => tableauOf(matrix, context));
        let rows = matrix.map((row) => row.map((entry) => ratio(entry)));
        for (const [row, column, amount] of list) {
          if (amount !== null) {
            rows = rows.map((entries) => entries.with(0, plus(entries[0], times(ratio(amount), entries[1 + column]))));
            for (const tableau of tableaux) tableau.shiftColumn(column, amount);
          } else if (rows[row][1 + column].numerator !== 0n) {
            rows = exchanged(rows, row, 1 + column);
            for (const tableau of tableaux) tableau.pivot(row, column);
          }
        }
        for (const tableau of tableaux) expectRows(tableau, rows);
        for (const tableau of tableaux) tableau.close();
      }),
      { numRuns: 200 },
    );
  });

  it('keeps a pivot whose products wrap but whose results fit', () => {
    const context = createContext();
    const matrix = [
      [1n, 1000003n, 999983n, 5n],
      [2n, -999979n, 1000033n, 7n],
      [3n, 11n, -13n, 100003n],
    ];
    const tableau = tableauOf(matrix, context);
    let rows = matrix.map((row) => row.map((entry) => ratio(entry)));
    for (const index of [0, 1, 2]) {
      tableau.pivot(index, index);
      rows = exchanged(rows, index, 1 + index);
    }
    expectRows(tableau, rows);
    expect([...context.used]).toEqual(['wasm']);
  });

  it('restores what it saved, after the memory has grown and columns were dropped', () => {
    for (const context of everyContext()) {
      const matrix = Array.from({ length: 40 }, (_, i) =>
        Array.from({ length: 40 }, (_, j) => BigInt((i * j + 1) % 7)),
      );
      const tableau = tableauOf(matrix, context);
      const [first] = Array.from({ length: 50 }, () => tableau.save());
      tableau.keepColumns([1, 5]);
      expectRows(
        tableau,
        matrix.map((row) => [row[0], row[2], row[6]].map((entry) => ratio(entry))),
      );
      tableau.restore(first);
      expectRows(
        tableau,
        matrix.map((row) => row.map((entry) => ratio(entry))),
      );
    }
  });
});
