import type Fraction from 'fraction.js';
import { InputError, withPlace } from '../errors.js';
import { type Numeric, toRatio } from '../numbers/parse.js';
import { commonDenominator } from '../numbers/ratio.js';
import { plainPoint } from './boxing.js';
import { Cone } from './cone.js';
import { definitionFromJSON } from './json.js';
import { derived, unitRows } from './operations/define.js';
import { coneOver, polar, recessionCone } from './operations/duality.js';
import { type Optimum, type ProgramOptions, PROGRAMS } from './optimum.js';
import {
  type ConstraintOptions,
  type GeneratorOptions,
  type HilbertOptions,
  type HomogeneousParts,
  type Options,
  contextOf,
} from './options.js';
import { definitionOf } from './parts.js';
import { Polyhedron } from './polyhedron.js';
import { COMBINATORICS } from './properties/combinatorics.js';
import { DESCRIPTION } from './properties/description.js';
import { HULL } from './properties/hull.js';
import { INTEGER_HULL } from './properties/integer-hull.js';
import { LATTICE_GENERATORS } from './properties/lattice-generators.js';
import { LATTICE_POINTS } from './properties/lattice-points.js';
import { LATTICE_TESTS } from './properties/lattice-tests.js';
import { ORBITS, type Orbit } from './properties/orbits.js';
import { SERIES } from './properties/series.js';
import { VOLUMES } from './properties/volume.js';
import { QuasiPolynomial } from './quasi-polynomial.js';
import { RationalSeries } from './rational-series.js';
import { type FlatRows, type Row, checkKeys, readVector } from './read-rows.js';

/**
 * A convex polyhedron with rational coordinates. As in polymake, it may be empty, flat or unbounded.
 *
 * @example
 * ```js
 * const triangle = Polytope.fromPoints([[0, 0], [2, 0], [0, 2]]);
 * triangle.countLatticePoints(); // 6n
 * ```
 */
export class Polytope extends Polyhedron {
  /**
   * Tells a polytope from a cone.
   *
   * @example
   * ```js
   * cube(2).kind; // 'polytope'
   * ```
   */
  get kind(): 'polytope' {
    return 'polytope';
  }

  /**
   * The convex hull of points, which may be redundant, plus any rays and lines.
   *
   * @example
   * ```js
   * Polytope.fromPoints([[0], [1], [2]]).vertices().length; // 2
   * ```
   */
  static fromPoints(points: Iterable<Row> | FlatRows, options: GeneratorOptions = {}): Polytope {
    return new Polytope(definitionOf('polytope', options, ['rays', 'lineality'], { points }), contextOf(options));
  }

  /**
   * The same for points that are all vertices, and keep their indices. One that is not is an {@link InputError} once the
   * hull is known.
   *
   * @example
   * ```js
   * Polytope.fromVertices([[2], [0]]).verticesInFacets(); // [[1], [0]]
   * ```
   */
  static fromVertices(vertices: Iterable<Row> | FlatRows, options: GeneratorOptions = {}): Polytope {
    return new Polytope(definitionOf('polytope', options, ['rays', 'lineality'], { vertices }), contextOf(options));
  }

  /**
   * The points at which each form `[b, a1, ..., ad]` has `b + a.x >= 0`, and each equation is 0.
   *
   * @example
   * ```js
   * Polytope.fromInequalities([[0, 1, 0], [0, 0, 1]], { equations: [[-3, 1, 1]] }).countLatticePoints(); // 4n
   * ```
   */
  static fromInequalities(inequalities: Iterable<Row> | FlatRows, options: ConstraintOptions = {}): Polytope {
    return new Polytope(definitionOf('polytope', options, ['equations'], { inequalities }), contextOf(options));
  }

