import fc from 'fast-check';
import { expect, test } from 'vitest';
import { complete } from '../../../src/algorithms/hilbert/completion.js';
import { dot } from '../../../src/linalg/vectors.js';
import { rowsOf, toMatrix } from '../../../src/numbers/rows.js';
import { createContext } from '../../../src/tasks/context.js';
import { run } from '../../../src/tasks/task.js';
import { boxPoints, minimalAmong, sorted } from '../../geometry/properties/hilbert-support.js';

const [WIDTH, MOST] = [4, 7];
/** No entry of a minimal solution exceeds the largest coefficient. */
const BOX = boxPoints(WIDTH, 0, MOST);

// With unequal weights, a sum may fall into the window of its larger part, which then takes several rounds.
test('a cut of the orthant has the minimal solutions, whatever the degrees of the unit vectors', () => {
  const vectorOf = (min, max) => fc.array(fc.integer({ min, max }).map(BigInt), { minLength: WIDTH, maxLength: WIDTH });
  const property = fc.property(vectorOf(1, 70), vectorOf(-MOST, MOST), (weights, cut) => {
    const units = weights.map((weight, at) => weights.map((_, column) => (column === at ? weight : 0n)));
    const forms = [...units, cut];
    const valuesOf = (point) => forms.map((form) => dot(form, point));
    const seeds = rowsOf(
      units.map((unit, at) => [...unit, cut[at]]),
      WIDTH + 1,
    );
    const found = toMatrix(run(complete(seeds, false, 'completing', createContext())));
    expect(sorted(found)).toEqual(minimalAmong(BOX, forms).map(valuesOf));
  });
  fc.assert(property, { numRuns: 50 });
});
