import { expect, test } from 'vitest';
import { watched } from '../../../src/geometry/properties/standing.js';
import { ratio } from '../../../src/numbers/ratio.js';

test("each pause of a search carries its latest standing, in the goal's terms", () => {
  // To minimise 10 + x / 2, the solver maximises -x.
  const goal = { sense: 'minimize', form: [ratio(10n), ratio(1n, 2n)], integers: [0] };
  const point = [1n, 8n];
  function* search(watch) {
    yield;
    watch({ bound: ratio(-2n) });
    yield;
    watch({ point, bound: ratio(-3n) });
    yield { phase: 'diving' };
    return 'done';
  }
  expect([...watched(search, goal, { point: (found) => found, scale: ratio(2n) })]).toEqual([
    undefined,
    { phase: 'searching', achieved: { bound: ratio(11n) } },
    { phase: 'diving', achieved: { point, value: ratio(14n), bound: ratio(23n, 2n) } },
  ]);
});
