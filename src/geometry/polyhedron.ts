import type { Summand } from '../algorithms/hilbert/decompose.js';
import { InputError } from '../errors.js';
import { INSPECT, commonDenominator } from '../numbers/ratio.js';
import { noRows, rowAt, rowsOf } from '../numbers/rows.js';
import type { Backend, Context } from '../tasks/context.js';
import { type Task, run } from '../tasks/task.js';
import { type Body, bodyOf } from './body.js';
import { savable } from './boxing.js';
import type { Definition } from './definition.js';
import type { Descriptor } from './descriptor.js';
import { type ObjectJSON, definitionToJSON } from './json.js';
import { Matrix } from './matrix.js';
import { checkSameSpace, derived } from './operations/define.js';
import { image, preimage } from './operations/maps.js';
import { PROJECTION } from './operations/project.js';
import type { HilbertOptions } from './options.js';
import { COMBINATORICS } from './properties/combinatorics.js';
import { contains } from './properties/containment.js';
import { DESCRIPTION } from './properties/description.js';
import { FACES } from './properties/faces.js';
import { HILBERT_BASIS, decompose, withAlgorithm } from './properties/hilbert-basis.js';
import { HULL } from './properties/hull.js';
import { type HullList, streamHull } from './properties/hull-streams.js';
import { LATTICE_POINTS, streamLatticePoints } from './properties/lattice-points.js';
import { ORBITS, type Orbit } from './properties/orbits.js';
import { SYMMETRY, type Symmetry, type SymmetryOptions } from './properties/symmetry.js';
import { type Row, checkKeys, readIntegers, readVector } from './read-rows.js';
import { summaryOf } from './summary.js';

/**
 * What {@link Polytope} and {@link Cone} have in common. Objects are immutable; a property is computed on first use and
 * kept. A polytope's linear forms put the constant first: `[b, a1, a2]` is `b + a1 x1 + a2 x2`. A cone's have none.
 *
 * @example
 * ```js
 * cube(2) instanceof Polyhedron; // true
 * ```
 */
export abstract class Polyhedron {
  /** @internal */
  declare readonly body: Body;
  /** @internal */
  declare readonly context: Context;

  /** @internal */
  constructor(definition: Definition, context: Context) {
    if (!context?.used) {
      throw new InputError('there is no public constructor; use a method such as Polytope.fromPoints or Cone.fromRays');
    }
    // Not enumerable, so that a debugger or a deep comparison does not walk the packed results.
    Object.defineProperties(this, { body: { value: bodyOf(definition) }, context: { value: context } });
  }

  /** @internal */
  ask<T>(property: (body: Body, context: Context) => Task<T>): T {
    return run(property(this.body, this.context));
  }

  /** @internal The context of an object that is made from this one. */
  childContext(): Context {
    return { ...this.context, used: new Set(this.context.used) };
  }

  /** @internal What the method of a property returns. `options` are its parameters, by name. */
  answer<Value, Result, Argument>(
    descriptor: Descriptor<Value, Result, Argument>,
    options: Record<string, unknown> = {},
  ): Result {
    const argument = descriptor.read?.(options, this) as Argument;
    const value = run(descriptor.task(this.body, withAlgorithm(this.context, options.algorithm), argument));
    return run(descriptor.box(value, this.context, this, argument));
  }

  /** @internal Another object of this class. */
  derive(definition: Definition): this {
    const Class = this.constructor as new (definition: Definition, context: Context) => this;
    return new Class(derived(definition), this.childContext());
  }

  /** @internal How many entries of a row come before its coordinates. */
  get leads(): number {
    return this.body.definition.kind === 'polytope' ? 1 : 0;
  }

  /**
   * The number of coordinates.
   *
   * @example
   * ```js
   * simplex(3).ambientDimension(); // 3
   * ```
   */
  ambientDimension(): number {
    return this.body.definition.width - this.leads;
  }

  /**
   * The dimension of the affine hull, which is -1 for the empty set. It needs no hull.
   *
   * @example
   * ```js
   * Polytope.fromPoints([[0, 0], [1, 1]]).dimension(); // 1
   * ```
   */
  dimension(): number {
    return this.answer(DESCRIPTION.dimension);
  }

  /**
   * The extreme directions, as primitive integer vectors, modulo the lineality.
   *
   * @example
   * ```js
   * Polytope.fromInequalities([[1, 2]]).rays(); // [[1n]]
   * ```
   */
  rays(): bigint[][] {
    return this.answer(HULL.rays);
  }