  /**
   * From rows as polymake writes them: a point leads with 1, and a ray or line with 0. With both generators and
   * constraints, it is the intersection of the two.
   *
   * @example
   * ```js
   * Polytope.fromHomogeneous({ points: [[1, 0], [0, 1]] }).isBounded(); // false
   * ```
   */
  static fromHomogeneous(parts: HomogeneousParts & Options): Polytope {
    if (Array.isArray(parts))
      throw new InputError('say what the rows are, as in { points: rows } or { inequalities: rows }');
    const known = ['points', 'vertices', 'lineality', 'inequalities', 'equations'];
    return new Polytope(definitionOf('homogeneous', parts, known), contextOf(parts));
  }

  /**
   * Reads what `toJSON` wrote, in this release or an earlier one.
   *
   * @example
   * ```js
   * Polytope.fromJSON({ version: 1, kind: 'polytope', points: [[0], ['7/2']] }).countLatticePoints(); // 4n
   * ```
   */
  static fromJSON(value: unknown, options: Pick<Options, 'backend'> = {}): Polytope {
    checkKeys(options, ['backend'], 'options');
    return new Polytope(definitionFromJSON(value, 'polytope'), contextOf(options));
  }

  /**
   * The vertices, modulo the lineality. Those that were given keep their order; computed ones are sorted.
   *
   * @example
   * ```js
   * cube(1, '1/2').vertices().map(([x]) => x.toFraction()); // ['-1/2', '1/2']
   * ```
   */
  vertices(): Fraction[][] {
    return this.answer(HULL.vertices);
  }

  /**
   * The same vertices as they are found, in bounded memory. Their order is repeatable, but may change between releases.
   *
   * @example
   * ```js
   * const [first] = cube(40).iterateVertices();
   * first.length; // 40
   * ```
   */
  *iterateVertices(): Generator<Fraction[], void> {
    for (const row of this.iterateHull('vertices')) yield plainPoint(row);
  }

  /**
   * The orbits of the vertices under {@link symmetry}, which are found without listing the vertices.
   *
   * @example
   * ```js
   * cube(20).vertexOrbits()[0].size; // 1048576n
   * ```
   */
  vertexOrbits(): Orbit<Fraction>[] {
    return this.answer(ORBITS.vertexOrbits);
  }

  /**
   * For each facet, the ascending indices of the vertices that lie in it.
   *
   * @example
   * ```js
   * cube(2).verticesInFacets(); // [[0, 1], [2, 3], [0, 2], [1, 3]]
   * ```
   */
  verticesInFacets(): number[][] {
    return this.answer(COMBINATORICS.verticesInFacets);
  }

  /**
   * For each vertex, which of the given points it is.
   *
   * @example
   * ```js
   * Polytope.fromPoints([[0], [1], [2]]).vertexIndices(); // [0, 2]
   * ```
   */
  vertexIndices(): number[] {
    return this.answer(COMBINATORICS.vertexIndices);
  }

  /**
   * For a bounded polytope of dimension 3, the vertices of each facet, counter-clockwise as seen from outside. For one of
   * dimension 2, its one polygon. Each starts at its least index.
   *
   * @example
   * ```js
   * cube(2).polygons(); // [[0, 2, 3, 1]]
   * ```
   */
  polygons(): number[][] {
    return this.answer(COMBINATORICS.polygons);
  }

  /**
   * Whether it has no point. It needs no hull.
   *
   * @example
   * ```js
   * Polytope.fromInequalities([[-1, 1], [0, -1]]).isEmpty(); // true
   * ```
   */
  isEmpty(): boolean {
    return this.answer(DESCRIPTION.isEmpty);
  }

  /**
   * Whether it has no ray and no line. It needs no hull.
   *
   * @example
   * ```js
   * cube(50).isBounded(); // true
   * ```
   */
  isBounded(): boolean {
    return this.answer(DESCRIPTION.isBounded);
  }

  /**
   * Whether every vertex lies in as few facets as the dimension allows.
   *
   * @example
   * ```js
   * cube(3).isSimple(); // true
   * ```
   */
  isSimple(): boolean {
    return this.answer(COMBINATORICS.isSimple);
  }

