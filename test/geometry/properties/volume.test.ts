import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DomainError } from '../../../src/errors.js';
import { dimension } from '../../../src/geometry/properties/description.js';
import { triangulation } from '../../../src/geometry/properties/faces.js';
import { facets, vertices } from '../../../src/geometry/properties/hull.js';
import { centroid, latticeVolume, volume } from '../../../src/geometry/properties/volume.js';
import { determinant } from '../../../src/linalg/echelon.js';
import { toLists } from '../../../src/numbers/incidence.js';
import { abs, factorial } from '../../../src/numbers/integers.js';
import { formatRatio, ratio, toFraction } from '../../../src/numbers/ratio.js';
import { toMatrix } from '../../../src/numbers/rows.js';
import { createContext } from '../../../src/tasks/context.js';
import { EDGES, around, everyContext, small } from '../../support.js';
import {
  ask,
  birkhoffOf,
  bounded,
  coneOf,
  crossOf,
  cubeOf,
  empty,
  hullOf,
  polytopes,
  range,
  spanned,
} from './measure-support.js';

const ROUTES = ['triangulation', 'descent', 'signed', 'search'];
const everyRoute = () => ROUTES.flatMap((route) => everyContext({ volume: route }));
const text = (property, definition, context = undefined) => formatRatio(ask(property, definition, context));
const fraction = (numerator, denominator = 1n) => toFraction(ratio(numerator, denominator));

/** The volume and the centroid of a full-dimensional polytope, simplex by simplex. */
function byDefinition(definition) {
  const points = toMatrix(ask(vertices, definition));
  let total = fraction(0n);
  let moment = range(definition.width - 1).map(() => total);
  for (const simplex of toLists(ask(triangulation, definition))) {
    const rows = simplex.map((vertex) => points[vertex]);
    const scale = rows.reduce((product, row) => product * row[0], factorial(rows.length - 1));
    const size = fraction(abs(determinant(rows)), scale);
    total = total.add(size);
    for (const [d, ...x] of rows) moment = moment.map((sum, i) => sum.add(size.mul(fraction(x[i], d))));
  }
  return {
    volume: total.toFraction(),
    centroid: moment.map((sum) => sum.div(total).div(definition.width).toFraction()),
  };
}

describe('volume', () => {
  it.each(ROUTES.slice(0, 3))('gives the published volumes of Birkhoff polytopes by %s', (route) => {
    const context = createContext({ routes: { volume: route } });
    expect(text(latticeVolume, birkhoffOf(3), context)).toBe('3');
    expect(text(latticeVolume, birkhoffOf(4), context)).toBe('352');
    if (route !== 'triangulation') expect(text(latticeVolume, birkhoffOf(5), context)).toBe('4718075');
  });

  it('measures cubes and cross-polytopes on every route', () => {
    for (const context of everyRoute()) {
      expect(text(volume, cubeOf(5, 3), context)).toBe('243');
      expect(text(latticeVolume, crossOf(5), context)).toBe('32');
    }
  });

  it('chooses a route that does not visit all 12! simplices of the 12-cube', () => {
    expect(text(latticeVolume, cubeOf(12))).toBe('479001600');
  });

  it('agrees with the definition on every route and back end', () => {
    const entries = fc.constantFrom(small(1), small(3), ...EDGES.map(around));
    const inputs = entries.chain((entry) => polytopes({ entry, denominators: [1n, 1n, 2n, 3n, 2n ** 31n + 1n] }));
    fc.assert(
      fc.property(inputs, (definition) => {
        const found = everyRoute().map((context) => text(latticeVolume, definition, context));
        expect(new Set(found).size).toBe(1);
        if (ask(dimension, definition) < definition.width - 1) return;
        const expected = byDefinition(definition);
        expect(text(volume, definition)).toBe(expected.volume);
        for (const context of everyContext()) {
          expect(ask(centroid, definition, context).map(formatRatio)).toEqual(expected.centroid);
        }
      }),
      { numRuns: 60 },
    );
  });

  it('finds it from inequalities by reverse search, or falls back to the hull', () => {
    const property = fc.property(polytopes({ entry: small(9), denominators: [1n, 2n, 7n] }), (definition) => {
      fc.pre(ask(dimension, definition) === definition.width - 1);
      const inequalities = bounded(toMatrix(ask(facets, definition)));
      const expected = byDefinition(definition).volume;
      for (const context of everyContext({ volume: 'search' }))
        expect(text(volume, inequalities, context)).toBe(expected);
    });
    fc.assert(property, { numRuns: 30 });
  });

  it('stays in WebAssembly on an ordinary input', () => {
    for (const route of ROUTES) {
      const context = createContext({ routes: { volume: route } });
      ask(latticeVolume, route === 'search' ? crossOf(6) : birkhoffOf(4), context);
      expect([...context.used]).toEqual(['wasm']);
    }
  });

  it('measures a flat polytope in the lattice parallel to it', () => {
    // prettier-ignore
    const [diagonal, offLattice] = [hullOf([[0, 0], [6, 9]]), spanned([[2, 0, 1], [2, 5, 1]])];
    expect(text(latticeVolume, diagonal)).toBe('3');
    expect(text(volume, diagonal)).toBe('0');
    expect(text(latticeVolume, offLattice)).toBe('5/2');
    expect(ask(centroid, offLattice).map(formatRatio)).toEqual(['5/4', '1/2']);
    expect(text(latticeVolume, spanned([[3, 1, 2]]))).toBe('1');
  });

  it('takes the lattice volume in a sublattice, which leaves the Euclidean one alone', () => {
    const even = { ...cubeOf(2, 4), sublattice: { congruences: [{ form: [0n, 1n, 1n], modulus: 2n }] } };
    expect(text(latticeVolume, even)).toBe('16');
    expect(text(volume, even)).toBe('16');
  });

  it('gives the multiplicity of a graded cone', () => {
    // prettier-ignore
    const quadrant = [[1, 0], [0, 1]];
    expect(text(latticeVolume, coneOf(quadrant))).toBe('1');
    expect(text(latticeVolume, coneOf(quadrant, [4, 6]))).toBe('1/6');
    expect(text(latticeVolume, coneOf(quadrant, [4, 6], true))).toBe('1/12');
  });

  it('gives the empty set the volume 0, and no centroid', () => {
    expect([text(volume, empty), text(latticeVolume, empty)]).toEqual(['0', '0']);
    expect(() => ask(centroid, empty)).toThrow(new DomainError('the polytope is empty, so it has no centroid'));
  });

  it('says why a volume does not exist', () => {
    expect(() => ask(volume, bounded([[0, 1]]))).toThrow(/unbounded, so it has no volume/);
    expect(() => ask(centroid, bounded([[0, 1]]))).toThrow(/unbounded, so it has no centroid/);
    // prettier-ignore
    const rays = [[1, 2], [2, 1]];
    expect(() => ask(latticeVolume, coneOf(rays))).toThrow(/no grading/);
    expect(() => ask(latticeVolume, coneOf(rays, [1, -1]))).toThrow(/not positive/);
  });
});
