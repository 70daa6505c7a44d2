import fc from 'fast-check';
import { expect, test } from 'vitest';
import { outerPoints } from '../../src/algorithms/hull/interior-points.js';
import { DomainError, Polytope } from '../../src/index.js';
import { seededRandom } from '../../src/numbers/random.js';

const sample = (count, dimension, seed, draw) => {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => Array.from({ length: dimension }, () => draw(random())));
};

test('a point is sifted out only if each orthant around it holds another', () => {
  const draws = [
    (x) => x,
    (x) => Math.floor(6 * x),
    (x) => (x - 0.5) * 1e308 * 3,
    (x) => 1 + Math.floor(9 * x) * 2 ** -52,
    (x) => x * 5e-323,
  ];
  fc.assert(
    fc.property(fc.integer({ min: 2, max: 4 }), fc.nat(), fc.constantFrom(...draws), (dimension, seed, draw) => {
      const points = sample(150 * dimension, dimension, seed, draw);
      const kept = new Set(outerPoints(Float64Array.from(points.flat()), dimension));
      for (const point of points.filter((_, index) => !kept.has(index))) {
        const apart = points.filter((other) => other.every((x, axis) => x !== point[axis]));
        expect(
          new Set(apart.map((other) => other.reduce((bits, x, axis) => 2 * bits + Number(x > point[axis]), 0))).size,
        ).toBe(2 ** dimension);
      }
    }),
    { numRuns: 30 },
  );
});

test.each([2, 3, 4])('a cloud in dimension %d has the hull, indices and JSON of its exact points', (dimension) => {
  const points = sample(12_000, dimension, 1, (x) => Math.round(x * 4096) / 16);
  const exact = Polytope.fromPoints(points.map((point) => point.map(String)));
  for (const given of [points, Float32Array.from(points.flat())]) {
    const cloud = Polytope.fromPoints(given, { ambientDimension: dimension });
    expect(cloud.body.definition.generators.cloud.kept.length).toBeLessThan(points.length);
    expect([cloud.vertexIndices(), cloud.facets()]).toEqual([exact.vertexIndices(), exact.facets()]);
    expect(JSON.stringify(cloud)).toBe(JSON.stringify(exact));
    expect(() => cloud.scale(2).vertexIndices()).toThrow(DomainError);
  }
});