  /**
   * The same rays as they are found, in bounded memory. Their order is repeatable, but may change between releases.
   *
   * @example
   * ```js
   * const [first] = cube(40).cone().iterateRays();
   * first.length; // 41
   * ```
   */
  *iterateRays(): Generator<bigint[], void> {
    for (const row of this.iterateHull('rays')) yield row.slice(this.leads);
  }

  /**
   * A basis of the directions of the lines that the object holds, in Hermite normal form.
   *
   * @example
   * ```js
   * Cone.fromInequalities([[1, -1]]).lineality(); // [[1n, 1n]]
   * ```
   */
  lineality(): bigint[][] {
    return this.answer(DESCRIPTION.lineality);
  }

  /**
   * The irredundant inequalities `form >= 0`, as primitive integer rows. Those that were given keep their order; computed
   * ones are reduced modulo the equations, and sorted.
   *
   * @example
   * ```js
   * Polytope.fromPoints([[0], ['3/2']]).facets(); // [[0n, 1n], [3n, -2n]]
   * ```
   */
  facets(): bigint[][] {
    return this.answer(HULL.facets);
  }

  /**
   * The same facets as they are found, in bounded memory. Their order is repeatable, but may change between releases.
   *
   * @example
   * ```js
   * const [first] = crossPolytope(40).iterateFacets();
   * first.length; // 41
   * ```
   */
  *iterateFacets(): Generator<bigint[], void> {
    yield* this.iterateHull('facets');
  }

  /** @internal */
  protected *iterateHull(list: HullList): Generator<bigint[], void> {
    for (const batch of this.ask((body, context) => streamHull(list, body, undefined, context)) ?? []) {
      for (let index = 0; index < batch.count; index++) yield rowAt(batch, index);
    }
  }

  /**
   * The equations `form = 0` of the affine hull, in Hermite normal form. The empty set has the one equation 1 = 0.
   *
   * @example
   * ```js
   * Polytope.fromPoints([[0, 1], [1, 0]]).equations(); // [[1n, -1n, -1n]]
   * ```
   */
  equations(): bigint[][] {
    return this.answer(DESCRIPTION.equations);
  }

  /**
   * For each facet, the indices in `rays()` of those that lie in it.
   *
   * @example
   * ```js
   * Cone.fromRays([[1, 0], [1, 2]]).raysInFacets(); // [[0], [1]]
   * ```
   */
  raysInFacets(): number[][] {
    return this.answer(COMBINATORICS.raysInFacets);
  }

  /**
   * For each facet, which of the given inequalities it is. The others are redundant, or hold with equality.
   *
   * @example
   * ```js
   * Polytope.fromInequalities([[0, 1], [5, -1], [2, -1]]).facetIndices(); // [0, 2]
   * ```
   */
  facetIndices(): number[] {
    return this.answer(COMBINATORICS.facetIndices);
  }

  /**
   * The edge graph, as sorted pairs of indices: of a polytope's vertices, or of a cone's rays that span a face.
   *
   * @example
   * ```js
   * cube(2).edges(); // [[0, 1], [0, 2], [1, 3], [2, 3]]
   * ```
   */
  edges(): [number, number][] {
    return this.answer(COMBINATORICS.edges);
  }

  /**
   * The sorted pairs of indices of the facets that meet in a ridge.
   *
   * @example
   * ```js
   * cube(3).adjacentFacets().length; // 12
   * ```
   */
  adjacentFacets(): [number, number][] {
    return this.answer(COMBINATORICS.adjacentFacets);
  }

  /**
   * Whether every facet has as few vertices and rays as its dimension allows.
   *
   * @example
   * ```js
   * crossPolytope(3).isSimplicial(); // true
   * ```
   */
  isSimplicial(): boolean {
    return this.answer(COMBINATORICS.isSimplicial);
  }

  /**
   * Whether a point, or all of another object of the same kind, lies in this one. Sublattices play no part.
   *
   * @example
   * ```js
   * cube(2).contains([1, '1/2']); // true
   * cube(2).contains(cube(2, 2)); // false
   * ```
   */
  contains(other: Row | this): boolean {
    const inner = other instanceof Polyhedron ? other.body : this.pointBody(other);
    checkSameSpace(this.body, inner);
    return this.ask((body, context) => contains(body, inner, context));
  }

