// The multiplicity as a signed sum over a triangulation of the dual cone (Lawrence 1991).
//
// The multiplicity is the integral of exp(-degree) over the cone. Up to cones that hold a line, which count as 0, the
// cone is the signed sum of the duals of the simplices. If the degree is the combination of a simplex's forms with
// coefficients c, its dual counts 1 / (|det| * the product of the c).
//
// A coefficient of 0 is a pole, but the poles cancel in the sum. So the degree form is perturbed, and each simplex gives
// the constant term of its Laurent series in e. In rank r, the form is
//
//   degree + e p + e^(r + 1) (1, e, ..., e^(r - 1))
//
// for a random p. The last part leaves no coefficient at 0, whatever p is. It nearly never has to be computed: where p
// alone leaves none at 0, the pole has an order below r, so that part is too high to reach the constant term.
import { BasisExchange } from '../../kernels/measure/index.js';
import { inverse } from '../../linalg/echelon.js';
import { type Vector, dot, leadingIndex, transpose, unitVector, zeros } from '../../linalg/vectors.js';
import { bitLength, lcm } from '../../numbers/integers.js';
import { seededRandom } from '../../numbers/random.js';
import { type Ratio, ratio } from '../../numbers/ratio.js';
import { type Rows, concatRows, rowAt, rowsOf } from '../../numbers/rows.js';
import { runJobs } from '../../tasks/agenda.js';
import type { Context } from '../../tasks/context.js';
import type { JobKind, Range } from '../../tasks/jobs.js';
import type { Task } from '../../tasks/task.js';
import type { GradedCone } from '../cones/graded-cone.js';
import { blockOf, budgetFor, visitRange } from '../cones/simplex-ranges.js';
import { type SimplexCursor, type TriangulationDag, simplexCount } from '../cones/triangulation.js';
import { PlainSum, ScaledSum, unscale } from './exact-sum.js';

export interface SignedSum {
  readonly dag: TriangulationDag;
  /** The facets, then the degree form, then p. */
  readonly forms: Rows;
  /** A multiple of the total's denominator. A part of the sum has none that is known. */
  readonly denominator?: bigint;
}

/** The constant term of 1 / (the product of polynomials in e, none of them 0), as a numerator and a denominator. */
function constantTerm(polynomials: readonly Vector[]): [bigint, bigint] {
  const order = polynomials.reduce((sum, polynomial) => sum + leadingIndex(polynomial), 0);
  const factors = polynomials.map((polynomial) => polynomial.slice(leadingIndex(polynomial)));
  let unit = 1n;
  for (const factor of factors) if (factor.length > 1 && unit % factor[0]) unit = lcm(unit, factor[0]);
  // A power series in e / unit, which is divided by each factor over its first coefficient.
  const series = unitVector(order + 1, 0);
  let denominator = unit ** BigInt(order);
  for (const factor of factors) {
    denominator *= factor[0];
    const scaled = factor.map((entry, power) => (power ? (entry * unit ** BigInt(power)) / factor[0] : 1n));
    for (let power = 1; power <= order; power++) {
      for (let k = 1; k <= power && k < scaled.length; k++) series[power] -= scaled[k] * series[power - k];
    }
  }
  return [series[order], denominator];
}

/** The coefficients of the whole perturbed form in a simplex, times its determinant, as polynomials in e. */
function wholeCoefficients(forms: Rows, members: Int32Array): Vector[] {
  const { numerators } = inverse(Array.from(members, (member) => rowAt(forms, member)))!;
  const p = rowAt(forms, forms.count - 1);
  return transpose(numerators, p.length).map((column) => [
    column[0],
    dot(p, column),
    ...zeros(p.length - 1),
    ...column,
  ]);
}

function signedTerm(simplex: BasisExchange, forms: Rows, members: Int32Array): [bigint, bigint] {
  const degreeForm = forms.count - 2;
  const [coefficients] = simplex.coordinates(degreeForm);
  // The coefficients come times the determinant.
  const scale = simplex.determinant() ** BigInt(coefficients.length - 1);
  simplex.work += 2048 * coefficients.length;
  if (!coefficients.includes(0n)) return [scale, coefficients.reduce((a, b) => a * b)];
  const linear = transpose(simplex.coordinates(degreeForm, degreeForm + 1), forms.width);
  const isGeneric = linear.every(([a, b]) => a !== 0n || b !== 0n);
  const [numerator, denominator] = constantTerm(isGeneric ? linear : wholeCoefficients(forms, members));
  return [scale * numerator, denominator];
}

/** A result is a list of terms. Under a known denominator it is one integer: a part of a `ScaledSum`. */
export const signedJobs: JobKind<SignedSum, Range, Ratio[]> = {
  name: 'signed volume',
  open({ dag, forms, denominator }, context) {
    const simplex = new BasisExchange(forms, context);
    const budget = budgetFor(denominator ?? 1n);
    return {
      run(range) {
        const sum = denominator ? new ScaledSum(denominator) : new PlainSum();
        const add = (cursor: SimplexCursor): void => sum.add(...signedTerm(simplex, forms, cursor.simplex));
        const remainder = visitRange(dag, range, simplex, add, budget);
        return { result: 'parts' in sum ? sum.parts : [ratio(sum.scaled)], remainder };
      },
      close: () => simplex.close(),
    };
  },
};

/** With 6 more bits than the number of coefficients has, p leaves one at 0 by a chance of 2^-6 (Schwartz and Zippel). */
function formsOf({ facets }: GradedCone, dual: TriangulationDag): Rows {
  const { width } = facets;
  const bits = Math.min(bitLength(BigInt(dual.rank * simplexCount(dual))) + 6, 31);
  const random = seededRandom(1);
  const p = zeros(width).map(() => BigInt.asUintN(bits, BigInt(random() * 2 ** 32)));
  return concatRows(width, [facets, rowsOf([unitVector(width, 0), p], width)]);
}

function addTerms(sum: SignedSum, range: Range, add: (term: Ratio) => void, context: Context): Task<void> {
  const collect = (terms: Ratio[]): void => terms.forEach(add);
  const shareOf = ({ from, to }: Range): number => (to - from) / (range.to - range.from);
  const jobs = range.from < range.to ? [range] : [];
  return runJobs({ kind: signedJobs, shared: () => sum, jobs, collect, shareOf, phase: 'adding volumes' }, context);
}

/** The multiplicity times a multiple of its denominator. */
export function* signedSum(
  cone: GradedCone,
  dual: TriangulationDag,
  denominator: bigint,
  context: Context,
): Task<bigint> {
  const sum = { dag: dual, forms: formsOf(cone, dual), denominator };
  let scaled = 0n;
  yield* addTerms(sum, blockOf(dual), ({ numerator }) => (scaled += numerator), context);
  return unscale(scaled);
}

/** A term depends on p, which is the same for all parts of one sum. */
export function* partOfSignedSum(
  cone: GradedCone,
  dual: TriangulationDag,
  range: Range,
  context: Context,
): Task<Ratio> {
  const sum = new PlainSum();
  const add = ({ numerator, denominator }: Ratio): void => sum.add(numerator, denominator);
  yield* addTerms({ dag: dual, forms: formsOf(cone, dual) }, range, add, context);
  return yield* sum.total();
}
