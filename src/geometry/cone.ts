import type Fraction from 'fraction.js';
import { definitionFromJSON } from './json.js';
import { dualCone } from './operations/duality.js';
import { type ConeOptions, type Options, contextOf } from './options.js';
import { definitionOf } from './parts.js';
import { Polyhedron } from './polyhedron.js';
import { COMBINATORICS } from './properties/combinatorics.js';
import { DESCRIPTION } from './properties/description.js';
import { SERIES } from './properties/series.js';
import { VOLUMES } from './properties/volume.js';
import { QuasiPolynomial } from './quasi-polynomial.js';
import { RationalSeries } from './rational-series.js';
import { type FlatRows, type Row, checkKeys } from './read-rows.js';

const GRADING_OPTIONS = ['grading', 'undividedGrading'];

/**
 * A rational polyhedral cone with its apex at the origin. It may hold lines. Its vectors and forms have no constant.
 *
 * @example
 * ```js
 * Cone.fromRays([[1, 0], [1, 2]]).facets(); // [[0n, 1n], [2n, -1n]]
 * ```
 */
export class Cone extends Polyhedron {
  /**
   * Tells a cone from a polytope.
   *
   * @example
   * ```js
   * Cone.fromRays([[1]]).kind; // 'cone'
   * ```
   */
  get kind(): 'cone' {
    return 'cone';
  }

  /**
   * The non-negative combinations of rays, which may be redundant, plus any lines.
   *
   * @example
   * ```js
   * Cone.fromRays([[1, 0]], { lineality: [[0, 1]] }).facets(); // [[1n, 0n]]
   * ```
   */
  static fromRays(
    rays: Iterable<Row> | FlatRows,
    options: ConeOptions & { readonly lineality?: Iterable<Row> } = {},
  ): Cone {
    return new Cone(definitionOf('cone', options, ['lineality', ...GRADING_OPTIONS], { rays }), contextOf(options));
  }

  /**
   * The vectors x with `a.x >= 0` for each inequality a, and `a.x = 0` for each equation.
   *
   * @example
   * ```js
   * Cone.fromInequalities([[1, 0]], { equations: [[2, -1]] }).rays(); // [[1n, 2n]]
   * ```
   */
  static fromInequalities(
    inequalities: Iterable<Row> | FlatRows,
    options: ConeOptions & { readonly equations?: Iterable<Row> } = {},
  ): Cone {
    return new Cone(
      definitionOf('cone', options, ['equations', ...GRADING_OPTIONS], { inequalities }),
      contextOf(options),
    );
  }

  /**
   * Reads what `toJSON` wrote, in this release or an earlier one.
   *
   * @example
   * ```js
   * Cone.fromJSON({ version: 1, kind: 'cone', rays: [[2, 4]] }).rays(); // [[1n, 2n]]
   * ```
   */
  static fromJSON(value: unknown, options: Pick<Options, 'backend'> = {}): Cone {
    checkKeys(options, ['backend'], 'options');
    return new Cone(definitionFromJSON(value, 'cone'), contextOf(options));
  }

  /**
   * For each extreme ray, which of the given rays it is.
   *
   * @example
   * ```js
   * Cone.fromRays([[1, 0], [1, 1], [0, 1]]).rayIndices(); // [0, 2]
   * ```
   */
  rayIndices(): number[] {
    return this.answer(COMBINATORICS.rayIndices);
  }

  /**
   * Whether it holds no line.
   *
   * @example
   * ```js
   * Cone.fromInequalities([[1, 0]]).isPointed(); // false
   * ```
   */
  isPointed(): boolean {
    return this.answer(DESCRIPTION.isPointed);
  }

  /**
   * The lattice-normalised volume of the section at degree 1, as Normaliz defines it. It needs a grading.
   *
   * @example
   * ```js
   * Cone.fromRays([[1, 0], [1, 2]]).multiplicity().toFraction(); // '2'
   * ```
   */
  multiplicity(): Fraction {
    return this.answer(VOLUMES.multiplicity);
  }

  /**
   * The series whose k-th coefficient counts the lattice vectors of degree k, as a rational function.
   *
   * @example
   * ```js
   * Cone.fromRays([[1, 0], [1, 2]]).hilbertSeries().numerator; // [1n, 1n]
   * ```
   */
  hilbertSeries(): RationalSeries {
    return this.answer(SERIES.hilbertSeries);
  }

  /**
   * The number of lattice vectors of degree k, as a quasi-polynomial in k.
   *
   * @example
   * ```js
   * Cone.fromRays([[1, 0], [1, 2]]).hilbertPolynomial().period; // 1
   * ```
   */
  hilbertPolynomial(): QuasiPolynomial {
    return this.answer(SERIES.hilbertPolynomial);
  }

  /**
   * The vectors y with `x . y >= 0` for all x in this cone.
   *
   * @example
   * ```js
   * Cone.fromRays([[1, 0], [1, 2]]).dual().rays(); // [[0n, 1n], [2n, -1n]]
   * ```
   */
  dual(): Cone {
    return this.derive(this.ask(dualCone));
  }
}