  /**
   * Whether two objects are the same set of points, however they were given.
   *
   * @example
   * ```js
   * cube(1).equals(Polytope.fromPoints([[-1], [0], [1]])); // true
   * ```
   */
  equals(other: this): boolean {
    const [own, { kind, width }] = [this.body.definition, bodyOfOperand(other).definition];
    return kind === own.kind && width === own.width && this.contains(other) && other.contains(this);
  }

  /**
   * The lattice points, sorted. Those of a cone are the ones of degree 1. Infinitely many are a {@link DomainError}, and
   * too many for memory a {@link MemoryError}.
   *
   * @example
   * ```js
   * Polytope.fromPoints([['1/2'], ['5/2']]).latticePoints(); // [[1n], [2n]]
   * ```
   */
  latticePoints(): bigint[][] {
    return this.answer(LATTICE_POINTS.latticePoints);
  }

  /**
   * The same points one after the other, in the narrower of the two arrays that holds them.
   *
   * @example
   * ```js
   * cube(2, 0).latticePointArray(); // Int32Array.of(0, 0, 0, 1, 1, 0, 1, 1)
   * ```
   */
  latticePointArray(): Int32Array | BigInt64Array {
    return this.answer(LATTICE_POINTS.latticePointArray);
  }

  /**
   * The same points as they are found, in constant memory. Their order is repeatable, but may change between releases.
   *
   * @example
   * ```js
   * const [first] = cube(3, 10 ** 6).iterateLatticePoints();
   * first.length; // 3
   * ```
   */
  *iterateLatticePoints(): Generator<bigint[], void> {
    for (const batch of this.ask((body, context) => streamLatticePoints(body, {}, context))) {
      for (let index = 0; index < batch.count; index++) yield rowAt(batch, index);
    }
  }

  /**
   * The number of lattice points, without listing them.
   *
   * @example
   * ```js
   * cube(3, 100).countLatticePoints(); // 201n ** 3n
   * ```
   */
  countLatticePoints(): bigint {
    return this.answer(LATTICE_POINTS.countLatticePoints);
  }

  /**
   * One lattice point, or undefined if there is none. The object may be unbounded.
   *
   * @example
   * ```js
   * Polytope.fromInequalities([[-1, 3, -3], [2, -3, 3]]).findLatticePoint(); // undefined
   * ```
   */
  findLatticePoint(): bigint[] | undefined {
    return this.answer(LATTICE_POINTS.findLatticePoint);
  }

  /**
   * The least set of lattice vectors of which all others in the cone are sums, modulo the lineality, sorted. That of a
   * polytope belongs to the cone over it, so each row leads with its level.
   *
   * @example
   * ```js
   * Cone.fromRays([[1, 0], [1, 2]]).hilbertBasis(); // [[1n, 0n], [1n, 1n], [1n, 2n]]
   * ```
   */
  hilbertBasis(options: HilbertOptions = {}): bigint[][] {
    return this.answer(HILBERT_BASIS.hilbertBasis, checkKeys(options, ['algorithm'], 'options'));
  }

  /**
   * Writes a lattice vector of the cone as a sum of elements of `hilbertBasis()`, and is as long as they are.
   *
   * @example
   * ```js
   * Cone.fromRays([[1, 0], [1, 2]]).decompose([3, 0]); // [{ element: [1n, 0n], multiplicity: 3n }]
   * ```
   */
  decompose(vector: Row): Summand[] {
    const integers = readIntegers('vector', vector, this.body.definition.width);
    return this.ask((body, context) => decompose(body, integers, context)).map(savable);
  }

  /**
   * The affine symmetries of a polytope, or the linear ones of a cone: the maps that permute its vertices and its
   * primitive rays, modulo the lineality.
   *
   * @example
   * ```js
   * cube(3).symmetry().order; // 48n
   * ```
   */
  symmetry(options: SymmetryOptions = {}): Symmetry {
    return this.answer(SYMMETRY.symmetry, checkKeys(options, ['lattice'], 'options'));
  }

  /**
   * The orbits of the facets under {@link symmetry}, which are found without listing the facets.
   *
   * @example
   * ```js
   * crossPolytope(40).facetOrbits()[0].size; // 1099511627776n
   * ```
   */
  facetOrbits(): Orbit[] {
    return this.answer(ORBITS.facetOrbits);
  }