  /**
   * Whether every vertex is a lattice point.
   *
   * @example
   * ```js
   * cube(2, '1/2').isLattice(); // false
   * ```
   */
  isLattice(): boolean {
    return this.answer(LATTICE_TESTS.isLattice);
  }

  /**
   * Whether it is a bounded lattice polytope of full dimension whose facets have lattice distance 1 from the origin.
   *
   * @example
   * ```js
   * crossPolytope(3).isReflexive(); // true
   * ```
   */
  isReflexive(): boolean {
    return this.answer(LATTICE_TESTS.isReflexive);
  }

  /**
   * Whether it is a lattice polytope whose edges at each vertex give a basis of its lattice.
   *
   * @example
   * ```js
   * crossPolytope(2).isSmooth(); // false
   * ```
   */
  isSmooth(): boolean {
    return this.answer(LATTICE_TESTS.isSmooth);
  }

  /**
   * Whether it is a bounded lattice polytope whose own lattice points are its Hilbert basis.
   *
   * @example
   * ```js
   * Polytope.fromPoints([[0, 0, 0], [1, 1, 0], [1, 0, 1], [0, 1, 1]]).isNormal(); // false
   * ```
   */
  isNormal(): boolean {
    return this.answer(LATTICE_TESTS.isNormal);
  }

  /**
   * The lattice points in the relative interior, sorted.
   *
   * @example
   * ```js
   * cube(2).interiorLatticePoints(); // [[0n, 0n]]
   * ```
   */
  interiorLatticePoints(): bigint[][] {
    return this.answer(LATTICE_POINTS.interiorLatticePoints);
  }

  /**
   * The lattice points that lie in a facet, sorted.
   *
   * @example
   * ```js
   * cube(1).boundaryLatticePoints(); // [[-1n], [1n]]
   * ```
   */
  boundaryLatticePoints(): bigint[][] {
    return this.answer(LATTICE_POINTS.boundaryLatticePoints);
  }

  /**
   * The least lists such that every lattice point is one of `points`, plus a sum of `rays`, plus an integer combination of
   * `lineality`. This describes the lattice points of an unbounded polytope.
   *
   * @example
   * ```js
   * Polytope.fromInequalities([[-1, 2]]).latticeGenerators(); // { points: [[1n]], rays: [[1n]], lineality: [] }
   * ```
   */
  latticeGenerators(options: HilbertOptions = {}): { points: bigint[][]; rays: bigint[][]; lineality: bigint[][] } {
    return this.answer(LATTICE_GENERATORS.latticeGenerators, checkKeys(options, ['algorithm'], 'options'));
  }

  /**
   * The convex hull of the lattice points, without listing them all. The polytope may be unbounded.
   *
   * @example
   * ```js
   * cube(2, '3/2').integerHull().equals(cube(2)); // true
   * ```
   */
  integerHull(): Polytope {
    return this.answer(INTEGER_HULL.integerHull) as Polytope;
  }

  /**
   * The largest value of `[b, a1, ..., ad]`, read as `b + a.x`, by an exact simplex method, or by branch and bound where
   * variables are integers. It needs no vertices.
   *
   * @example
   * ```js
   * cube(2, '3/2').maximize([0, 1, 1]).value.toFraction(); // '3'
   * cube(2, '3/2').maximize([0, 1, 1], { integer: true }).value.toFraction(); // '2'
   * ```
   */
  maximize(objective: Row, options?: ProgramOptions): Optimum {
    return this.answer(PROGRAMS.maximize, { ...checkKeys(options ?? {}, ['integer'], 'options'), objective });
  }

  /**
   * The least value of an objective, as in `maximize`.
   *
   * @example
   * ```js
   * cube(2).minimize([0, 1, 0]).vertexIndices(); // [0, 1]
   * ```
   */
  minimize(objective: Row, options?: ProgramOptions): Optimum {
    return this.answer(PROGRAMS.minimize, { ...checkKeys(options ?? {}, ['integer'], 'options'), objective });
  }

