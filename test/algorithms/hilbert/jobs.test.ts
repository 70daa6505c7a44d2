import { expect, test } from 'vitest';
import { identity } from '../../../src/linalg/vectors.js';
import { createContext } from '../../../src/tasks/context.js';
import { SKEWED, basisOf, big, constrained, magicSquares } from '../../geometry/properties/hilbert-support.js';

/** Works as a cluster may: on copies, in two runners with the given back ends, breadth first, and each job twice. */
function scattering(backends, kinds) {
  return function* ({ kind, shared, jobs, collect }, context) {
    kinds.add(kind.name);
    const runners = backends.map((backend) => kind.open(structuredClone(shared()), { ...context, backend }));
    const queue = [...jobs];
    const results = [];
    for (let index = 0; index < queue.length; index++) {
      const runner = runners[index % runners.length];
      const outcome = structuredClone(runner.run(structuredClone(queue[index])));
      expect(runner.run(queue[index])).toEqual(outcome);
      results.push(outcome.result);
      queue.push(...outcome.remainder);
    }
    for (const runner of runners) runner.close();
    results.reverse().forEach((result) => collect(result));
  };
}

const diophantine = constrained(identity(7), {
  equations: big([
    [-5, 9, -7, -1, -6, 6, 5],
    [6, -9, 3, 4, -9, 5, -1],
  ]),
});

test.each([
  ['hilbert-pyramids', SKEWED, { hilbert: 'primal', hilbertBottom: 'never' }],
  ['hilbert-reduction', SKEWED, { hilbert: 'primal' }],
  ['hilbert-pyramids', magicSquares(4, true), { hilbert: 'primal' }],
  ['hilbert-completion', diophantine, { hilbert: 'dual' }],
])('%s jobs give the same basis wherever, whenever and however often they run', (name, definition, routes) => {
  const kinds = new Set();
  const context = createContext({ routes });
  const basis = basisOf(definition, { ...context, scheduler: scattering(['js', 'auto'], kinds) });
  expect(kinds).toContain(name);
  expect(basis.join(';')).toBe(basisOf(definition, context).join(';'));
});