  /**
   * The orbits of the rays under {@link symmetry}.
   *
   * @example
   * ```js
   * Cone.fromRays([[1, 0], [1, 2]]).rayOrbits(); // [{ representative: [1n, 0n], size: 2n }]
   * ```
   */
  rayOrbits(): Orbit[] {
    return this.answer(ORBITS.rayOrbits);
  }

  /**
   * The number of faces of each dimension, from a polytope's vertices or a cone's rays up to the facets.
   *
   * @example
   * ```js
   * cube(3).fVector(); // [8n, 12n, 6n]
   * ```
   */
  fVector(): bigint[] {
    return this.answer(FACES.fVector);
  }

  /**
   * The faces of one dimension, sorted, as indices into the vertices followed by the rays.
   *
   * @example
   * ```js
   * simplex(2).faces(1); // [[0, 1], [0, 2], [1, 2]]
   * ```
   */
  faces(dimension: number): number[][] {
    return this.answer(FACES.faces, { dimension });
  }

  /**
   * A triangulation without new vertices: the indices of each simplex's vertices, or for a cone of its rays.
   *
   * @example
   * ```js
   * cube(2).triangulation().length; // 2
   * ```
   */
  triangulation(): number[][] {
    return this.answer(FACES.triangulation);
  }

  /**
   * The image under `x -> x * matrix`. As in polymake, a polytope's x is the homogeneous row `[1, x]`, so the matrix may be
   * any affine map, to any dimension, or a projective one.
   *
   * @example
   * ```js
   * cube(1).transform([[1, 5], [0, 2]]).equals(cube(1, 7, 3)); // true
   * ```
   */
  transform(matrix: Iterable<Row>): this {
    const { numerators, columnCount } = Matrix.from(matrix);
    return this.derive(this.ask((body, context) => image(body, numerators, columnCount, context)));
  }

  /**
   * The points that an affine matrix, read as in `transform`, takes into this object.
   *
   * @example
   * ```js
   * cube(1, 7, 3).preimage([[1, 5], [0, 2]]).equals(cube(1)); // true
   * ```
   */
  preimage(matrix: Iterable<Row>): this {
    const { numerators, columnCount } = Matrix.from(matrix);
    return this.derive(this.ask((body, context) => preimage(body, numerators, columnCount, context)));
  }

  /**
   * The projection onto the given coordinates, which count from 0. Inequalities are eliminated by Fourier-Motzkin where
   * that is cheaper than listing the vertices.
   *
   * @example
   * ```js
   * cube(40).project([0, 39]).equals(cube(2)); // true
   * ```
   */
  project(coordinates: readonly number[]): this {
    return this.answer(PROJECTION.project, { coordinates }) as this;
  }

  /**
   * The back ends that have run for this object so far, and for the one that it was made from.
   *
   * @example
   * ```js
   * const square = cube(2);
   * square.vertices();
   * square.backendsUsed(); // ['wasm']
   * ```
   */
  backendsUsed(): Backend[] {
    return (['wasm', 'bigint'] as const).filter((backend) => this.context.used.has(backend));
  }

  /**
   * The object as it was given, as plain data with a format version. `fromJSON` reads it back.
   *
   * @example
   * ```js
   * Polytope.fromJSON(JSON.parse(JSON.stringify(cube(2)))).equals(cube(2)); // true
   * ```
   */
  toJSON(): ObjectJSON {
    return definitionToJSON(this.body.definition);
  }

  /**
   * One line that says what the object is and how it was given. It computes nothing.
   *
   * @example
   * ```js
   * `${cube(3)}`; // 'Polytope in R^3, given by 6 inequalities'
   * ```
   */
  toString(): string {
    return summaryOf(this.body.definition);
  }

  /** @internal Makes Node's `console.log` say what the object is. */
  [INSPECT](): string {
    return `[${this.toString()}]`;
  }

  private pointBody(point: Row): Body {
    const { kind, width } = this.body.definition;
    const { numerators, denominator } = commonDenominator(readVector('point', point, this.ambientDimension()));
    const row = kind === 'polytope' ? [denominator, ...numerators] : numerators;
    return bodyOf({ kind, width, generators: { rays: rowsOf([row], width), lines: noRows(width) } });
  }
}

/** The body of an argument that must be a polytope or a cone. */
export function bodyOfOperand(operand: unknown): Body {
  if (operand instanceof Polyhedron) return operand.body;
  throw new InputError('expected a Polytope or a Cone');
}