  /**
   * The Euclidean volume, which is 0 for a flat polytope.
   *
   * @example
   * ```js
   * simplex(3).volume().toFraction(); // '1/6'
   * ```
   */
  volume(): Fraction {
    return this.answer(VOLUMES.volume);
  }

  /**
   * The volume within the affine hull, in units of a unimodular simplex of the lattice parallel to it.
   *
   * @example
   * ```js
   * birkhoff(3).latticeVolume().toFraction(); // '3'
   * ```
   */
  latticeVolume(): Fraction {
    return this.answer(VOLUMES.latticeVolume);
  }

  /**
   * The centre of mass, within the affine hull.
   *
   * @example
   * ```js
   * simplex(2).centroid().map((x) => x.toFraction()); // ['1/3', '1/3']
   * ```
   */
  centroid(): Fraction[] {
    return this.answer(VOLUMES.centroid);
  }

  /**
   * The series whose k-th coefficient counts the lattice points of the k-th dilation, as a rational function.
   *
   * @example
   * ```js
   * cube(1, 0).ehrhartSeries().denominator; // [1, 1]
   * ```
   */
  ehrhartSeries(): RationalSeries {
    return this.answer(SERIES.ehrhartSeries);
  }

  /**
   * The number of lattice points of the k-th dilation, as a polynomial in k; a quasi-polynomial if a vertex is fractional.
   *
   * @example
   * ```js
   * cube(2, 0).ehrhartPolynomial().period; // 1
   * ```
   */
  ehrhartPolynomial(): QuasiPolynomial {
    return this.answer(SERIES.ehrhartPolynomial);
  }

  /**
   * The numerator of the Ehrhart series over `(1 - t^q)^(d + 1)`, where q is the vertices' common denominator.
   *
   * @example
   * ```js
   * cube(3, 0).hStarVector(); // [1n, 4n, 1n]
   * ```
   */
  hStarVector(): bigint[] {
    return this.answer(SERIES.hStarVector);
  }

  /**
   * Every point times a factor.
   *
   * @example
   * ```js
   * cube(2).scale(3).equals(cube(2, 3)); // true
   * ```
   */
  scale(factor: Numeric): Polytope {
    const { numerator, denominator } = withPlace({ part: 'factor' }, () => toRatio(factor));
    return this.transform(
      unitRows(this.body.definition.width).map((row, i) => row.with(i, i === 0 ? denominator : numerator)),
    );
  }

  /**
   * Every point plus a vector.
   *
   * @example
   * ```js
   * cube(1).translate([1]).equals(cube(1, 2, 0)); // true
   * ```
   */
  translate(vector: Row): Polytope {
    const { numerators, denominator } = commonDenominator(readVector('vector', vector, this.ambientDimension()));
    const matrix = unitRows(this.body.definition.width).map((row, i) => row.with(i, denominator));
    return this.transform(matrix.with(0, [denominator, ...numerators]));
  }

  /**
   * The points y with `x . y <= 1` for all x in this polytope.
   *
   * @example
   * ```js
   * cube(3).polar().equals(crossPolytope(3)); // true
   * ```
   */
  polar(): Polytope {
    return this.derive(this.ask(polar));
  }

  /**
   * The closed cone over the points `[1, x]`, graded by its first coordinate.
   *
   * @example
   * ```js
   * cube(1).cone().rays(); // [[1n, -1n], [1n, 1n]]
   * ```
   */
  cone(): Cone {
    return new Cone(derived(this.ask(coneOver)), this.childContext());
  }

  /**
   * The cone of the directions in which the polytope is unbounded.
   *
   * @example
   * ```js
   * Polytope.fromInequalities([[5, 1]]).recessionCone().rays(); // [[1n]]
   * ```
   */
  recessionCone(): Cone {
    return new Cone(derived(this.ask(recessionCone)), this.childContext());
  }
}
