import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { implicitEquations, irredundantRows } from '../../../src/algorithms/hull/redundancy.js';
import { solveLinear } from '../../../src/algorithms/lp/linear.js';
import { negated } from '../../../src/linalg/vectors.js';
import { rowsOf } from '../../../src/numbers/rows.js';
import { createContext } from '../../../src/tasks/context.js';
import { run } from '../../../src/tasks/task.js';
import { edgyMatrix, everyContext, matrix, small } from '../../support.js';
import { big, expectProof, grid } from '../lp/support.js';

const systems = fc
  .integer({ min: 1, max: 5 })
  .chain((width) => fc.tuple(fc.oneof(edgyMatrix(width, 0, 9), matrix(small(1), width, 0, 12)), fc.constant(width)));

/** Whether a form is positive somewhere on the cone, with a proof either way. */
function canBePositive(form, rows) {
  const constraints = { dimension: form.length, inequalities: rows.map((row) => [0n, ...row]), equations: [] };
  const solution = run(solveLinear(constraints, [0n, ...form], createContext()));
  expectProof(constraints, [0n, ...form], solution);
  return solution.status === 'unbounded';
}

describe('implicitEquations', () => {
  it('finds the rows that cannot be positive', () => {
    fc.assert(
      fc.property(systems, ([rows, width]) => {
        const expected = [...rows.keys()].filter((index) => !canBePositive(rows[index], rows));
        for (const context of everyContext())
          expect(run(implicitEquations(rowsOf(rows, width), context))).toEqual(expected);
      }),
    );
  });
});

describe('irredundantRows', () => {
  it('keeps the rows that the others do not imply, and the first of repeated ones', () => {
    fc.assert(
      fc.property(systems, ([given, width]) => {
        // A positive first entry makes the cone full-dimensional.
        const rows = given.map(([first, ...rest]) => [first < 0n ? -first : first + 1n, ...rest]);
        let kept = [...rows.keys()];
        for (const index of [...kept].reverse()) {
          const others = kept.filter((other) => other !== index);
          if (
            !canBePositive(
              negated(rows[index]),
              others.map((other) => rows[other]),
            )
          )
            kept = others;
        }
        for (const context of everyContext()) expect(run(irredundantRows(rowsOf(rows, width), context))).toEqual(kept);
      }),
    );
  });

  it('drops zero rows and multiples', () => {
    const rows = big([
      [0, 0],
      [2, 0],
      [1, 1],
      [1, 0],
      [0, 3],
    ]);
    expect(run(irredundantRows(rowsOf(rows, 2), createContext()))).toEqual([1, 4]);
  });

  it('finds the 32 facets of a cross-polytope among all rows with entries -1, 0 and 1', () => {
    const rows = [...grid(5, -1n, 1n)].map((signs) => [1n, ...signs]);
    const expected = [...rows.keys()].filter((index) => !rows[index].includes(0n));
    expect(run(irredundantRows(rowsOf(rows, 6), createContext()))).toEqual(expected);
  });
});
