import { expect, it } from 'vitest';
import { blockOf } from '../../../src/algorithms/cones/simplex-ranges.js';
import { dualDag } from '../../../src/algorithms/volume/index.js';
import { signedJobs } from '../../../src/algorithms/volume/signed-sum.js';
import { gradedForm, hullIn } from '../../../src/geometry/properties/normal-form.js';
import { addRatios, formatRatio } from '../../../src/numbers/ratio.js';
import { concatRows, rowsOf } from '../../../src/numbers/rows.js';
import { createContext } from '../../../src/tasks/context.js';
import { run } from '../../../src/tasks/task.js';
import { ask, crossOf, cubeOf, hullOf } from '../../geometry/properties/measure-support.js';

function* gradedCone(body, context) {
  return yield* hullIn(yield* gradedForm(body, context), body, context);
}

// prettier-ignore
const pyramid = hullOf([[0, 0, 0], [2, 0, 0], [0, 3, 0], [2, 3, 0], [0, 0, 5]]);

it.each([
  ['a cube', cubeOf(3, 2), '48'],
  ['an octahedron', crossOf(3), '8'],
  ['a pyramid', pyramid, '60'],
])('the signed sum of %s needs no generic perturbation', (_, definition, volume) => {
  const context = createContext();
  const cone = ask(gradedCone, definition);
  const dag = run(dualDag(cone, context));
  // prettier-ignore
  for (const p of [[0n, 0n, 0n, 0n], [0n, 1n, 0n, 0n], [1n, 1n, 1n, 0n], [0n, 1n, 2n, 1n]]) {
    const runner = signedJobs.open({ dag, forms: concatRows(4, [cone.facets, rowsOf([[1n, 0n, 0n, 0n], p], 4)]) }, context);
    expect(formatRatio(runner.run(blockOf(dag)).result.reduce(addRatios))).toBe(volume);
    runner.close();
  }
});
