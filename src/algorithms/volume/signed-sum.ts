// The multiplicity as a signed sum over a triangulation of the dual cone (Lawrence 1991).
//
// The multiplicity is the integral of exp(-degree) over the cone. Up to cones that hold a line, which count as 0, the
// cone is the signed sum of the duals of the simplices. If the degree is the combination of a simplex's forms with
// coefficients c, its dual counts 1 / (|det| * the product of the c).
import { DomainError } from '../../errors.js';
import { BasisExchange } from '../../kernels/measure/index.js';
import { type Vector, unitVector, zeros } from '../../linalg/vectors.js';
import { bitLength, lcm } from '../../numbers/integers.js';
import { seededRandom } from '../../numbers/random.js';
import { type Ratio, ratio } from '../../numbers/ratio.js';
import { type Rows, concatRows, rowsOf } from '../../numbers/rows.js';
import { runJobs } from '../../tasks/agenda.js';
import type { Context } from '../../tasks/context.js';
import type { JobKind, Range } from '../../tasks/jobs.js';
import type { Task } from '../../tasks/task.js';
import type { GradedCone } from '../cones/graded-cone.js';
import { blockOf, budgetFor, visitRange } from '../cones/simplex-ranges.js';
import { type TriangulationDag, simplexCount } from '../cones/triangulation.js';
import { PlainSum, ScaledSum, unscale } from './exact-sum.js';

export interface SignedSum {
  readonly dag: TriangulationDag;
  /** The facets, then the degree form, then its perturbation. */
  readonly forms: Rows;
  /** A multiple of the total's denominator. A part of the sum has none that is known. */
  readonly denominator?: bigint;
}

/**
 * The constant term in e of 1 / (the product of a + e * b), as a numerator and a denominator. If z of the a are 0, that
 * is the coefficient of e^z in the product of the other factors' geometric series, over the b of those z.
 */
function constantTerm(a: Vector, b: Vector): [bigint, bigint] {
  const order = a.filter((entry) => entry === 0n).length;
  const unit = a.reduce((multiple, entry) => (entry && multiple % entry ? lcm(multiple, entry) : multiple), 1n);
  // A power series in e / unit.
  const series = unitVector(order + 1, 0);
  let denominator = unit ** BigInt(order);
  for (let i = 0; i < a.length; i++) {
    denominator *= a[i] || b[i];
    if (a[i] === 0n) continue;
    const quotient = b[i] * (unit / a[i]);
    for (let power = 1; power <= order; power++) series[power] -= quotient * series[power - 1];
  }
  return [series[order], denominator];
}

/**
 * A coefficient of 0 is a pole, but the poles cancel in the sum. So the degree form is perturbed, and each simplex
 * gives the constant term of its Laurent series. The denominator is 0 if the perturbation leaves a coefficient at 0.
 */
function signedTerm(simplex: BasisExchange, degreeForm: number): [bigint, bigint] {
  const [coefficients] = simplex.coordinates(degreeForm);
  // The coefficients come times the determinant.
  const scale = simplex.determinant() ** BigInt(coefficients.length - 1);
  simplex.work += 2048 * coefficients.length;
  if (!coefficients.includes(0n)) return [scale, coefficients.reduce((a, b) => a * b)];
  const [plain, perturbation] = simplex.coordinates(degreeForm, degreeForm + 1);
  const [numerator, denominator] = constantTerm(plain, perturbation);
  return [scale * numerator, denominator];
}

/**
 * A result is a list of terms, or null if the perturbation was not generic. Under a known denominator it is one
 * integer: a part of a `ScaledSum`.
 */
export const signedJobs: JobKind<SignedSum, Range, Ratio[] | null> = {
  name: 'signed volume',
  open({ dag, forms, denominator }, context) {
    const simplex = new BasisExchange(forms, context);
    const budget = budgetFor(denominator ?? 1n);
    return {
      run(range) {
        const sum = denominator ? new ScaledSum(denominator) : new PlainSum();
        let isGeneric = true;
        function add(): void {
          const term = signedTerm(simplex, forms.count - 2);
          if (term[1] === 0n) isGeneric = false;
          else sum.add(...term);
        }
        const remainder = visitRange(dag, range, simplex, add, budget);
        return { result: !isGeneric ? null : 'parts' in sum ? sum.parts : [ratio(sum.scaled)], remainder };
      },
      close: () => simplex.close(),
    };
  },
};

/** The facets, the degree form, and a perturbation whose entries have so many bits. */
function formsOf({ facets }: GradedCone, bits: number, random: () => number): Rows {
  const { width } = facets;
  const word = (): bigint => BigInt(random() * 2 ** 32);
  const perturbation = zeros(width).map(() => BigInt.asUintN(bits, (word() << 32n) | word()));
  return concatRows(width, [facets, rowsOf([unitVector(width, 0), perturbation], width)]);
}

/** A random perturbation with b more bits than this is generic, but for a chance of 2^-b (Schwartz and Zippel). */
function bitsOfHyperplanes(dual: TriangulationDag): number {
  return bitLength(BigInt(dual.rank * simplexCount(dual)));
}

/** False if the perturbation was not generic. */
function* addTerms(sum: SignedSum, range: Range, add: (term: Ratio) => void, context: Context): Task<boolean> {
  let isGeneric = true;
  function collect(terms: Ratio[] | null): boolean {
    terms?.forEach(add);
    return !(isGeneric &&= terms !== null);
  }
  const shareOf = ({ from, to }: Range): number => (to - from) / (range.to - range.from);
  const jobs = range.from < range.to ? [range] : [];
  yield* runJobs({ kind: signedJobs, shared: () => sum, jobs, collect, shareOf, phase: 'adding volumes' }, context);
  return isGeneric;
}

/** The multiplicity times a multiple of its denominator. */
export function* signedSum(
  cone: GradedCone,
  dual: TriangulationDag,
  denominator: bigint,
  context: Context,
): Task<bigint> {
  const random = seededRandom(1);
  for (let bits = Math.min(bitsOfHyperplanes(dual) + 6, 31, context.overflowBits); ; bits += 2) {
    const sum = { dag: dual, forms: formsOf(cone, bits, random), denominator };
    let scaled = 0n;
    if (yield* addTerms(sum, blockOf(dual), ({ numerator }) => (scaled += numerator), context)) return unscale(scaled);
  }
}

/** A term depends on the perturbation, so the parts of one sum cannot try again with another. They take a longer one. */
export function* partOfSignedSum(
  cone: GradedCone,
  dual: TriangulationDag,
  range: Range,
  context: Context,
): Task<Ratio> {
  const forms = formsOf(cone, bitsOfHyperplanes(dual) + 22, seededRandom(1));
  const sum = new PlainSum();
  const add = ({ numerator, denominator }: Ratio): void => sum.add(numerator, denominator);
  if (yield* addTerms({ dag: dual, forms }, range, add, context)) return yield* sum.total();
  throw new DomainError('the perturbation that all shards share is not generic here; change the order of the rows');
}
